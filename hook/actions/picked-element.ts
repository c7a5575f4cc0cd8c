import type { PickedElement, PickedExpression } from '../../shared/protocol/actions.ts';
import { typedIn } from '../causes/typed-text.ts';
import { elementLabel } from '../dom/element-labels.ts';
import { blocksOf, contentOf, nodesIn, type Elements } from '../dom/elements.ts';
import { writtenParts } from '../dom/expressions.ts';
import type { RootEffects } from '../svelte/effect-trees.ts';
import type { GraphNode } from '../svelte/graph-node.ts';
import { tagOf } from '../svelte/internals.ts';

const MAX_REACTIONS = 200;
const MAX_BLOCKS = 40;
const MAX_NODES = 2000;
const MAX_TEXT = 100;

/** What an element shows, and which reactions and expressions look after it. */
export function describePicked(
  element: Element,
  elements: Elements,
  copies: readonly { roots: RootEffects }[],
): PickedElement {
  const targets = new Map<number, Node>([[elements.key(element), element]]);
  const reactions = new Set<GraphNode>();
  const texts = [...element.childNodes].filter((node) => node instanceof Text);
  for (const nodes of [[element, ...texts], nodesIn(element)]) {
    for (const node of nodes) {
      if (targets.size >= MAX_NODES) break;
      const key = elements.knownKey(node);
      if (key !== undefined) targets.set(key, node);
      if (reactions.size >= MAX_REACTIONS) continue;
      for (const reaction of elements.reactionsOf(node)) reactions.add(reaction);
    }
  }
  const expressions = [...reactions].flatMap(({ id, shown }) =>
    (shown ?? []).flatMap((whole): PickedExpression[] => {
      const target = targets.get(whole.target);
      if (!target) return [];
      const isText = target instanceof Text;
      const isInside = (isText ? target.parentNode : target) !== element;
      return writtenParts(whole).map(({ shown: { site, reads } }) => {
        return { reaction: id, site, reads: reads ?? null, isText, isInside };
      });
    }),
  );
  const blocks: number[] = [];
  const own = elements.reactionsOf(element);
  const inner = [...reactions]
    .filter((one) => !one.shown && !own.includes(one))
    .map(({ id }) => id);
  const limit = inner.length + MAX_BLOCKS;
  for (const { id, effect } of blocksOf(copies)) {
    const content = [...contentOf(effect)];
    if (content.some((node) => node.contains(element))) blocks.unshift(id);
    else if (inner.length < limit && content[0] && element.contains(content[0])) inner.push(id);
  }
  return {
    label: elementLabel(element),
    tag: tagOf(element),
    reactions: [...reactions].map(({ id }) => id),
    blocks,
    inner,
    expressions,
    keys: [...targets.keys()],
    text: shownIn(element) || null,
    isGone: false,
  };
}

function shownIn(element: Element): string | undefined {
  if (element instanceof HTMLInputElement && /^(checkbox|radio)$/.test(element.type)) {
    return element.checked ? 'checked' : 'not checked';
  }
  if (element.matches('input, textarea')) return typedIn(element);
  if (element instanceof HTMLSelectElement) return element.selectedOptions[0]?.label;
  let text = '';
  for (const node of nodesIn(element)) {
    if (!(node instanceof Text) || node.parentElement?.matches('script, style')) continue;
    text = `${text} ${node.data.slice(0, MAX_TEXT * 10)}`.replace(/\s+/g, ' ').trim();
    if (text.length > MAX_TEXT) return `${text.slice(0, MAX_TEXT)}…`;
  }
  return text;
}
