import { indexOf } from '../../shared/analysis/node-index.ts';
import { isAliveAt } from '../../shared/model/graph.ts';
import { existsAt, isDestroyedAt } from '../../shared/model/history.ts';
import type { Trace } from '../../shared/model/trace.ts';
import type { Moment, TraceNode } from '../../shared/model/types.ts';
import type { Filters } from '../state/filters.ts';

/** The heading of a component instance, or of a module by its path. */
export interface Heading {
  owner: TraceNode | string;
  isOpen: boolean;
}

export type SignalRow = Heading | TraceNode;

/** What the user has declared, under the component or module that owns it. */
export function signalRows(
  trace: Trace,
  at: Moment,
  filters: Filters,
  closed: ReadonlySet<TraceNode | string>,
): SignalRow[] {
  const rows: SignalRow[] = [];
  const isListed = (node: TraceNode): boolean =>
    (filters.text !== '' || isDeclared(node)) &&
    isAliveAt(node, at) &&
    filters.allows(node, at) &&
    filters.finds(node, at);
  const add = (owner: TraceNode | string, nodes: TraceNode[]): void => {
    if (nodes.length === 0) return;
    const isOpen = !closed.has(owner);
    rows.push({ owner, isOpen });
    if (isOpen) for (const node of nodes) rows.push(node);
  };

  const { members } = indexOf(trace);
  const modules = new Map<string, TraceNode[]>();
  for (const node of filters.scope ? [] : (members.get(undefined) ?? [])) {
    if (!isListed(node)) continue;
    const file = node.site?.module.file ?? 'Svelte';
    if (!modules.get(file)?.push(node)) modules.set(file, [node]);
  }
  for (const [file, nodes] of modules) add(file, nodes);
  for (const [owner, nodes] of members) {
    if (!owner || !existsAt(owner, at) || isDestroyedAt(owner, at)) continue;
    if (filters.inScope(owner, at)) add(owner, nodes.filter(isListed));
  }
  // An effect that has outlived its component is still running, and must not be hidden.
  for (const [owner, nodes] of members) {
    if (owner && isDestroyedAt(owner, at) && filters.inScope(owner, at)) {
      add(owner, nodes.filter(isListed));
    }
  }
  return rows;
}

/** The markup's own nodes are found by searching, in the graph and under Components. */
function isDeclared({ kind, role }: TraceNode): boolean {
  return kind !== 'template' && role !== 'expression';
}
