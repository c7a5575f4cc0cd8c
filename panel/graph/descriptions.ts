import { instanceText } from '../../shared/analysis/labels.ts';
import { roleText } from '../../shared/analysis/wording.ts';
import { locationAt } from '../../shared/model/code.ts';
import { locationText, siteOf } from '../../shared/model/names.ts';
import type { Hit } from './hit-test.ts';
import { countOf } from './projection/labels.ts';
import { SIDES, type Card } from './projection/types.ts';
import type { Scene } from './scene.ts';

/** A card in words, for its tooltip and for screen readers. */
export function describeCard(scene: Scene, card: Card): string {
  if (card.between) return [`${card.name}. Select to unfold them`, ...card.between].join('\n');
  const [node] = card.members;
  const { detail } = scene.label(card);
  const count = countOf(card);
  const outcome = scene.lit.cards.get(card)?.outcome;
  const isNode = node && card.kind !== 'component';
  const { at, part } = scene.projection;
  const beside = part?.beside.get(card.key);
  const site = node && siteOf(node, at);
  return [
    detail ? `${card.name}: ${detail}` : card.name,
    isNode &&
      `${roleText(node)} in ${card.group.name}, at ${locationText(site ? locationAt(site, at) : null)}`,
    count > 1 ? `${count} instances` : node && instanceText(node, at),
    outcome === 'changed' && 'Reached by the interaction',
    outcome === 'stopped' && 'Reached by the interaction, and changed nothing',
    ...SIDES.map((side) => beside?.[side] && `${beside[side]} more ${side}`),
  ]
    .filter(Boolean)
    .join('\n');
}

export function describeHit(scene: Scene, hit: Hit): string {
  if ('card' in hit && hit.card.note !== undefined) return describeCard(scene, hit.card);
  switch (hit.part) {
    case 'card': {
      const text = describeCard(scene, hit.card);
      if (hit.card.kind === 'component') return `${text}\nDouble-click to open`;
      return scene.projection.part ? text : `${text}\nDouble-click for its neighbours`;
    }
    case 'properties':
      return hit.card.expanded ? 'Fold its properties' : 'Show its properties';
    case 'header':
      return `Collapse ${hit.group.name}`;
    default: {
      const { unfolded } = 'card' in hit ? hit.card.group : hit.group;
      return unfolded ? 'Fold the instances into one' : 'Show each instance';
    }
  }
}
