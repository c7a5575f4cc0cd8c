import type { Work } from '../../../shared/model/slices.ts';
import { eachEntry } from '../../../shared/model/entries.ts';
import type { Entry, Run, TraceNode } from '../../../shared/model/types.ts';
import { isUnderWay } from '../../state/moments.ts';
import { linkKey, type Card, type LitPath, type Projection } from './types.ts';

export type { LitPath };

/** Follows the recorded triggers. A dependency that did not cause a run stays unlit. */
export function* litPath(
  told: { entries: readonly Entry[] } | undefined,
  { at, cardOf, part }: Projection,
): Work<LitPath> {
  if (part?.subject.type === 'story') return part.subject.lit;
  const lit: LitPath = { cards: new Map(), links: new Set(), writes: new Map() };
  const light = (node: TraceNode, changed: boolean): Card | undefined => {
    const card = cardOf.get(node);
    if (card && lit.cards.get(card)?.outcome !== 'changed') {
      lit.cards.set(card, { outcome: changed ? 'changed' : 'stopped', node });
    }
    return card;
  };
  const lightTriggers = (run: Run, to: Card): void => {
    const triggers = new Set(run.triggers);
    for (const trigger of triggers) {
      const from = light(trigger.node, true);
      if (from) lit.links.add(linkKey(from, to));
      else if (trigger.type === 'run')
        for (const earlier of trigger.triggers) triggers.add(earlier);
    }
  };

  yield* eachEntry(told?.entries ?? [], (entry) => {
    if (entry.at > at) return;
    if (entry.type === 'write') {
      const to = light(entry.node, !entry.equal);
      const isReaction = entry.actor === 'run' || entry.actor === 'teardown';
      const from = isReaction && entry.by && !entry.equal ? cardOf.get(entry.by) : undefined;
      if (!from || !to || from === to) return;
      const key = linkKey(from, to);
      lit.writes.set(key, { key, from, to });
    } else if (entry.type === 'run' && entry.reason !== 'first') {
      const { node } = entry;
      // Whether a derived kept its value is not known until its run ends.
      if (node.kind === 'derived' && isUnderWay(entry, at)) return;
      const kept = node.kind === 'derived' && node.role !== 'async' && entry.to === undefined;
      const to = light(node, !kept);
      if (to) lightTriggers(entry, to);
    }
  });
  return lit;
}
