import { Lists } from '../lists.ts';
import type { Card, Group, Link } from '../projection/types.ts';

/** The cards of each island, largest first: the groups that links join, by any way round. */
export function islandsOf(cards: readonly Card[], links: readonly Link[]): Card[][] {
  const neighbours = new Lists<Group, Group>();
  for (const { from, to } of links) {
    neighbours.add(from.group, to.group);
    neighbours.add(to.group, from.group);
  }
  const firstOf = new Map<Group, Group>();
  const islands = new Lists<Group | undefined, Card>();
  for (const card of cards) {
    const island = new Set(firstOf.has(card.group) ? [] : [card.group]);
    for (const group of island) {
      firstOf.set(group, card.group);
      for (const next of neighbours.of(group)) island.add(next);
    }
    islands.add(firstOf.get(card.group), card);
  }
  return [...islands.values()].sort((a, b) => b.length - a.length);
}
