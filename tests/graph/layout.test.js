import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { fitting, opening, READABLE, revealing, sightOf } from '../../panel/graph/camera.ts';
import { emphasisOf } from '../../panel/graph/emphasis.ts';
import { badgesOf, hitTester } from '../../panel/graph/hit-test.ts';
import { contains, overlaps } from '../../panel/graph/layout/geometry.ts';
import { layOut } from '../../panel/graph/layout/layout.ts';
import { neighbour } from '../../panel/graph/navigation.ts';
import { finish } from './finish.js';

/** Cards are `[kind, group]`, and links are pairs of their indexes. */
function graphOf(cardList, pairs) {
  const groups = new Map();
  const cards = cardList.map(([kind, name = 0], index) => {
    const type = name === 1 ? 'module' : 'component';
    const group = { key: `g${name}`, name: `g${name}`, type, instances: new Set() };
    if (!groups.has(name)) groups.set(name, { ...group, collapsed: false });
    const key = `c${index}`;
    return { key, name: key, kind, group: groups.get(name), members: [{}], properties: 0 };
  });
  const links = new Map();
  for (const [from, to] of pairs) {
    const key = `c${from}\nc${to}`;
    if (cards[from] && cards[to]) links.set(key, { key, from: cards[from], to: cards[to] });
  }
  return { cards, links: [...links.values()] };
}

function sceneOf(projection) {
  const layout = finish(layOut(projection));
  const seats = projection.cards.map((card) => ({ card, slot: layout.slots.get(card.key) }));
  return { projection, layout, seats, boxes: [...layout.boxes.values()] };
}

const kind = fc.constantFrom('state', 'derived', 'effect', 'template');
const graphs = fc
  .tuple(
    fc.array(fc.tuple(kind, fc.nat(5)), { minLength: 1, maxLength: 40, size: 'max' }),
    fc.array(fc.tuple(fc.nat(39), fc.nat(39)), { maxLength: 200, size: 'max' }),
  )
  .map(([cards, pairs]) => [
    cards,
    pairs.filter(
      ([from, to]) =>
        from < to && ['state', 'derived'].includes(cards[from]?.[0]) && cards[to]?.[0] !== 'state',
    ),
  ]);
const forAll = (check) => fc.assert(fc.property(graphs, check), { seed: 7, numRuns: 80 });

function expectTidy({ cards, links }, { slots, boxes, routes }) {
  const clashes = (rects) => rects.filter((a, i) => rects.some((b, j) => i < j && overlaps(a, b)));
  expect(clashes([...slots.values()])).toEqual([]);
  expect(clashes([...boxes.values()])).toEqual([]);
  const strays = cards.filter(({ key, group }) => {
    const [{ x, y, width, height }, box] = [slots.get(key), boxes.get(group.key)];
    return !contains(box, { x, y }) || !contains(box, { x: x + width, y: y + height });
  });
  expect(strays).toEqual([]);
  expect(links.filter(({ from, to }) => slots.get(from.key).x >= slots.get(to.key).x)).toEqual([]);
  expect(links.filter(({ key }) => /NaN|Infinity/.test(routes.get(key).path))).toEqual([]);
}

const chain = graphOf(
  [['state'], ['derived'], ['template'], ['effect'], ['state', 2], ['template', 2]],
  [
    [0, 1],
    [1, 2],
    [1, 3],
    [4, 5],
  ],
);

