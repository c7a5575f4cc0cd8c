import { isListedElsewhere } from '../../shared/analysis/collection-names.ts';
import { LOAD, LOAD_INPUT } from '../../shared/format/kit-marks.ts';
import { findAlive } from '../../shared/model/alive.ts';
import { isFolded } from '../../shared/model/libraries.ts';
import type { Trace } from '../../shared/model/trace.ts';
import type { Moment, TraceNode } from '../../shared/model/types.ts';
import { each, type Work } from '../../shared/model/slices.ts';
import { declarationOf } from '../graph/projection/groups.ts';
import { fileName } from '../parts/links.tsx';
import { endingOf, type Ending } from '../state/endings.ts';
import type { Filters } from '../state/filters.ts';

/** A module, or all the instances of one component. */
export interface Heading {
  key: string;
  title: string;
  instances: Set<TraceNode>;
  /** Set if its effects have outlived it. */
  ending: Ending | undefined;
  isOpen: boolean;
}

/** The nodes that one declaration has made. */
export interface Fold {
  key: string;
  nodes: TraceNode[];
  isOpen: boolean;
}

export type SignalRow = Heading | Fold | { node: TraceNode; depth: number };

/** What the user has declared, once for each declaration, under its component or module. */
export function* signalRows(
  trace: Trace,
  at: Moment,
  filters: Filters,
  toggled: ReadonlySet<string>,
): Work<SignalRow[]> {
  const groups = new Map<string, { heading: Heading; declared: Map<string, TraceNode[]> }>();
  yield* each(yield* findAlive(trace, at), (node) => {
    if (filters.text === '' && (!isDeclared(node) || isListedElsewhere(node, at))) return;
    if (!filters.allows(node, at) || !filters.inScope(node, at) || !filters.finds(node, at)) return;
    const { component } = node;
    const file =
      kitGroupOf(node) ?? (component ?? node).site?.module.file ?? component?.name ?? 'Svelte';
    const ending = endingOf(trace, component ?? node, at);
    // The user's modules and components come first, then what others declared, then what is gone.
    const isOthers = kitGroupOf(node) !== undefined || isFolded(node, at, filters.hidden);
    const key = `${ending ? 3 : isOthers ? 2 : component ? 1 : 0}${file}`;
    let group = groups.get(key);
    if (!group) {
      const [title, isOpen] = [component?.name ?? fileName(file), !toggled.has(key)];
      const heading: Heading = { key, title, instances: new Set(), ending, isOpen };
      groups.set(key, (group = { heading, declared: new Map() }));
    }
    if (component) group.heading.instances.add(component);
    const declaration = declarationOf(node);
    if (!group.declared.get(declaration)?.push(node)) group.declared.set(declaration, [node]);
  });

  const rows: SignalRow[] = [];
  const rank = ({ key, instances: [first] }: Heading): number =>
    key.charCodeAt(0) * (trace.end + 2) + (first?.createdAt ?? 0);
  const sorted = [...groups.values()].sort((a, b) => rank(a.heading) - rank(b.heading));
  for (const { heading, declared } of sorted) {
    rows.push(heading);
    for (const [declaration, nodes] of heading.isOpen ? declared : []) {
      const key = `${heading.key} ${declaration}`;
      const [isFold, isOpen] = [nodes.length > 1, toggled.has(key)];
      if (isFold) rows.push({ key, nodes, isOpen });
      if (!isFold || isOpen) for (const node of nodes) rows.push({ node, depth: isFold ? 2 : 1 });
    }
    yield;
  }
  return rows;
}

/** The markup's own nodes are found by searching, in the graph and under Components. */
function isDeclared({ kind, role }: TraceNode): boolean {
  return kind !== 'template' && role !== 'expression';
}

function kitGroupOf({ role, kit, site, component }: TraceNode): string | undefined {
  if (role === LOAD || role === LOAD_INPUT) return 'Loads';
  return kit && !site && !component ? 'SvelteKit' : undefined;
}
