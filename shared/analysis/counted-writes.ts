import type { Moment, Run, TraceNode } from '../model/types.ts';

// A package's each block writes every row's item on every run. Where that changed nothing, and none
// of the user's code depended on the row, the trace has only how many such writes the run made.

/** For a run that has some. */
export function countedWritesText({ countedWrites = 0 }: Pick<Run, 'countedWrites'>): string {
  return `${countedWrites} equal ${countedWrites === 1 ? 'write' : 'writes'} to rows, counted only`;
}

/** Those of the blocks whose rows have these signals as items or indexes, by a moment. */
export function countedWritesNear(nodes: readonly TraceNode[], at: Moment = Infinity): number {
  const ofRows = nodes.filter(({ role }) => role === 'item' || role === 'index');
  let count = 0;
  for (const block of new Set(ofRows.map(({ parent }) => parent))) {
    for (const run of block?.runs ?? []) if (run.endAt <= at) count += run.countedWrites ?? 0;
  }
  return count;
}

/** Says what the history of these signals may lack. */
export function countedWritesNote(nodes: readonly TraceNode[], at?: Moment): string | undefined {
  const countedWrites = countedWritesNear(nodes, at);
  if (countedWrites === 0) return undefined;
  return `Its each block also made ${countedWritesText({ countedWrites })}. The option recordAll lists them.`;
}
