import { inPageOrder } from '../../shared/analysis/page-order.ts';
import { indexOf } from '../../shared/model/node-index.ts';
import { existsAt, isDestroyedAt } from '../../shared/model/history.ts';
import type { Trace } from '../../shared/model/trace.ts';
import type { Moment, TraceNode } from '../../shared/model/types.ts';
import type { Work } from '../../shared/model/slices.ts';
import type { Filters } from '../state/filters.ts';

export interface ComponentRow {
  node: TraceNode;
  depth: number;
  hasChildren: boolean;
}

/**
 * The owner tree at a moment, in the order of the page. What is in a folded component goes under the
 * nearest that is not. A search lists what it finds, and what that is inside. `kept` is listed even
 * once it is destroyed.
 */
export function* componentRows(
  trace: Trace,
  at: Moment,
  filters: Filters,
  closed: ReadonlySet<number>,
  kept?: TraceNode,
): Work<ComponentRow[]> {
  const { children } = indexOf(trace);
  const rows: ComponentRow[] = [];
  const wayToKept = new Set<TraceNode>();
  for (let node = kept; node; node = node.component) wayToKept.add(node);
  const isThere = (node: TraceNode): boolean =>
    wayToKept.has(node) || (existsAt(node, at) && !isDestroyedAt(node, at));
  const childrenOf = (node?: TraceNode): Work<TraceNode[]> =>
    inPageOrder(trace, children.get(node)?.filter(isThere) ?? [], at);
  // A tree can be deeper than the call stack. `row` is unset for a component that is passed over.
  const open: { rest: Iterator<TraceNode>; row?: ComponentRow; owner?: ComponentRow }[] = [
    { rest: (yield* childrenOf()).values() },
  ];
  for (let steps = 1, top = open.at(-1); top; top = open.at(-1)) {
    if (steps++ % 256 === 0) yield;
    const { done, value: node } = top.rest.next();
    if (done) {
      open.pop();
      if (top.row && top.row === rows.at(-1) && !filters.finds(top.row.node, at)) rows.pop();
      continue;
    }
    const { owner } = top;
    const depth = owner ? owner.depth + 1 : 0;
    const row = filters.allows(node, at) ? { node, depth, hasChildren: false } : undefined;
    if (row && owner) owner.hasChildren = true;
    if (row && owner && closed.has(owner.node.id)) continue;
    if (row) rows.push(row);
    open.push({
      rest: (yield* childrenOf(node)).values(),
      row,
      owner: row ?? owner,
    });
  }
  return rows;
}
