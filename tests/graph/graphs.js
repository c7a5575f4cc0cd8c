import fc from 'fast-check';
import { Captions } from '../../panel/graph/captions/captions.ts';
import { layOut } from '../../panel/graph/layout/layout.ts';
import { runAtOnce } from '../../shared/model/slices.ts';

/** Letters differ in width, as in a real font. */
export const measure = (text) =>
  Array.from(text).reduce((sum, letter) => sum + 4 + (letter.codePointAt(0) % 6), 0);

/**
 * Cards are `[kind, group, name, value]`, and links and writes are pairs of their indexes. Group 1
 * is a module, and groups from 10 up are collapsed.
 */
export function graphOf(cardList, pairs, writePairs = []) {
  const groups = new Map();
  const cards = cardList.map(([kind, id = 0, name, value = ''], index) => {
    const type = id === 1 ? 'module' : 'component';
    const group = { key: `g${id}`, name: `g${id}`, type, instances: new Set() };
    if (!groups.has(id)) groups.set(id, { ...group, collapsed: id >= 10 });
    const key = `c${index}`;
    return {
      key,
      name: name ?? key,
      value,
      kind,
      group: groups.get(id),
      members: [{}],
      properties: 0,
    };
  });
  const linksOf = (list) => {
    const links = new Map();
    for (const [from, to] of list) {
      const key = `c${from}\nc${to}`;
      if (cards[from] && cards[to]) links.set(key, { key, from: cards[from], to: cards[to] });
    }
    return [...links.values()];
  };
  return { cards, links: linksOf(pairs), writes: linksOf(writePairs) };
}

export function sceneOf(projection, previous) {
  const label = ({ value }) => ({ detail: value, isValue: true, values: [value] });
  const captions = new Captions(projection.cards, label, measure);
  const needs = runAtOnce(captions.needs());
  const layout = runAtOnce(layOut({ ...projection, needs }, previous?.layout));
  const seats = projection.cards.map((card) => ({ card, slot: layout.slots.get(card.key) }));
  const boxes = [...layout.boxes.values()].filter(({ group }) => !group.collapsed);
  const writes = new Map(projection.writes.map((link) => [link.key, link]));
  const lit = { cards: new Map(), links: new Set(), writes };
  return { projection, layout, seats, boxes, label, captions, lit };
}

const kinds = fc.constantFrom('state', 'derived', 'effect', 'template');
const pairsUpTo = (maxLength) =>
  fc.array(fc.tuple(fc.nat(39), fc.nat(39)), { maxLength, size: 'max' });
const cardsOf = (...parts) =>
  fc.array(fc.tuple(...parts), { minLength: 1, maxLength: 40, size: 'max' });
const isSource = (card) => ['state', 'derived'].includes(card?.[0]);

/** As Svelte makes them: with no ring. */
export const flows = fc
  .tuple(cardsOf(kinds, fc.nat(5)), pairsUpTo(200))
  .map(([cards, pairs]) => [
    cards,
    pairs.filter(
      ([from, to]) => from < to && isSource(cards[from]) && cards[to] && cards[to][0] !== 'state',
    ),
  ]);

const texts = fc.stringMatching(/^[a-z./]{1,70}$/, { size: 'max' });

/** As folding makes them: with rings, loops, collapsed groups, writes, and text of any length. */
export const tangles = fc
  .tuple(cardsOf(kinds, fc.nat(8), texts, texts), pairsUpTo(120), pairsUpTo(10))
  .map(([cards, pairs, writes]) => {
    const within = (list) => list.map((pair) => pair.map((index) => index % cards.length));
    return [
      cards.map((card, i) => (card[1] > 5 ? ['component', 10 + i, ...card.slice(2)] : card)),
      within(pairs),
      within(writes),
    ];
  });

export function forAll(graphs, check, numRuns = 40) {
  fc.assert(fc.property(graphs, check), { seed: 7, numRuns, endOnFailure: true });
}
