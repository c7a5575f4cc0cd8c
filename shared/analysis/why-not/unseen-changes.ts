import { isComposite } from '../../format/value.ts';
import { lastUntil } from '../../model/history.ts';
import { contains } from '../../model/sites.ts';
import type { Mark, Site, TraceNode } from '../../model/types.ts';
import { hasFact } from '../facts.ts';
import { changedName, inPlaceChangesOf } from '../in-place/changes.ts';
import { shows } from '../in-place/shows.ts';
import { numberIn } from '../mark-data.ts';
import { code, shown } from '../phrases.ts';
import { inPlaceReason } from './changed-in-place.ts';
import { reason } from './reason.ts';
import type { Subject } from './subject.ts';
import type { WhyNotReason } from './types.ts';

// Changes that wrote no signal, to values that a reaction has read.

const MAX_CHANGES = 50;

export interface UnseenChange {
  mark: Mark;
  /** Like `todos[2].done`. */
  name: string;
  reason: WhyNotReason;
}

export function changesInPlace(subject: Subject): UnseenChange[] {
  const { trace, readers, at } = subject;
  const found: UnseenChange[] = [];
  for (const change of inPlaceChangesOf(trace).slice(-MAX_CHANGES)) {
    const { mark, holder, statement, original, reads } = change;
    if (mark.at > at || (!statement && change.inInstance)) continue;
    const stale = readers.flatMap((reader) => {
      const node = wholeOf(subject, reader);
      if ((lastUntil(node.runs, at)?.at ?? Infinity) >= change.at) return [];
      const sites = holder
        ? (lastUntil(reader.dependencies, at)?.list ?? []).filter((one) => one.node === holder)
        : reads.filter((one) => one.node === node && mayBeOwn(subject, reader, one.site));
      return sites.filter(({ site }) => original || shows(trace, { node, site }, change));
    });
    const [reader] = readers;
    if (stale.length === 0 || !reader) continue;
    found.push({ mark, name: changedName(change), reason: inPlaceReason(change, reader) });
  }
  return found;
}

export function plainAssignments(subject: Subject): UnseenChange[] {
  const { trace, readers, at } = subject;
  return trace.marks.flatMap((mark) => {
    if (mark.name !== 'plain-assigned' || mark.at > at) return [];
    const reader = readers.find(({ id }) => id === mark.node?.id);
    const read = trace.sites.get(numberIn(mark, 'read'));
    const declared = trace.sites.get(numberIn(mark, 'declared'));
    if (!reader || !declared || !mayBeOwn(subject, reader, read)) return [];
    if ((lastUntil(wholeOf(subject, reader).runs, at)?.at ?? -1) > mark.at) return [];
    const [from, to] = isComposite(mark.value) ? mark.value.items : [];
    const change = from === undefined ? 'changed' : `went from ${shown(from)} to ${shown(to)}`;
    const message = `${code(declared.name)} ${change}, but it is not state, so Svelte saw no change.`;
    const found = reason(
      'not-state',
      reader,
      message,
      ['declared', declared],
      ['assigned', mark.site],
    );
    return { mark, name: declared.name, reason: { ...found, entry: mark } };
  });
}

/** The template that an expression is a part of. */
function wholeOf({ trace }: Subject, reader: TraceNode): TraceNode {
  return trace.nodes.get(reader.id) ?? reader;
}

/** False for a read that a template made for another of its expressions. */
function mayBeOwn(subject: Subject, reader: TraceNode, read: Site | undefined): boolean {
  const whole = wholeOf(subject, reader);
  if (whole === reader || [...subject.code].some((site) => contains(site, read))) return true;
  if (hasFact(read, 'in-markup') || contains(whole.site, read)) return false;
  // It was in a getter or a function, and the trace does not say which expression called that.
  return true;
}
