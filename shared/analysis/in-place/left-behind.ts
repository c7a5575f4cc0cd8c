import { countUntil, lastUntil } from '../../model/history.ts';
import type { Run, Site, TraceNode } from '../../model/types.ts';
import { causesOf } from '../causes.ts';
import type { InPlaceChange } from './changes.ts';

/** A reaction that runs this soon after a change was never seen out of date. In microseconds. */
const AT_ONCE = 100_000;
/** Code that gathers changes and then writes a signal by itself has this long to do so. */
const IN_DUE_COURSE = 2_000_000;

/** Whether a reaction ran before a change, and was not brought up to date after it. */
export function isLeftBehind(node: TraceNode, change: InPlaceChange): boolean {
  const { at, time, holder, original, statements } = change;
  // An input that has changed the object shows what it put there.
  if (node.role === 'binding' && statements.some(({ site }) => isWithin(site, node.site)))
    return false;
  const isInTime = (next: { time: number }, isUsers: boolean): boolean =>
    next.time - time < (isUsers ? AT_ONCE : IN_DUE_COURSE);
  if (original && holder) {
    // Running again does not help here: the signal still has the old value.
    const write = holder.writes[countUntil(holder.writes, at - 1)];
    const dropped = node.runs
      .slice(countUntil(node.runs, at - 1))
      .find(({ dependencies }) => !dependencies.some((dependency) => dependency.node === holder));
    if (write && isInTime(write, write.actor === 'event')) return false;
    return !dropped || !isInTime(dropped, isByUser(dropped));
  }
  const before = lastUntil(node.runs, at - 1);
  if (before ? before.endAt >= at : node.runCount === node.runs.length) return false;
  const next = node.runs[countUntil(node.runs, at - 1)];
  return !next || !isInTime(next, isByUser(next));
}

function isByUser(run: Run): boolean {
  return causesOf(run).some(({ write }) => write.actor === 'event');
}

function isWithin({ module, location }: Site, outer: Site | undefined): boolean {
  return (
    module === outer?.module &&
    location.line >= outer.location.line &&
    location.line <= (outer.end?.line ?? 0)
  );
}
