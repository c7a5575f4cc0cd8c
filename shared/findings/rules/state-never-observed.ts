import { indexOf } from '../../analysis/node-index.ts';
import { DERIVED_ROLES, EFFECT_ROLES } from '../../format/roles.ts';
import { each, type Work } from '../../live/slices.ts';
import type { Trace } from '../../model/trace.ts';
import type { Site, TraceNode } from '../../model/types.ts';
import { hasFact } from '../evidence/facts.ts';
import { declarations } from '../evidence/groups.ts';
import { code } from '../evidence/phrases.ts';
import { proxiesUnder } from '../evidence/proxy-tree.ts';
import { isElementWrite } from '../evidence/signals.ts';
import type { Rule } from '../types.ts';

export const stateNeverObserved: Rule = {
  name: 'state-never-observed',
  *check(trace) {
    let observed: Set<TraceNode | undefined> | undefined;
    for (const [site, nodes] of declarations(trace, 'state', 'raw', 'proxy')) {
      if (hasFact(site, 'rendered')) continue;
      const seen = (observed ??= yield* observedIn(trace));
      if (nodes.some((node) => seen.has(node))) continue;
      const proxies = nodes.flatMap((node) => proxiesUnder(trace, node, new Set()));
      if (proxies.some(({ proxy }) => seen.has(proxy))) continue;
      const writes = [
        ...nodes,
        ...proxies.flatMap(({ proxy }) => [...(proxy.properties?.values() ?? [])]),
      ]
        .flatMap((signal) => signal.writes)
        .filter((write) => !write.equal && write.actor !== 'setup' && !isElementWrite(write));
      const [write] = writes;
      if (!write || mayBeRendered(site, trace)) continue;
      yield {
        severity: 'hint',
        message: `${code(site.name)} is written, but no effect, derived or markup has ever read it.`,
        fix: 'If nothing should follow it, make it a plain variable. If something should, it reads another value.',
        node: nodes[0],
        places: [
          ['declared', site],
          ['written', write.site],
        ],
        evidence: [write],
        count: writes.length,
      };
    }
  },
};

/** The signals that have been a dependency, and the proxies that those belong to. */
function* observedIn(trace: Trace): Work<Set<TraceNode | undefined>> {
  const observed = new Set<TraceNode | undefined>();
  yield* each(indexOf(trace).reactions, ({ dependencies }) => {
    for (const { list } of dependencies) {
      for (const { node } of list) observed.add(node).add(node.parent);
    }
  });
  return observed;
}

/** Whether a reaction in another file names it, which may be in a block that has not opened. */
function mayBeRendered(declared: Site, trace: Trace): boolean {
  const name = declared.name.replace(/^.*[.#]/, '');
  const isField = name !== declared.name;
  for (const site of trace.sites.values()) {
    const isReaction = Object.hasOwn(EFFECT_ROLES, site.role) || DERIVED_ROLES.has(site.role);
    if (!isReaction || (site.module === declared.module && !isField)) continue;
    if (site.name.split(/[^\p{L}\p{N}_$]+/u).includes(name)) return true;
  }
  return false;
}
