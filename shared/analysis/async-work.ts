import { countUntil } from '../model/history.ts';
import type { Trace } from '../model/trace.ts';
import type { Mark, Moment, Run, TraceNode, Write } from '../model/types.ts';
import { flagIn, nodesIn, numberIn, textIn } from './mark-data.ts';

/** How one run of an async derived ended, after its synchronous part. */
export interface AsyncSpan {
  /** `superseded`: a later run took its place, and nothing got its result. */
  state: 'pending' | 'resolved' | 'rejected' | 'superseded' | 'destroyed';
  /** `Infinity` while it is pending. */
  endAt: Moment;
  /** Microseconds from the start of the run. Unset where the end has no time. */
  duration: number | undefined;
}

/** How far it looks for the later run that delivered in place of a superseded one. */
const MAX_LATER_RUNS = 100;

export function asyncSpanOf(run: Run, at: Moment = Infinity): AsyncSpan {
  const { node, settled } = run;
  const ended = (state: AsyncSpan['state'], end: { at: Moment; time?: number }): AsyncSpan =>
    end.at > at
      ? { state: 'pending', endAt: Infinity, duration: undefined }
      : { state, endAt: end.at, duration: end.time && end.time - run.time };
  const next = countUntil(node.runs, run.at);
  const later = node.runs.slice(next, next + MAX_LATER_RUNS);
  const settledAt = settled?.at ?? Infinity;
  if (!settled?.write) {
    const [rival] = later;
    const isLost = settled || later.some((other) => other.settled?.write);
    if (rival && rival.at < settledAt && isLost) return ended('superseded', rival);
    if (node.destroyedAt < settledAt) return ended('destroyed', { at: node.destroyedAt });
  }
  if (settled) return ended(settled.rejected ? 'rejected' : 'resolved', settled);
  return { state: 'pending', endAt: Infinity, duration: undefined };
}

/** The latest run of an async derived, if it was still pending at a moment. */
export function pendingRunOf(node: TraceNode, at: Moment): Run | undefined {
  const run = node.role === 'async' ? node.runs[countUntil(node.runs, at) - 1] : undefined;
  return run && asyncSpanOf(run, at).state === 'pending' ? run : undefined;
}

/** The runs that an update was waiting for, as a `held` mark has them. */
export function awaitedRuns(trace: Trace, held: Mark, at: Moment = held.at): Run[] {
  return nodesIn(trace, held, 'waits').flatMap((node) => pendingRunOf(node, at) ?? []);
}

/** Writes that Svelte has kept from the page, for async work or in a fork. */
export interface Hold {
  /** The latest `held` mark. */
  mark: Mark;
  fork: boolean;
  /** Unset while it lasts. */
  outcome: string | undefined;
}

/** What had become, by a moment, of the latest hold that a write was in. */
export function holdOf(trace: Trace, write: Write, at: Moment): Hold | undefined {
  const holds = new Map<number, Hold>();
  for (const mark of trace.marks) {
    if (mark.at > at) break;
    if (mark.name !== 'held' && mark.name !== 'released') continue;
    const id = numberIn(mark, 'hold');
    const known = holds.get(id);
    if (mark.name === 'released') {
      if (mark.at < write.at) holds.delete(id);
      else if (known) known.outcome = textIn(mark, 'outcome');
      continue;
    }
    // A later hold has the write only if it has taken over one that had it.
    const isInTime = known || mark.at <= write.update.endAt || [...holds.values()].some(isOpen);
    if (isInTime && nodesIn(trace, mark, 'signals').includes(write.node)) {
      holds.set(id, { mark, fork: flagIn(mark, 'fork'), outcome: undefined });
    }
  }
  const own = [...holds.values()].filter(({ fork }) => write.fork || !fork);
  return own.findLast(isOpen) ?? own.at(-1);
}

function isOpen({ outcome }: Hold): boolean {
  return outcome === undefined;
}
