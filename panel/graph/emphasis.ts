import { Lists } from './lists.ts';
import { matches } from './projection/labels.ts';
import type { Card, Link, Projection } from './projection/types.ts';

/** What stands out in a scene, apart from the lit path. */
export interface Emphasis {
  selected?: Card;
  hovered?: Card;
  /** The links upstream and downstream of the card that is hovered, or else selected. */
  links: Set<string>;
  /** The cards that the search finds. */
  found: Set<Card>;
  /** If set, all other cards are faded. */
  strong?: Set<Card>;
}

export function emphasisOf(
  projection: Projection,
  { selected, hovered, search = '' }: { selected?: Card; hovered?: Card; search?: string },
): Emphasis {
  const isSearching = search.trim() !== '';
  const found = new Set(
    isSearching ? projection.cards.filter((card) => matches(card, search)) : [],
  );
  const subject = hovered ?? selected;
  const links = new Set<string>();
  const reach = (start: Card, near: 'from' | 'to', far: 'from' | 'to'): Set<Card> => {
    const next = new Lists<Card, Link>();
    for (const link of projection.links) next.add(link[near], link);
    const cards = new Set([start]);
    for (const card of cards) {
      for (const link of next.of(card)) {
        links.add(link.key);
        cards.add(link[far]);
      }
    }
    return cards;
  };
  const related = subject && [...reach(subject, 'from', 'to'), ...reach(subject, 'to', 'from')];
  const strong = hovered ? new Set(related) : isSearching ? found : undefined;
  return { selected, hovered, links, found, strong };
}
