import { spansAt } from '../model/contexts.ts';
import { countUntil } from '../model/history.ts';
import { indexOf } from '../model/node-index.ts';
import { each, type Work } from '../model/slices.ts';
import type { Trace } from '../model/trace.ts';
import type { Moment, TraceNode } from '../model/types.ts';

/** A block's rows in the order of their creation: the id that each starts `at`, and its place on the page. */
type Rows = { at: number; place: number }[];

/**
 * The children of one component, in the order of the page. Svelte makes the parts of one piece of
 * markup from top to bottom, so what came later stands where the block that made it does.
 */
export function* inPageOrder(trace: Trace, instances: TraceNode[], at: Moment): Work<TraceNode[]> {
  if (instances.length < 2) return instances;
  const rowsByBlock = new Map<TraceNode, Rows>();
  const rowOf = (block: TraceNode, { id }: TraceNode): number => {
    const rows = rowsByBlock.get(block) ?? rowsOf(trace, block, at);
    rowsByBlock.set(block, rows);
    return rows[countUntil(rows, id) - 1]?.place ?? 0;
  };
  const placed: { instance: TraceNode; path: number[] }[] = [];
  yield* each(instances, (instance) => {
    const path = [instance.id];
    // A block that is older than their parent is round them all.
    const oldest = instance.component?.id ?? 0;
    let [inner, block] = [instance, blockAround(trace, instance)];
    for (
      ;
      block && block.id > oldest && block.id < inner.id;
      [inner, block] = [block, block.parent]
    )
      path.push(rowOf(block, inner), block.id);
    placed.push({ instance, path: path.toReversed() });
  });
  return placed.sort((a, b) => comparePaths(a.path, b.path)).map(({ instance }) => instance);
}

function rowsOf({ rowOrders }: Trace, block: TraceNode, at: Moment): Rows {
  const starts = rowOrders.startsAt(block.id, at);
  return starts.map((id, place) => ({ at: id, place })).sort((a, b) => a.at - b.at);
}

/** A component has no effect of its own, so the first that it makes belongs to the block round it. */
export function blockAround(trace: Trace, instance: TraceNode): TraceNode | undefined {
  const first = indexOf(trace)
    .members.get(instance)
    ?.find(({ kind, parent }) => kind !== 'state' && parent && parent.id < instance.id);
  return first?.parent ?? spansAt(trace, instance.createdAt).at(-1)?.node;
}

function comparePaths(a: number[], b: number[]): number {
  const step = a.findIndex((value, i) => value !== b[i]);
  return (a[step] ?? 0) - (b[step] ?? 0);
}
