// Whose time it is. Time in code that is folded away counts for the user's line that put it there.
import { blockAround } from '../../shared/analysis/page-order.ts';
import { INTERNAL } from '../../shared/format/roles.ts';
import { isFolded, isFoldedCode, usersInstanceOf } from '../../shared/model/libraries.ts';
import type { Trace } from '../../shared/model/trace.ts';
import type { Script, Site, Span, TraceNode } from '../../shared/model/types.ts';
import type { Filters } from '../state/filters.ts';

export interface Owner {
  /**
   * - `run`: the runs and teardowns of `node`
   * - `made`: those of what Svelte or a library made for this line
   * - `tag`: all that a folded component did
   * - `set-up`: a component's script, and the making of its elements
   * - `handler`: a handler or a callback, at the last place that its code was at
   *
   * There is no site if no line of the user's is behind it.
   */
  type: 'run' | 'made' | 'tag' | 'set-up' | 'handler';
  site?: Site;
  node?: TraceNode;
}

type Folding = Pick<Filters, 'libraries' | 'hidden'>;

export function ownerOfSpan(trace: Trace, span: Span, folding: Folding): Owner {
  const { node } = span;
  const { site, origin, role } = node;
  if (role === INTERNAL) {
    const instance = instanceMadeBy(trace, span);
    if (instance) return ownerOfInstance(trace, instance, folding);
  } else if (site && (folding.libraries || !isFolded(node, span.at, folding.hidden))) {
    return { type: role === 'dynamic' ? 'tag' : 'run', site, node };
  }
  const line = [site, origin].find((one) => one && isShown(one, folding));
  if (line) return { type: 'made', site: line, node };
  const { component } = node;
  return isUsers(component, folding)
    ? ownerOfInstance(trace, component, folding)
    : tagAround(node, folding);
}

export function ownerOfScript(trace: Trace, { component, site }: Script, folding: Folding): Owner {
  if (component) return ownerOfInstance(trace, component, folding);
  return { type: 'handler', site: site && isShown(site, folding) ? site : undefined };
}

/** For hot updates, Svelte puts an effect round each instance. Its run times even a brief set-up. */
function instanceMadeBy({ nodes }: Trace, span: Span): TraceNode | undefined {
  if (span.type !== 'run' || span.ordinal > 1) return undefined;
  let next = nodes.get(span.node.id + 1);
  while (next?.kind === 'state' && next.createdAt < span.endAt) next = nodes.get(next.id + 1);
  return next?.kind === 'component' && next.createdAt < span.endAt ? next : undefined;
}

function ownerOfInstance(trace: Trace, instance: TraceNode, folding: Folding): Owner {
  if (instance.site && isShown(instance.site, folding))
    return { type: 'set-up', site: instance.site, node: instance };
  const owner = tagAround(instance, folding);
  // What is in a portal is tied to the rest by its effects alone.
  return owner.site ? owner : tagAround(blockAround(trace, instance), folding);
}

function tagAround(of: TraceNode | undefined, { hidden }: Folding): Owner {
  const node = usersInstanceOf(of, hidden);
  return node ? { type: 'tag', site: node.origin, node } : { type: 'made' };
}

function isUsers(instance: TraceNode | undefined, folding: Folding): instance is TraceNode {
  return instance?.site !== undefined && isShown(instance.site, folding);
}

function isShown({ module }: Site, { libraries, hidden }: Folding): boolean {
  return libraries || !isFoldedCode(module, hidden);
}
