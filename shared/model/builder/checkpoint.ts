import type { EventVisitor } from '../../format/events.ts';
import type { Checkpoint } from '../../format/lines.ts';
import { USE_ROLES } from '../../format/roles.ts';
import type { Work } from '../slices.ts';
import type { TraceData } from '../trace-data.ts';
import { destroyedInGap, gapsBefore, ranInGap } from './gaps.ts';
import { addNode } from './nodes.ts';
import type { Triggers } from './triggers.ts';

const NODES_PER_STEP = 512;

interface Parts {
  trace: TraceData;
  triggers: Triggers;
  /** Takes each difference from the checkpoint as if it were an event. */
  events: Pick<EventVisitor, 'collect' | 'value' | 'deps' | 'mark'>;
}

/** Makes the graph that of a checkpoint, which stands for `dropped` events. Earlier history stays. */
export function* applyCheckpoint(
  checkpoint: Checkpoint,
  dropped: number,
  { trace, triggers, events }: Parts,
): Work<void> {
  const { nodes } = checkpoint;
  const at = Math.trunc(checkpoint.at - 1);
  const gaps = gapsBefore(checkpoint, dropped);
  trace.gaps.push(...gaps);
  const kept = new Set(trace.nodes.size > 0 ? nodes.map(({ id }) => id) : []);
  for (const { id } of trace.created) if (!kept.has(id)) events.collect(id);
  let count = 0;
  for (const state of nodes) {
    if (++count % NODES_PER_STEP === 0) yield;
    if (trace.nodes.has(state.id)) continue;
    const node = addNode(trace, state, at);
    // The write that put this proxy in some state may have been dropped. Its site is then only
    // where it was first read, which would give it a false name.
    if (node.kind === 'object' && USE_ROLES.has(node.site?.role ?? '')) node.site = undefined;
  }
  for (const { id, value, deps, destroyed, runs, props = [], rows, row } of nodes) {
    if (++count % NODES_PER_STEP === 0) yield;
    if (value !== undefined) events.value(id, value);
    events.deps(id, deps);
    for (const prop of props) events.mark?.({ ...prop, name: 'prop', id, value: prop.value });
    if (rows) events.mark?.({ name: 'row-order', id, site: 0, data: rows, value: undefined });
    if (row) events.mark?.({ name: 'row', id, site: 0, data: row.block, value: row.key });
    const node = trace.nodes.get(id);
    if (node && destroyed) destroyedInGap(trace, node, at);
    if (node && runs !== node.runCount) ranInGap(node, { at, count: runs, gaps }, triggers);
  }
}
