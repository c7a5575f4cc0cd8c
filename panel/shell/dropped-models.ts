import { effect } from '@preact/signals';
import { forgetPageChanges } from '../../shared/analysis/change-sources.ts';
import { each, runInSlices, type Work } from '../../shared/model/slices.ts';
import type { Trace } from '../../shared/model/trace.ts';
import { graphStateOf } from '../graph/graph-state.ts';
import type { Panel } from '../state/panel.ts';

/**
 * Empties each model once the panel cannot show it again. Letting go is not enough: any one node
 * leads to nearly all of a model, Preact keeps closures of earlier renders, and the browser keeps
 * elements that were removed, with their listeners. So a view must not carry a node or an entry
 * from one model to the next: `carry-over.ts` finds them again.
 *
 * After a session on examples/dashboard and a press of Clear, the panel's heap is 25 MB with this,
 * and 53 MB without.
 */
export function emptyDroppedModels({ view, live, earlierLoads }: Panel): void {
  const { scene } = graphStateOf(view);
  const shown = new Set<Trace>();
  effect(() => {
    const trace = view.trace.value;
    if (trace) shown.add(trace);
    const loads = earlierLoads.value.map((load) => load.trace);
    // The graph of one model stays on the screen until that of the next is laid out.
    const needed = [trace, live.value, scene.value?.request.trace, ...loads];
    for (const old of shown) {
      if (needed.includes(old)) continue;
      shown.delete(old);
      runInSlices(empty(old), () => undefined);
    }
  });
}

function* empty(trace: Trace): Work<void> {
  const { created, updates, interactions, reads, marks, deferrals, failures } = trace;
  yield* each(created, (node) => {
    truncate(node.values, node.dependencies, node.writes, node.changes, node.runs);
    node.properties?.clear();
    node.holders?.clear();
  });
  yield* each(updates, ({ entries }) => truncate(entries));
  yield* each(interactions, ({ entries, scripts }) => truncate(entries, scripts));
  trace.page.clear();
  forgetPageChanges(trace);
  trace.props.clear();
  trace.rowOrders.clear();
  truncate(trace.steps, reads, marks, deferrals, failures);
}

function truncate(...lists: unknown[][]): void {
  for (const list of lists) list.length = 0;
}
