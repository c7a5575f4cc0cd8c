import { isComposite, isUnset, UNSET } from '../format/value.ts';
import type { Run, TraceNode, Write } from '../model/types.ts';
import { collectionCallOf } from './collection-calls.ts';
import { diffOfWrite, type Diff, type ListEdit } from './value-diff.ts';
import { fromToText, valueText } from './value-text.ts';

/** A change on one line, which follows the name of `node`: `[150].done`, `false → true`, `, and 2 more`. */
export interface ChangeSummary {
  /** The signal, or the collection that it is a part of. */
  node: TraceNode;
  path: string;
  change: string;
  /** What the line leaves out, or what was not compared. */
  note: string;
  /** The new value is known to have the contents of the old one. */
  isSame: boolean;
}

/** What a write or a derived's run did to the value: the difference, where that is known. */
export function changeSummaryOf(change: Write | Run, limit = 40): ChangeSummary {
  const inside = differenceSummary(change, limit);
  return (
    inside ?? {
      node: change.node,
      path: '',
      change: wholeText(change, limit),
      note: '',
      isSame: false,
    }
  );
}

/** The same, if there is more to say than the two values as a whole. */
export function differenceSummary(change: Write | Run, limit = 40): ChangeSummary | undefined {
  const call = change.type === 'write' ? collectionCallOf(change, limit) : undefined;
  if (call) {
    return { node: call.collection, path: call.path, change: call.change, note: '', isSame: false };
  }
  const diff = diffOfWrite(change);
  if (!diff) return undefined;
  const { node } = change;
  const [first, ...others] = partsOf(diff, limit);
  if (first) return { node, ...first, note: noteOf(diff, others.length), isSame: false };
  const isSetAgain = change.type === 'write' && change.sameObject;
  if (diff.isCut) {
    const note = ', no difference in the part compared';
    return { node, path: '', change: isSetAgain ? 'set again' : 'replaced', note, isSame: false };
  }
  const kind = isComposite(change.to) && change.to.type === 'array' ? 'array' : 'object';
  // Legacy code's deriveds count the object that they had as a change, too.
  const what = isSetAgain
    ? 'set again, '
    : change.type === 'write' || diff.isRecorded
      ? `new ${kind}, `
      : '';
  return { node, path: '', change: `${what}same contents`, note: '', isSame: true };
}

/** One line for each thing that differs. The items that came, went or moved in a list are one. */
export function partsOf(diff: Diff, limit = 40): { path: string; change: string }[] {
  const inner = diff.differences
    .filter(({ list }) => !list)
    .map(({ path, from, to }) => ({ path, change: fromToText(from, to, limit) }));
  const lists = diff.lists.map((list) => ({
    path: list.path,
    change: listText(list, diff, limit),
  }));
  return [...lists, ...inner];
}

function noteOf({ isCut }: Diff, others: number): string {
  if (others > 0) return `, and ${isCut ? 'at least ' : ''}${others} more`;
  return isCut ? ', compared in part' : '';
}

function listText(list: ListEdit, { differences }: Diff, limit: number): string {
  const { added, removed, moved, at } = list;
  const counts = Object.entries({ added, removed, moved })
    .filter(([, count]) => count > 0)
    .map(([verb, count]) => `${count.toLocaleString('en')} ${verb}`)
    .join(', ');
  const only = added + removed + moved === 1 && differences.find((each) => each.list === list);
  if (only && only.movedFrom !== undefined) {
    return `${counts} from [${only.movedFrom}] to ${only.path.slice(list.path.length)}`;
  }
  const item = only ? `: ${valueText(added > 0 ? only.to : only.from, limit)}` : '';
  return `${counts}${at === undefined ? '' : ` at [${at}]`}${item}`;
}

function wholeText(change: Write | Run, limit: number): string {
  const { node, from, to } = change;
  if (node.role === 'keys' || node.role === 'counter') return 'changed';
  if (to === undefined) return from === undefined ? '' : 'same result';
  if (change.type === 'write' && change.equal) return `${valueText(to, limit)} (equal)`;
  if (isUnset(to)) return `${valueText(from, limit)} → deleted`;
  return fromToText(from === undefined ? UNSET : from, to, limit);
}