describe('layout', () => {
  test('flows left to right, with each card in its own box and nothing overlapping', () => {
    forAll(([cards, pairs]) => {
      const graph = graphOf(cards, pairs);
      expectTidy(graph, finish(layOut(graph)));
    });
  });

  test('stays so as cards arrive and leave', () => {
    forAll(([cards, pairs]) => {
      let layout;
      for (const share of [0.6, 0.8, 1, 0.7, 0.9]) {
        const graph = graphOf(cards.slice(0, Math.ceil(cards.length * share)), pairs);
        layout = finish(layOut(graph, layout));
        expectTidy(graph, layout);
      }
    });
  });

  test('moves no card when a new component arrives', () => {
    forAll(([cards, pairs]) => {
      const before = finish(layOut(graphOf(cards, pairs)));
      const read = cards.findIndex(([kind]) => kind === 'state');
      const grown = graphOf([...cards, ['template', 9]], [...pairs, [read, cards.length]]);
      const after = finish(layOut(grown, before));
      for (const [key, slot] of before.slots) expect(after.slots.get(key)).toEqual(slot);
    });
  });

  test('is reused while the graph keeps its shape', () => {
    const layout = finish(layOut(chain));
    expect(finish(layOut(chain, layout))).toBe(layout);
  });

  test('copes with a ring, and with a chain of two thousand', () => {
    const cards = Array.from({ length: 2000 }, () => ['derived']);
    const pairs = cards.map((_, index) => [index, (index + 1) % cards.length]);
    const { slots, routes } = finish(layOut(graphOf(cards, pairs)));
    expect(new Set([...slots.values()].map(({ x }) => x)).size).toBe(2000);
    expect(routes.size).toBe(2000);
  });
});

describe('hit-testing', () => {
  test('finds each card at its corners, each header, and nothing outside', () => {
    forAll(([cards, pairs]) => {
      const scene = sceneOf(graphOf(cards, pairs));
      const hitAt = hitTester(scene);
      for (const { card, slot } of scene.seats) {
        expect(hitAt(slot).card).toBe(card);
        expect(hitAt({ x: slot.x + slot.width, y: slot.y + slot.height }).card).toBe(card);
      }
      for (const { x, y, group } of scene.boxes) {
        expect(hitAt({ x: x + 20, y: y + 8 })).toEqual({ part: 'header', group });
      }
      expect(hitAt({ x: 0, y: -50 })).toBeUndefined();
    });
  });

  test('tells the badges from their card', () => {
    const graph = graphOf([['state']], []);
    Object.assign(graph.cards[0], { members: [{}, {}], properties: 3 });
    const scene = sceneOf(graph);
    for (const [part, { x, y }] of Object.entries(badgesOf(scene.seats[0]))) {
      expect(hitTester(scene)({ x: x + 4, y: y + 4 }).part).toBe(part);
    }
  });
});

describe('the camera', () => {
  const size = { width: 550, height: 300 };

  test('opens on cards that are large enough to read', () => {
    forAll(([cards, pairs]) => {
      fc.pre(pairs.length > 0);
      const scene = sceneOf(graphOf(cards, pairs));
      const camera = opening(scene, size);
      expect(camera.k).toBeGreaterThanOrEqual(READABLE);
      expect(scene.seats.some(({ slot }) => overlaps(slot, sightOf(camera, size)))).toBe(true);
    });
  });

  test('fits everything, and moves to a card only if it is out of sight', () => {
    const { layout, seats } = sceneOf(chain);
    const whole = fitting(layout.bounds, size);
    for (const { slot } of seats) {
      expect(contains(sightOf(whole, size), slot)).toBe(true);
      expect(revealing(slot, size, whole)).toEqual(whole);
      const moved = revealing(slot, size, { k: 1, x: 9000, y: -9000 });
      expect(contains(sightOf(moved, size), slot)).toBe(true);
    }
  });
});

test('arrow keys follow links sideways, and the column up and down', () => {
  const scene = sceneOf(chain);
  const [state, derived, template, effect] = chain.cards;
  expect(neighbour(scene, undefined, 'down')).toBe(state);
  expect(neighbour(scene, state, 'right')).toBe(derived);
  expect(neighbour(scene, effect, 'left')).toBe(derived);
  expect(neighbour(scene, template, 'down')).toBe(effect);
  expect(neighbour(scene, state, 'left')).toBeUndefined();
});

test('hovering picks out what is upstream and downstream, and not its siblings', () => {
  const keys = (cards) => [...cards].map(({ key }) => key).sort();
  expect(keys(emphasisOf(chain, { hovered: chain.cards[2] }).strong)).toEqual(['c0', 'c1', 'c2']);
  expect(keys(emphasisOf(chain, { search: 'G2' }).found)).toEqual(['c4', 'c5']);
});
