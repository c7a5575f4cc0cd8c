import type { Row, Site, TraceNode, Update } from './types.ts';

/** All the nodes that one place in the code has made, oldest first, and the updates of their trace. */
export interface MadeAt {
  nodes: TraceNode[];
  updates: readonly Update[];
}

const bySite = new WeakMap<Site, MadeAt>();

export function addInstance(node: TraceNode, updates: readonly Update[]): void {
  const { site, kind } = node;
  if (!site || kind === 'object') return;
  if (!bySite.get(site)?.nodes.push(node)) bySite.set(site, { nodes: [node], updates });
}

export function madeAt(site: Site): MadeAt | undefined {
  return bySite.get(site);
}

/** The innermost row of an each block that a node was made in, at any depth of components. */
export function rowOf(node: TraceNode): Row | undefined {
  for (let at: TraceNode | undefined = node; at; at = at.parent ?? at.component) {
    if (at.row) return at.row;
  }
  return undefined;
}
