// What a checkpoint keeps of the versions that saves have replaced, so that saving all day does
// not make it grow.
import type { NodeState, SourceModule } from './lines.ts';
import type { PropFold } from './prop-fold.ts';

/** The sites of the nodes that have not ended, of their reads, and of their props. */
export function sitesInUse(nodes: ReadonlyMap<number, NodeState>, props: PropFold): Set<number> {
  const sites = new Set<number>();
  for (const { id, site, origin, deps, destroyed, component } of nodes.values()) {
    if (destroyed || nodes.get(component)?.destroyed) continue;
    sites.add(site).add(origin);
    for (const passed of props.sites(id)) sites.add(passed);
    for (let i = 1; i < deps.length; i += 2) sites.add(deps[i] ?? 0);
  }
  return sites;
}

/** The modules, with each replaced version cut down to its sites that are in use. */
export function withoutReplaced(modules: SourceModule[], used: Set<number>): SourceModule[] {
  const byBase = new Map<number, SourceModule>();
  for (const module of modules) {
    const { base, saved } = module;
    const old = saved && saved.replaces !== base ? byBase.get(saved.replaces) : undefined;
    if (old) byBase.set(old.base, { ...old, replacedAt: saved?.at });
    byBase.set(base, module);
  }
  return [...byBase.values()].flatMap((module): SourceModule | SourceModule[] => {
    const { base, file, library, marked, sites, replacedAt } = module;
    if (replacedAt === undefined) return module;
    return sites.flatMap((site, i) =>
      used.has(base + i)
        ? { base: base + i, file, library, marked, sites: [site], replacedAt }
        : [],
    );
  });
}
