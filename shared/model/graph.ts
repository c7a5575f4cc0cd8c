import { INTERNAL } from '../format/roles.ts';
import { aliveAt, isAliveAt } from './alive.ts';
import { dependenciesAt } from './history.ts';
import { isProperty, pathOf } from './names.ts';
import type { Trace } from './trace.ts';
import type { Moment, TraceNode } from './types.ts';

/** An edge runs from a dependency to its dependent. */
export interface Edge {
  from: TraceNode;
  to: TraceNode;
}

export interface Graph {
  /** In the order of their creation. */
  nodes: TraceNode[];
  edges: Edge[];
}

/**
 * What was alive at a moment, and all that it depended on. Unless `internals` is set, Svelte's own
 * effects and the keys that proxies inherit are left out, and edges pass straight through its
 * own deriveds.
 */
export function graphAt(trace: Trace, at: Moment = Infinity, { internals = false } = {}): Graph {
  const isShown = ({ role }: TraceNode): boolean => internals || role !== INTERNAL;
  const nodes = aliveAt(trace, at).filter(isShown);
  // Few nodes are there only for another's sake, so only those need a set.
  const added = new Set<TraceNode>();
  const include = (node: TraceNode): void => {
    if ((isShown(node) && isAliveAt(node, at)) || added.has(node)) return;
    added.add(node);
    nodes.push(node);
  };
  const edges: Edge[] = [];
  // The loop also visits what it adds.
  for (const to of nodes) {
    if (isProperty(to)) {
      const { root } = pathOf(to, at);
      if (root.kind !== 'object') include(root);
    }
    if (to.dependencies.length === 0) continue;
    for (const from of sourcesOf(to, at, internals)) {
      include(from);
      edges.push({ from, to });
    }
  }
  for (const edge of feedsOf(trace, nodes, at)) {
    include(edge.from);
    edges.push(edge);
  }
  return { nodes: nodes.sort((a, b) => a.id - b.id), edges };
}

/** From each of SvelteKit's loads to the `data` of its own level and those below it. */
export function feedsOf({ steps }: Trace, nodes: TraceNode[], at: Moment): Edge[] {
  const latest = steps.findLast(
    ({ step }) =>
      step?.loaded && step.endAt <= at && step.type !== 'preload' && step.outcome !== 'superseded',
  )?.step?.loaded;
  const { levels = [] } = latest?.preload?.step?.loaded ?? latest ?? {};
  const named = (name: string): TraceNode[] =>
    levels.length > 0 ? nodes.filter((node) => node.kit === 'shown' && node.name === name) : [];
  const feed = (to: TraceNode, level: number): Edge[] =>
    levels.slice(0, level + 1).flatMap((loads) => loads.map((from) => ({ from, to })));
  const data = named('data').sort(
    (a, b) => (a.former?.name ?? '').localeCompare(b.former?.name ?? '') || a.id - b.id,
  );
  return [
    ...data.slice(0, levels.length).flatMap(feed),
    ...named('page.data').flatMap((to) => feed(to, Infinity)),
  ];
}

function sourcesOf(node: TraceNode, at: Moment, internals: boolean): TraceNode[] {
  const direct = dependenciesAt(node, at).map((dependency) => dependency.node);
  if (internals || !direct.some(isPassedThrough)) return direct;
  const sources = new Set(direct);
  for (const source of sources) {
    if (!isPassedThrough(source)) continue;
    for (const dependency of dependenciesAt(source, at)) sources.add(dependency.node);
  }
  return [...sources].filter((source) => !isPassedThrough(source));
}

function isPassedThrough(node: TraceNode): boolean {
  return node.role === INTERNAL && (node.kind === 'derived' || node.inherited === true);
}
