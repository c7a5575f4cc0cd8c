import { countUntil, existsAt, isDestroyedAt } from './history.ts';
import type { Trace } from './trace.ts';
import type { Moment, TraceNode } from './types.ts';

/** State that is worth showing even when nothing reads it. */
const DECLARED = new Set(['state', 'raw', 'legacy', 'proxy', 'store', 'collection', 'counter']);

/** Whether a node is in the graph in its own right, and not only as a dependency. */
export function isAliveAt(node: TraceNode, at: Moment): boolean {
  if (node.kind === 'component' || node.kind === 'object') return false;
  if (!existsAt(node, at) || isDestroyedAt(node, at)) return false;
  if (node.kind === 'effect' || node.kind === 'template') return true;
  return !isDestroyedAt(node.component, at) && (node.kind === 'derived' || DECLARED.has(node.role));
}

/** Of the first `count` nodes, those that were alive when the last of them was made. */
interface Census {
  at: Moment;
  count: number;
  alive: TraceNode[];
}

const MIN_STRIDE = 1024;
const START: Census = { at: -Infinity, count: 0, alive: [] };
const censuses = new WeakMap<Trace, Census[]>();

/**
 * The nodes that were alive at a moment, in the order of their creation. Nothing comes back to
 * life, so a search starts from the last census, and its time does not grow with the trace.
 */
export function aliveAt(trace: Trace, at: Moment): TraceNode[] {
  const taken = censuses.get(trace) ?? [START];
  censuses.set(trace, taken);
  for (let last = taken.at(-1) ?? START; ;) {
    // Spacing them by their own size keeps all of them together smaller than the trace.
    const count = last.count + Math.max(MIN_STRIDE, last.alive.length);
    const moment = trace.created[count - 1]?.createdAt;
    if (moment === undefined || moment > at) break;
    last = { at: moment, count, alive: survivors(trace, last, count, moment) };
    taken.push(last);
  }
  const index = countUntil(taken, at);
  return survivors(trace, taken[index - 1] ?? START, taken[index]?.count, at);
}

function survivors(
  trace: Trace,
  { alive, count }: Census,
  until: number | undefined,
  at: Moment,
): TraceNode[] {
  const end = until ?? count + Math.max(MIN_STRIDE, alive.length);
  return alive.concat(trace.created.slice(count, end)).filter((node) => isAliveAt(node, at));
}
