import type { Card, Group } from './types.ts';

/** Returns a function that gives the card to draw: in a collapsed group, the one for all of it. */
export function collapse(isCollapsed: (group: Group) => boolean): (card: Card) => Card {
  const summaries = new Map<Group, Card>();
  return (card) => {
    const { group } = card;
    if (card.kind === 'component' || !isCollapsed(group)) return card;
    const summary = summaries.get(group) ?? cardOfGroup(group);
    summaries.set(group, summary);
    return summary;
  };
}

/** Collapses a group. Its card has no members yet. */
function cardOfGroup(group: Group): Card {
  const { key, name } = group;
  group.collapsed = true;
  return { key, kind: 'component', name, group, members: [], properties: 0, expanded: false };
}

/** A card in no box, with words in the place of a value. */
export function loneCard(key: string, name: string, note: string): Card {
  const flags = { unfolded: false, collapsed: true };
  const group: Group = {
    key,
    family: key,
    name,
    type: 'component',
    instances: new Set(),
    ...flags,
  };
  return { ...cardOfGroup(group), note };
}
