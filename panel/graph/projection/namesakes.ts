import { instanceText } from '../../../shared/analysis/labels.ts';
import { locationAt } from '../../../shared/model/code.ts';
import { each, type Work } from '../../../shared/model/slices.ts';
import type { Moment } from '../../../shared/model/types.ts';
import { Lists } from '../lists.ts';
import type { Card, Group } from './types.ts';

/** Tells effects of one name apart by their lines, and groups by their rows or their parents. */
export function* tellApart(cards: readonly Card[], at: Moment): Work<void> {
  const effects = new Lists<string, Card>();
  const groups = new Set<Group>();
  yield* each(cards, (card) => {
    if (card.kind === 'effect') effects.add(`${card.group.key}/${card.name}`, card);
    if (card.kind !== 'component') groups.add(card.group);
  });
  yield* each(effects.values(), (namesakes) => {
    if (namesakes.length < 2) return;
    for (const card of namesakes) {
      const site = card.members[0]?.site;
      if (site) card.name += `, line ${locationAt(site, at).line}`;
    }
  });

  const named = new Lists<string, Group>();
  yield* each(groups, (group) => {
    const [instance, another] = group.instances;
    const row = instance && !another ? instanceText(instance, at) : undefined;
    if (row) group.name += ` ${row}`;
    named.add(group.name, group);
  });
  for (const list of named.values()) {
    const parents = list.map(({ instances: [first] }) => first?.component?.name);
    if (new Set(parents).size > 1) list.forEach((group, i) => (group.parent = parents[i]));
  }
}

/** A property's path as the rows of a list share it. */
export function anyRow(path: string): string {
  return path.replaceAll(/\[\d+\]/g, '[…]');
}
