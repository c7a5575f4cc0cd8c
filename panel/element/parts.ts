import { isBlock } from '../../shared/analysis/rebuilds.ts';
import { expressionOf } from '../../shared/analysis/why-not/expressions.ts';
import { dependenciesAt, isDestroyedAt } from '../../shared/model/history.ts';
import { isFoldedCode, usersTagOf, type Hidden } from '../../shared/model/libraries.ts';
import { indexOf } from '../../shared/model/node-index.ts';
import type { PageChange } from '../../shared/model/page-changes.ts';
import type { Trace } from '../../shared/model/trace.ts';
import type { Moment, Site, TraceNode } from '../../shared/model/types.ts';
import type { PickedElement } from '../../shared/protocol/actions.ts';
import { isLayerOf } from '../actions/affected.ts';

/** An expression, a directive or a block of a picked element, or of what is in it. */
export interface Part {
  /** For an expression, see `expressionOf`. */
  reaction: TraceNode;
  kind: (typeof KINDS)[number];
  /** It last ran while recording was paused, so what it read is not known. */
  isUnrecorded: boolean;
}

/** From what a person most likely means. A value is text, a binding or a block. */
const KINDS = ['value', 'inner value', 'attribute', 'inner attribute'] as const;

/** An element's parts, the likeliest first. */
export function partsOf(trace: Trace, picked: PickedElement, at: Moment = Infinity): Part[] {
  const nodesOf = (ids: number[]) => ids.flatMap((id) => trace.nodes.get(id) ?? []);
  const written = picked.expressions.flatMap(({ reaction, site, reads, isText, isInside }) => {
    const [template, place] = [trace.nodes.get(reaction), trace.sites.get(site)];
    if (!template) return [];
    const signals = reads ? nodesOf(reads) : dependenciesAt(template, at).map(({ node }) => node);
    const shown = place?.name ? place : template.site;
    const kind = `${isInside ? 'inner ' : ''}${isText ? 'value' : 'attribute'}` as const;
    const own = shown ? expressionOf(template, shown, signals) : template;
    return { reaction: own, kind, isUnrecorded: !reads };
  });
  // A directive has effects of its own, so all that they read is the element's.
  const templates = new Set(picked.expressions.map(({ reaction }) => reaction));
  const inner = new Set(picked.inner);
  const others = nodesOf([...new Set([...picked.reactions, ...inner])])
    .filter(({ id, role }) => !templates.has(id) && role !== 'template')
    .map((node): Part => {
      const isValue =
        isBlock(node) || (node.role === 'binding' && !node.name.startsWith('bind:this'));
      const kind =
        `${inner.has(node.id) ? 'inner ' : ''}${isValue ? 'value' : 'attribute'}` as const;
      return { reaction: innermostLayer(trace, node, at), kind, isUnrecorded: false };
    });
  return [...written, ...others].sort((a, b) => KINDS.indexOf(a.kind) - KINDS.indexOf(b.kind));
}

/** Of the effects of an action or an attachment, the one that runs the user's function. */
function innermostLayer(trace: Trace, outer: TraceNode, at: Moment): TraceNode {
  const alike =
    (outer.kind === 'effect' && outer.site && indexOf(trace).bySite.get(outer.site)) || [];
  const layers = [outer];
  for (const node of alike) {
    if (isLayerOf(node, node.parent) && layers.includes(node.parent) && !isDestroyedAt(node, at))
      layers.push(node);
  }
  return layers.findLast((layer) => dependenciesAt(layer, at).length > 0) ?? outer;
}

/** The user's blocks round an element, innermost first. */
export function blocksRound(trace: Trace, { blocks }: PickedElement, hidden: Hidden): TraceNode[] {
  return blocks
    .flatMap((id) => trace.nodes.get(id) ?? [])
    .filter(
      ({ site, role }) =>
        site && role !== 'dynamic' && !site.module.kit && !isFoldedCode(site.module, hidden),
    );
}

/** The user's line for an element: its own tag, or that of the library's component that made it. */
export function placeOf(trace: Trace, picked: PickedElement, hidden: Hidden): Site | undefined {
  const { tag, reactions, blocks } = picked;
  // Svelte names a file from the working folder, which may be above the project's root.
  const module = [...trace.modules.values()]
    .filter(({ file }) => tag && `/${tag.file}`.endsWith(`/${file}`))
    .sort((a, b) => a.file.length - b.file.length)
    .at(-1);
  if (tag && module && !isFoldedCode(module, hidden)) {
    return {
      id: module.base,
      module,
      location: { ...tag, file: module.file },
      role: 'tag',
      name: '',
    };
  }
  const nodes = [...reactions, ...blocks].flatMap((id) => trace.nodes.get(id) ?? []);
  const own = nodes.find(({ site }) => site && site.module.file === module?.file);
  return usersTagOf(own ?? nodes[0], hidden);
}

/** The changes of a picked element and of what is in it, oldest first. */
export function historyOf({ page }: Trace, picked: PickedElement): PageChange[] {
  const keys = new Set<number | undefined>(picked.keys);
  return page.list.filter(({ element, parent }) => keys.has(element.key) || keys.has(parent));
}
