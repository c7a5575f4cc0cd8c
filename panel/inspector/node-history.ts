import { familyOf } from '../../shared/analysis/relations.ts';
import { isSideWrite } from '../../shared/model/collections.ts';
import { countUntil, lastUntil } from '../../shared/model/history.ts';
import type { Trace } from '../../shared/model/trace.ts';
import type { Entry, Moment, Run, TraceNode, Write } from '../../shared/model/types.ts';

export interface History {
  /** Its latest runs and writes, and writes to its properties, newest first. */
  entries: (Run | Write)[];
  /** How many there are in all. */
  total: number;
  isComplete: boolean;
}

const MAX_LISTED = 500;

export function historyOf(trace: Trace, node: TraceNode, at: Moment): History {
  const { nodes, isComplete } = familyOf(trace, node, at);
  const entries: (Run | Write)[] = [];
  let total = 0;
  for (const { runs, writes } of nodes) {
    for (const list of [runs, writes]) {
      const count = countUntil(list, at);
      total += count;
      if (count > 0) entries.push(...list.slice(Math.max(0, count - MAX_LISTED), count));
    }
  }
  // One call of a collection's method writes several of its signals.
  const listed = entries.filter(
    (entry) => entry.node === node || entry.type === 'run' || !isSideWrite(entry),
  );
  total -= entries.length - listed.length;
  return { entries: listed.sort((a, b) => b.at - a.at).slice(0, MAX_LISTED), total, isComplete };
}

/** The run that the inspector is about: the one chosen or its error's, or else the node's latest. */
export function inspectedRun(
  node: TraceNode,
  entry: Entry | undefined,
  at: Moment,
): Run | undefined {
  const chosen = entry?.type === 'run' ? entry : entry?.parent;
  return chosen?.type === 'run' && chosen.node === node ? chosen : lastUntil(node.runs, at);
}
