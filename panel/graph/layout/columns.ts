import { Lists } from '../lists.ts';
import { isSink, type Card, type Group, type Link } from '../projection/types.ts';
import type { Slot } from './geometry.ts';

/**
 * Puts each card to the left of all that depend on it. A card keeps the column that it had unless
 * it must give way. Folding can make rings, and one link of each then runs backwards.
 */
export function assignColumns(
  cards: readonly Card[],
  links: readonly Link[],
  before?: ReadonlyMap<string, Slot>,
): Map<Card, number> {
  const [dependents, sources] = [new Lists<Card, Card>(), new Lists<Card, Card>()];
  for (const { from, to } of links) {
    dependents.add(from, to);
    sources.add(to, from);
  }
  const order = dependentsFirst(cards, dependents);
  const columns = new Map<Card, number>();
  const leftmost = new Map<Group, number>();
  for (const card of order) {
    const isEnd = isSink(card) || (card.kind === 'component' && !dependents.has(card));
    let column = Math.max(isEnd ? 0 : 1, before?.get(card.key)?.column ?? 0);
    for (const to of dependents.of(card)) column = Math.max(column, (columns.get(to) ?? -1) + 1);
    columns.set(card, column);
    leftmost.set(card.group, Math.max(column, leftmost.get(card.group) ?? 0));
  }

  // A module's state lines up on its left, and so do the properties of one root. A card with more
  // sources than dependents goes beside its sources, which makes fewer lines long.
  for (const card of order.reverse()) {
    if (before?.has(card.key) || isSink(card)) continue;
    const isDrawnLeft =
      card.kind === 'derived' && sources.of(card).length > dependents.of(card).length;
    if (!isDrawnLeft && card.group.type !== 'module') continue;
    let column = card.group.type === 'module' ? (leftmost.get(card.group) ?? 0) : Infinity;
    for (const from of sources.of(card)) column = Math.min(column, (columns.get(from) ?? 0) - 1);
    columns.set(card, Math.max(column, columns.get(card) ?? 0));
  }
  const properties = cards.filter((card) => card.root && !before?.has(card.key));
  const align = (card: Card, other: Card): unknown =>
    columns.set(card, Math.max(columns.get(card) ?? 0, columns.get(other) ?? 0));
  for (const card of properties) if (card.root?.kind === 'state') align(card.root, card);
  for (const card of properties) if (card.root) align(card, card.root);
  return columns;
}

/** Depth first, with no recursion: a chain of deriveds can be very long. */
function dependentsFirst(cards: readonly Card[], dependents: Lists<Card, Card>): Card[] {
  const order: Card[] = [];
  const seen = new Set<Card>();
  const stack: { card?: Card; rest: Iterator<Card, undefined> }[] = [{ rest: cards.values() }];
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    const { value: card } = top.rest.next();
    if (!card) {
      stack.pop();
      if (top.card) order.push(top.card);
    } else if (!seen.has(card)) {
      seen.add(card);
      stack.push({ card, rest: dependents.of(card).values() });
    }
  }
  return order;
}
