import { each, type Work } from '../../../shared/model/slices.ts';
import { locationAt } from '../../../shared/model/code.ts';
import { labelOf } from '../../../shared/analysis/labels.ts';
import type { Trace } from '../../../shared/model/trace.ts';
import type { Moment, TraceNode } from '../../../shared/model/types.ts';
import { endingOf } from '../../state/endings.ts';
import { Lists } from '../lists.ts';
import { declarationOf, Groups } from './groups.ts';
import { linkKey, type Card, type Group, type Lens, type Link, type Projection } from './types.ts';
import { visibleAt, type Visible } from './visible.ts';

export const MAX_CARDS = 2000;
/** Components collapse above the first count, and open again below the second. */
const CROWDED = 160;
const ROOMY = 110;

/** Folds the graph at a moment into the cards and links that are drawn. */
export function* project(
  trace: Trace,
  moment: Moment,
  lens: Lens = {},
  wasCrowded = false,
): Work<Projection> {
  // The trace may grow between slices.
  const at = Math.min(moment, trace.end);
  const visible = yield* visibleAt(trace, at, lens);
  const { cardOf, folded } = yield* fold(trace, visible, at, lens);
  const crowded = folded > (wasCrowded ? ROOMY : CROWDED);
  yield* collapse(cardOf, lens, crowded);

  const all = new Set<Card>();
  yield* each(cardOf.values(), (card) => all.add(card));
  const kept = new Set([...all].slice(0, MAX_CARDS));
  const selected = lens.selected && cardOf.get(lens.selected);
  if (selected) kept.add(selected);
  const links = new Map<string, Link>();
  const linked = new Set<Card>();
  yield* each(visible.sources, ([node, sources]) => {
    const to = cardOf.get(node);
    if (!to || !kept.has(to)) return;
    for (const from of new Set(sources.map((source) => cardOf.get(source)))) {
      if (!from || from === to || !kept.has(from)) continue;
      const key = linkKey(from, to);
      links.set(key, { key, from, to });
      linked.add(from).add(to);
    }
  });
  const cards = [...kept].filter((card) => card.group.type !== 'library' || linked.has(card));
  return { at, cards, links: [...links.values()], cardOf, crowded, omitted: all.size - kept.size };
}

/** `folded` counts the cards that there would be if the user had opened nothing. */
function* fold(
  trace: Trace,
  { sources, roots }: Visible,
  at: Moment,
  lens: Lens,
): Work<{ cardOf: Map<TraceNode, Card>; folded: number }> {
  const groups = new Groups(lens);
  const cards = new Map<string, Card>();
  const cardOf = new Map<TraceNode, Card>();
  const declarations = new Set<string>();
  const join = (node: TraceNode, key: string, name: string, group: Group, root?: Card): void => {
    let card = cards.get(key);
    if (!card) {
      const expanded = lens.expanded?.has(key) ?? false;
      card = { key, kind: node.kind, name, group, members: [], properties: 0, expanded, root };
      cards.set(key, card);
    }
    card.members.push(node);
    cardOf.set(node, card);
  };

  yield* each(sources.keys(), (node) => {
    if (roots.has(node)) return;
    const group = groups.of(node);
    const declaration = [
      `${group.family}/${declarationOf(node)}`,
      endingOf(trace, node, at),
    ].join();
    if (group.type !== 'library') declarations.add(declaration);
    join(node, group.unfolded ? `${declaration} #${node.id}` : declaration, labelOf(node), group);
  });
  groups.tellApart();
  yield* tellEffectsApart(cards.values(), at);
  yield* each(roots, ([node, rootNode]) => {
    const root = cardOf.get(rootNode);
    if (!root || !sources.has(node)) return;
    root.properties++;
    if (!root.expanded) return void cardOf.set(node, root);
    const path = labelOf(node, at);
    const name = root.group.unfolded ? path : path.replaceAll(/\[\d+\]/g, '[…]');
    join(node, `${root.key}/${name}`, name, root.group, root);
  });
  return { cardOf, folded: declarations.size };
}

/** Effects have no names of their own, so two in one group are told apart by their lines. */
function* tellEffectsApart(cards: Iterable<Card>, at: Moment): Work<void> {
  const named = new Lists<string, Card>();
  yield* each(cards, (card) => {
    if (card.kind === 'effect') named.add(`${card.group.key}/${card.name}`, card);
  });
  yield* each(named.values(), (namesakes) => {
    if (namesakes.length < 2) return;
    for (const card of namesakes) {
      const site = card.members[0]?.site;
      if (site) card.name += `, line ${locationAt(site, at).line}`;
    }
  });
}

function* collapse(cardOf: Map<TraceNode, Card>, lens: Lens, crowded: boolean): Work<void> {
  const open = [lens.selected, lens.focus].map((node) => node && cardOf.get(node)?.group);
  const summaries = new Map<Group, Card>();
  yield* each(cardOf, ([node, { group }]) => {
    const unasked = crowded && !group.unfolded && !open.includes(group);
    group.collapsed = group.type === 'library' || (lens.collapsed?.get(group.key) ?? unasked);
    if (!group.collapsed) return;
    let card = summaries.get(group);
    if (!card) {
      const { key, name } = group;
      card = { key, kind: 'component', name, group, members: [], properties: 0, expanded: false };
      summaries.set(group, card);
    }
    card.members.push(node);
    cardOf.set(node, card);
  });
}
