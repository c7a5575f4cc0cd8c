import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { fitting, opening, READABLE, revealing, sightOf } from '../../panel/graph/camera.ts';
import { emphasisOf } from '../../panel/graph/emphasis.ts';
import { badgesOf, hitTester } from '../../panel/graph/hit-test.ts';
import { contains, overlaps } from '../../panel/graph/layout/geometry.ts';
import { neighbour } from '../../panel/graph/navigation.ts';
import { flows, forAll, graphOf, sceneOf } from './graphs.js';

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
    forAll(flows, ([cards, pairs]) => {
      const graph = graphOf(cards, pairs);
      expectTidy(graph, sceneOf(graph).layout);
    });
  });

  test('stays so as cards arrive and leave', () => {
    forAll(flows, ([cards, pairs]) => {
      let scene;
      for (const share of [0.6, 0.8, 1, 0.7, 0.9]) {
        const graph = graphOf(cards.slice(0, Math.ceil(cards.length * share)), pairs);
        scene = sceneOf(graph, scene);
        expectTidy(graph, scene.layout);
      }
    });
  });

  test('moves no card when a new component arrives, or a write, while there is a port for it', () => {
    forAll(flows, ([cards, pairs]) => {
      const before = sceneOf(graphOf(cards, pairs));
      const hasPort = (index) => pairs.filter(([from]) => from === index).length < 5;
      const read = cards.findIndex(([kind], index) => kind === 'state' && hasPort(index));
      const parts = [
        [...cards, ['effect', 9]],
        [...pairs, [read, cards.length]],
      ];
      const grown = sceneOf(graphOf(...parts), before);
      const written = sceneOf(graphOf(...parts, [[cards.length, read]]), grown);
      for (const { layout } of [grown, written]) {
        expect([...layout.slots].slice(0, -1)).toEqual([...before.layout.slots]);
      }
    });
  });

  test('is reused while the graph keeps its shape', () => {
    const scene = sceneOf(chain);
    expect(sceneOf(chain, scene).layout).toBe(scene.layout);
  });

  test('keeps properties straight after their root', () => {
    forAll(flows, ([cards, pairs]) => {
      const graph = graphOf(cards, pairs);
      const [root, ...rest] = graph.cards.filter(
        ({ kind, group }) => kind === 'state' && group.key === 'g0',
      );
      const properties = rest.slice(-2);
      for (const card of properties) card.root = root;
      const { seats, layout } = sceneOf(graph);
      const column = seats
        .filter(({ slot }) => slot.column === layout.slots.get(root?.key)?.column)
        .sort((a, b) => a.slot.y - b.slot.y)
        .map(({ card }) => card);
      const after = column.slice(column.indexOf(root) + 1).slice(0, properties.length);
      expect(new Set(after)).toEqual(new Set(properties));
    });
  });

  test('copes with a ring, and with a chain of two thousand', () => {
    const cards = Array.from({ length: 2000 }, () => ['derived']);
    const pairs = cards.map((_, index) => [index, (index + 1) % cards.length]);
    const { slots, routes } = sceneOf(graphOf(cards, pairs)).layout;
    expect(new Set([...slots.values()].map(({ x }) => x)).size).toBe(2000);
    expect(routes.size).toBe(2000);
  });
});

describe('hit-testing', () => {
  test('finds each card at its corners, each header, and nothing outside', () => {
    forAll(flows, ([cards, pairs]) => {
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
    forAll(flows, ([cards, pairs]) => {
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
