import { isComposite } from '../format/value.ts';
import { collectionIn, collectionOf, isSideWrite, signalsOf } from '../model/collections.ts';
import { holds } from '../model/names.ts';
import type { Trace } from '../model/trace.ts';
import type { Moment, TraceNode, Write } from '../model/types.ts';

/**
 * The writes to some signals up to a moment, oldest first. Those to state include the writes to its
 * properties at any depth, for as long as each was a part of it.
 */
export function writesOf(trace: Trace, signals: readonly TraceNode[], at = Infinity): Write[] {
  const state = new Set(signals.filter(({ kind }) => kind === 'state'));
  const inner = propertiesIn(trace, state).flatMap(({ writes }) => writes);
  return [
    ...signals.flatMap(({ writes }) => writes),
    ...inner.filter((w) => !isSideWrite(w) && isIn(w, state)),
  ]
    .filter((write) => write.at <= at)
    .sort((a, b) => a.at - b.at);
}

/** Those of all that the state has ever held. A list of keys changes only along with one of them. */
function propertiesIn({ nodes }: Trace, state: Set<TraceNode>): TraceNode[] {
  const found = new Set(state);
  // The set grows on the way.
  for (const node of found) {
    const { properties, values } = node;
    for (const signal of signalsOf(node)) found.add(signal);
    for (const property of properties?.values() ?? []) found.add(property);
    for (const { value } of values) {
      const proxy = nodes.get((isComposite(value) && value.ref) || (collectionIn(value) ?? 0));
      if (proxy) found.add(proxy);
    }
  }
  return [...found].slice(state.size);
}

/** Whether a signal is inside some state at a moment. */
export function isIn(
  { node, at }: { node: TraceNode; at: Moment },
  state: Set<TraceNode>,
): boolean {
  const outer = new Set([node]);
  // The set grows on the way.
  for (const inner of outer) {
    const proxy = inner.role === 'property' ? inner.parent : collectionOf(inner);
    if (!proxy) continue;
    if (state.has(proxy)) return true;
    for (const holder of proxy.holders ?? []) {
      if (!holds(holder, proxy, at)) continue;
      if (state.has(holder)) return true;
      outer.add(holder);
    }
  }
  return false;
}
