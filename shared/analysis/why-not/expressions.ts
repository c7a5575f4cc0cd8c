import { contains } from '../../model/sites.ts';
import type { Dependency, Run, Site, TraceNode } from '../../model/types.ts';

/** How much of a template's history is taken. */
const MAX_HISTORY = 300;

/**
 * Svelte makes one effect of neighbouring markup. This is that effect as if it had only one of its
 * expressions, which last read these signals: the dependencies and runs of the others are left out.
 * It has the id of the whole.
 */
export function expressionOf(template: TraceNode, site: Site, reads: TraceNode[]): TraceNode {
  const signals = new Set(reads);
  const lists = template.dependencies.slice(-MAX_HISTORY);
  const isOwn = (one: Dependency): boolean => signals.has(one.node) || contains(site, one.site);
  const dependencies = lists.map(({ at, list }) => ({ at, list: list.filter(isOwn) }));
  const everRead = new Set(dependencies.flatMap(({ list }) => list.map(({ node }) => node)));
  const [first, ...later] = template.runs;
  const runs = later.slice(-MAX_HISTORY).flatMap((run): Run | [] => {
    const triggers = run.triggers.filter(({ node }) => everRead.has(node));
    if (triggers.length === run.triggers.length) return run;
    return triggers.length > 0 ? { ...run, triggers } : [];
  });
  return { ...template, site, name: site.name, dependencies, runs: first ? [first, ...runs] : [] };
}
