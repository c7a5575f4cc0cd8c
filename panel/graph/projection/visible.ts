import { appended, NONE } from '../../../shared/format/lists.ts';
import { INTERNAL } from '../../../shared/format/roles.ts';
import { each, type Work } from '../../../shared/model/slices.ts';
import { findAlive, isAliveAt } from '../../../shared/model/alive.ts';
import { dependenciesAt } from '../../../shared/model/history.ts';
import { isProperty, pathOf } from '../../../shared/model/names.ts';
import type { Trace } from '../../../shared/model/trace.ts';
import type { Moment, TraceNode } from '../../../shared/model/types.ts';
import { isSink, type Lens } from './types.ts';

/** The nodes to show, before any folding. */
export interface Visible {
  /** Each node, with what it depends on. */
  sources: Map<TraceNode, TraceNode[]>;
  /** The root of each property. */
  roots: Map<TraceNode, TraceNode>;
}

/** That one of these depends on nothing is worth seeing: it will never run again. */
const MEANT_TO_REACT = new Set(['effect', 'pre', 'reactive']);

/** Svelte made it for its own use, or the compiler added it. */
export function isSveltes({ role }: TraceNode): boolean {
  return role === INTERNAL || role === 'expression';
}

/** The graph at a moment, as `graphAt` has it, but in slices and narrowed by a lens. */
export function* visibleAt(trace: Trace, at: Moment, lens: Lens): Work<Visible> {
  const isAsked = (node: TraceNode): boolean =>
    lens.internals === true || node === lens.selected || node === lens.focus;
  const isPlumbing = (node: TraceNode): boolean => isSveltes(node) && !isAsked(node);
  const isIdle = (node: TraceNode): boolean =>
    isSink(node) && !MEANT_TO_REACT.has(node.role) && !isAsked(node);

  // Few nodes are shown only because another leads to them, so only those are kept in a set.
  const others = new Set<TraceNode>();
  const reach = (node: TraceNode): void => {
    if (!isAliveAt(node, at) || isPlumbing(node)) others.add(node);
  };
  const visible: Visible = { sources: new Map(), roots: new Map() };
  const visit = (node: TraceNode): void => {
    const reached = new Set(dependenciesAt(node, at).map((dependency) => dependency.node));
    let sources: TraceNode[] = NONE;
    for (const source of reached) {
      if (source.kind === 'derived' && isPlumbing(source)) {
        for (const dependency of dependenciesAt(source, at)) reached.add(dependency.node);
      } else {
        sources = appended(sources, source);
        reach(source);
      }
    }
    if (sources.length > 0 || !isIdle(node)) visible.sources.set(node, sources);
    if (!isProperty(node)) return;
    const { root } = pathOf(node, at);
    visible.roots.set(node, root);
    reach(root);
  };
  yield* each(yield* findAlive(trace, at), (node) => {
    if (!isPlumbing(node)) visit(node);
  });
  yield* each(others, visit);

  if (lens.scope) yield* narrow(visible, lens.scope);
  return visible;
}

/** Keeps a component's nodes, and all that they depend on. */
function* narrow({ sources, roots }: Visible, scope: TraceNode): Work<void> {
  const kept = new Set<TraceNode>();
  yield* each(sources.keys(), (node) => {
    if (isWithin(roots.get(node) ?? node, scope)) kept.add(node);
  });
  yield* each(kept, (node) => sources.get(node)?.forEach((source) => kept.add(source)));
  yield* each(kept, (node) => kept.add(roots.get(node) ?? node));
  yield* each(sources.keys(), (node) => kept.has(node) || sources.delete(node));
}

export function isWithin(node: TraceNode, subject: TraceNode): boolean {
  for (let owner: TraceNode | undefined = node; owner; owner = owner.component) {
    if (owner === subject) return true;
  }
  return false;
}
