import { INTERNAL } from '../format/roles.ts';
import { isComposite } from '../format/value.ts';
import { collectionIn, signalsOf } from '../model/collections.ts';
import { everySoOften, type Work } from '../model/slices.ts';
import { countUntil, dependenciesAt, existsAt, isDestroyedAt } from '../model/history.ts';
import type { Trace } from '../model/trace.ts';
import type { Dependency, Moment, TraceNode } from '../model/types.ts';
import { indexOf } from '../model/node-index.ts';

const MAX_STEPS = 20_000;

/** A signal and the properties of the proxies that it has held, at any depth. */
export interface Family {
  nodes: Set<TraceNode>;
  /** False if there were too many to list. */
  isComplete: boolean;
}

export function familyOf(trace: Trace, node: TraceNode, at: Moment): Family {
  const nodes = new Set([node]);
  if (node.kind !== 'state') return { nodes, isComplete: true };
  const proxies = new Set<number>();
  let steps = 0;
  // The set grows on the way.
  for (const member of nodes) {
    for (const signal of signalsOf(member)) nodes.add(signal);
    for (let i = countUntil(member.values, at) - 1; i >= 0; i--) {
      const value = member.values[i]?.value;
      const collection = trace.nodes.get(collectionIn(value) ?? 0);
      if (collection) nodes.add(collection);
      if (!isComposite(value)) continue;
      if (steps++ > MAX_STEPS) return { nodes, isComplete: false };
      if (!value.ref || proxies.has(value.ref)) continue;
      proxies.add(value.ref);
      for (const property of trace.nodes.get(value.ref)?.properties?.values() ?? []) {
        if (steps++ > MAX_STEPS) return { nodes, isComplete: false };
        nodes.add(property);
      }
    }
  }
  return { nodes, isComplete: true };
}

/** A reaction, and the first of some signals that it reads. */
export interface Dependent {
  node: TraceNode;
  reads: Dependency;
}

/** What depends on any of these signals. Unless `internals` is set, it looks past Svelte's own. */
export function* dependentsOf(
  trace: Trace,
  signals: ReadonlySet<TraceNode>,
  at: Moment,
  internals = false,
): Work<Dependent[]> {
  const found: Dependent[] = [];
  const passedOn = new Map<TraceNode, Dependency>();
  const isBreakDue = everySoOften();
  for (const node of indexOf(trace).reactions) {
    if (isBreakDue()) yield;
    if (!existsAt(node, at) || isDestroyedAt(node, at)) continue;
    let reads: Dependency | undefined;
    for (const dependency of dependenciesAt(node, at)) {
      reads = signals.has(dependency.node) ? dependency : passedOn.get(dependency.node);
      if (reads) break;
    }
    if (!reads) continue;
    if (internals || node.role !== INTERNAL) found.push({ node, reads });
    else passedOn.set(node, reads);
  }
  return found;
}
