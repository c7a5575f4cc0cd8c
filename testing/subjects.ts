import { lookUp, LookupError, lookUpSignal, type Instances } from '../shared/analysis/lookup.ts';
import { isIn } from '../shared/analysis/state-writes.ts';
import { INTERNAL } from '../shared/format/roles.ts';
import { collectionOf } from '../shared/model/collections.ts';
import { dependenciesAt, isDestroyedAt } from '../shared/model/history.ts';
import { componentOf, pathOf } from '../shared/model/names.ts';
import type { Trace } from '../shared/model/trace.ts';
import type { Moment, TraceNode } from '../shared/model/types.ts';

// What the names in a test mean at one moment of a trace.

export function isGone(node: TraceNode, at: Moment): boolean {
  return isDestroyedAt(node, at) || isDestroyedAt(componentOf(node, at), at);
}

/** The instances of a name that are there at a moment, or else those that were. */
export function presentOf(trace: Trace, name: string, at: Moment): TraceNode[] {
  const made = lookUp(trace, name).filter(({ createdAt }) => createdAt <= at);
  const alive = made.filter((node) => !isGone(node, at));
  // An object that an earlier test made has no owner to destroy it.
  const used = alive.filter(
    (node) =>
      componentOf(node, at) ||
      node.createdAt > trace.start ||
      node.runs.length + node.writes.length > 0,
  );
  return [used, alive].find((nodes) => nodes.length > 0) ?? made;
}

/** The one instance of a name. It is unset before it has been created. */
export function onlyOf(trace: Trace, name: string, at: Moment): TraceNode | undefined {
  const present = presentOf(trace, name, at);
  if (present.length < 2) return present[0];
  const problem = `"${name}" has ${present.length} instances. Name one by its #id, or use nodes():`;
  throw new LookupError(
    problem,
    present.map((node): Instances => [node]),
  );
}

/** A test of whether a node is the signal of this name, or a property inside it. */
export function signalTest(trace: Trace, name: string): (node: TraceNode, at: Moment) => boolean {
  const signals = lookUpSignal(trace, name);
  const members = new Set(signals);
  return (node, at) => {
    if (members.has(node)) return true;
    if (collectionOf(node)) return isIn({ node, at }, members);
    const { root, keys } = pathOf(node, at);
    if (root === node) return false;
    return signals.some((signal) => {
      const outer = pathOf(signal, at);
      const isInside = signal.role !== 'keys' && outer.keys.every((key, i) => key === keys[i]);
      return outer.root === root && isInside;
    });
  };
}

/** What a reaction reads, looking through the deriveds that the user did not write. */
export function readsOf(node: TraceNode, at: Moment): TraceNode[] {
  const isHidden = ({ kind, role }: TraceNode): boolean =>
    kind === 'derived' && (role === INTERNAL || role === 'expression');
  const reads = new Set(dependenciesAt(node, at).map((dependency) => dependency.node));
  // The set grows on the way.
  for (const read of reads) {
    if (isHidden(read)) for (const inner of dependenciesAt(read, at)) reads.add(inner.node);
  }
  return [...reads].filter((read) => !isHidden(read) && !read.inherited);
}
