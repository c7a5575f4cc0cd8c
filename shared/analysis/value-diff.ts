import { isComposite, isUnset, type Composite, type Value } from '../format/value.ts';
import {
  comparisons,
  type Comparison,
  type ListCounts,
  type Step,
} from '../model/replaced-objects.ts';
import { sameValue } from '../model/same-value.ts';
import type { Run, Write } from '../model/types.ts';
import { valueText } from './value-text.ts';

/** One place at which two values differ. A side is unset where the entry does not exist. */
export interface Difference {
  /** Like `[2].done`. Empty for the value as a whole. */
  path: string;
  from: Value | undefined;
  to: Value | undefined;
  /** For an item that came, went or moved: its list, and for one that moved, its old index. */
  list?: ListEdit;
  movedFrom?: number;
}

export interface ListEdit extends ListCounts {
  path: string;
}

export interface Diff {
  differences: Difference[];
  /** Each list whose items came, went or moved. `differences` may have only some of those. */
  lists: ListEdit[];
  /** Whether `differences` has all that differs. */
  isComplete: boolean;
  /** A part was not compared, so more may differ than is listed or counted. */
  isCut: boolean;
  /** The values themselves were compared, and not only their previews. */
  isRecorded: boolean;
}

const SIZE = ' (size)';

/** Leaves whose text does not tell whether they are the same. */
const UNCOMPARABLE = new Set([
  'string',
  'getter',
  'opaque',
  'redacted',
  'circular',
  'function',
  'element',
  'error',
  'symbol',
]);

/** Leaves that stand for a value that was not read. */
const UNREAD = new Set(['getter', 'opaque', 'redacted', 'circular']);

/**
 * What differs inside the object that a write or a derived's run replaced, or that was changed in
 * place and set again. Unset if there was none. For a long string, it is the stretch that differs.
 */
export function diffOfWrite(change: Write | Run): Diff | undefined {
  const recorded = comparisons.get(change);
  if (recorded) return recordedDiff(recorded);
  const { from, to } = change;
  if (!isComposite(from) || to === undefined) return undefined;
  if (change.type === 'write' ? change.equal : change.threw) return undefined;
  // An older trace, or the hook had no time left: the previews may still tell.
  const diff = diffValues(from, to);
  const differences = diff.differences.filter(isCertain);
  const isComplete = diff.isComplete && differences.length === diff.differences.length;
  return { ...diff, differences, isComplete, isCut: !isComplete };
}

function recordedDiff({ differences: recorded, isPartial }: Comparison): Diff {
  const differences: Difference[] = [];
  const lists = new Map<string, ListEdit>();
  let unlisted = 0;
  for (const { path: steps, from, to, counts, isItem, movedFrom } of recorded) {
    const path = steps.map(stepText).join('');
    if (counts) {
      lists.set(path, { path, ...counts });
      unlisted += counts.added + counts.removed + counts.moved;
      continue;
    }
    const list = isItem ? lists.get(steps.slice(0, -1).map(stepText).join('')) : undefined;
    if (list) unlisted--;
    const [before, after] = [from, to].map((side) => (isUnset(side) ? undefined : side));
    differences.push({ path, from: before, to: after, list, movedFrom });
  }
  const isComplete = !isPartial && unlisted === 0;
  return {
    differences,
    lists: [...lists.values()],
    isComplete,
    isCut: isPartial,
    isRecorded: true,
  };
}

/** A key that was cut short may be that of another entry, and a size is no place in an object. */
function isCertain({ path, from, to }: Difference): boolean {
  const isUnread = (side: Value | undefined): boolean =>
    typeof side === 'object' && side !== null && UNREAD.has(side.type);
  if (path === '') return true;
  return !isUnread(from) && !isUnread(to) && !path.includes('…') && !path.endsWith(SIZE);
}

export function stepText(step: Step): string {
  if (typeof step === 'object') {
    return `.${step.in === 'map' ? 'get' : 'has'}(${valueText(step.key, 200)})`;
  }
  if (typeof step === 'number' || /^\d+$/.test(step)) return `[${step}]`;
  return /^#?[\p{L}_$][\p{L}\p{N}_$]*$/u.test(step) ? `.${step}` : `[${JSON.stringify(step)}]`;
}

export function diffValues(from: Value, to: Value): Diff {
  const diff: Diff = {
    differences: [],
    lists: [],
    isComplete: true,
    isCut: false,
    isRecorded: false,
  };
  compare(from, to, '', diff);
  return { ...diff, isCut: !diff.isComplete };
}

function compare(from: Value, to: Value, path: string, diff: Diff): void {
  if (!isComposite(from) || !isComposite(to) || from.type !== to.type || from.name !== to.name) {
    if (!sameValue(unlinked(from), unlinked(to))) diff.differences.push({ path, from, to });
    else if (typeof to === 'object' && to && UNCOMPARABLE.has(to.type)) diff.isComplete = false;
    return;
  }
  // An instance of a class may have private fields.
  if (from.type === 'object' && from.name) diff.isComplete = false;
  const [before, after] = [entriesOf(from), entriesOf(to)];
  const [hasAllBefore, hasAllAfter] = [before.size === from.size, after.size === to.size];
  for (const [key, item] of before) {
    const next = after.get(key);
    if (next !== undefined) compare(item, next, path + key, diff);
    else if (hasAllAfter) diff.differences.push({ path: path + key, from: item, to: undefined });
  }
  for (const [key, item] of after) {
    if (!before.has(key) && hasAllBefore) {
      diff.differences.push({ path: path + key, from: undefined, to: item });
    }
  }
  if (hasAllBefore && hasAllAfter) return;
  diff.isComplete = false;
  if (from.size !== to.size) {
    const size = from.type === 'array' ? '.length' : SIZE;
    diff.differences.push({ path: path + size, from: from.size, to: to.size });
  }
}

/** Two dates with one time are the same, whichever nodes stand for them. */
function unlinked(value: Value): Value {
  return typeof value === 'object' && value?.collection
    ? { ...value, collection: undefined }
    : value;
}

function entriesOf({ type, keys, items }: Composite): Map<string, Value> {
  return new Map(
    items.map((item, index) => {
      const key = keys?.[index];
      if (type === 'set') return [stepText({ in: type, key: item }), true];
      if (type === 'map') return [stepText({ in: type, key: key ?? null }), item];
      if (key === undefined) return [stepText(index), item];
      return [stepText(typeof key === 'string' ? key : valueText(key)), item];
    }),
  );
}
