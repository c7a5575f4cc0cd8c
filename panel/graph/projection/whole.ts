import { labelOf } from '../../../shared/analysis/labels.ts';
import { each, type Work } from '../../../shared/model/slices.ts';
import type { Trace } from '../../../shared/model/trace.ts';
import type { Moment, TraceNode } from '../../../shared/model/types.ts';
import { endingOf } from '../../state/endings.ts';
import { collapse } from './collapse.ts';
import { declarationOf, Groups } from './groups.ts';
import { anyRow, tellApart } from './namesakes.ts';
import { linkKey, type Card, type Group, type Lens, type Link, type Projection } from './types.ts';
import { visibleAt, type Visible } from './visible.ts';

export const MAX_CARDS = 2000;
/** With more cards of the user's own than this, the whole cannot be read on one screen. */
const CROWDED = 60;
/** With more declarations than this in libraries, the whole would hide most of what happens. */
const CROWDED_LIBRARIES = 120;

/** Folds all of the graph at a moment into cards and links. */
export function* wholeOf(trace: Trace, at: Moment, lens: Lens): Work<Projection> {
  const visible = yield* visibleAt(trace, at, lens);
  const { cardOf, crowded } = yield* fold(trace, visible, at, lens);
  const summaryOf = collapse(
    ({ type, key }) => type === 'library' || lens.collapsed?.get(key) === true,
  );
  const all = new Set<Card>();
  yield* each(cardOf, ([node, card]) => {
    const drawn = summaryOf(card);
    if (drawn !== card) drawn.members.push(node);
    cardOf.set(node, drawn);
    all.add(drawn);
  });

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
  const isOthers = ({ group, members: [node] }: Card): boolean =>
    group.type === 'library' || (node?.kit !== undefined && !node.site && !lens.internals);
  const cards = [...kept].filter(
    (card) => !isOthers(card) || linked.has(card) || card === selected,
  );
  return { at, cards, links: [...links.values()], cardOf, crowded, omitted: all.size - kept.size };
}

/** `crowded` does not depend on what the user has opened. */
function* fold(
  trace: Trace,
  { sources, roots }: Visible,
  at: Moment,
  lens: Lens,
): Work<{ cardOf: Map<TraceNode, Card>; crowded: boolean }> {
  const groups = new Groups(lens);
  const cards = new Map<string, Card>();
  const cardOf = new Map<TraceNode, Card>();
  const [own, libraries] = [new Set<string>(), new Set<string>()];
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
    (group.type === 'library' ? libraries : own).add(declaration);
    join(node, group.unfolded ? `${declaration} #${node.id}` : declaration, labelOf(node), group);
  });
  yield* tellApart([...cards.values()], at);
  yield* each(roots, ([node, rootNode]) => {
    const root = cardOf.get(rootNode);
    if (!root || !sources.has(node)) return;
    root.properties++;
    if (!root.expanded) return void cardOf.set(node, root);
    const path = labelOf(node, at);
    const name = root.group.unfolded ? path : anyRow(path);
    join(node, `${root.key}/${name}`, name, root.group, root);
  });
  return { cardOf, crowded: own.size > CROWDED || libraries.size > CROWDED_LIBRARIES };
}
