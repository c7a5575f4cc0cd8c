import { describe, expect, test } from 'vitest';
import { draw } from '../../panel/graph/drawing/draw.ts';
import { BOX_HEADER, contains, grown, overlaps } from '../../panel/graph/layout/geometry.ts';
import { MAX_STEPS } from '../../panel/graph/layout/layout.ts';
import { flows, forAll, graphOf, sceneOf, tangles } from './graphs.js';

/** Lines that run side by side are at least this far apart. */
const APART = 3;

function stretchesOf({ routes }) {
  return [...routes].flatMap(([key, { points }]) =>
    points.slice(1).map((b, i) => {
      const a = points[i];
      const [x, y] = [Math.min(a.x, b.x), Math.min(a.y, b.y)];
      return { key, x, y, width: Math.abs(a.x - b.x), height: Math.abs(a.y - b.y) };
    }),
  );
}

/** Pairs of stretches that lie along each other, or meet end to end. */
function shared(stretches, [along, across, length]) {
  const list = stretches.filter((one) => one[length] > 0).sort((a, b) => a[across] - b[across]);
  const pairs = [];
  for (const [i, a] of list.entries()) {
    for (let j = i + 1; j < list.length && list[j][across] - a[across] < APART; j++) {
      const b = list[j];
      if (a[along] <= b[along] + b[length] && b[along] <= a[along] + a[length]) pairs.push([a, b]);
    }
  }
  return pairs;
}

function crossingsIn(layout) {
  const stretches = stretchesOf(layout);
  const [level, upright] = ['width', 'height'].map((size) =>
    stretches.filter((one) => one[size] > 0),
  );
  return level.flatMap((a) => upright.filter((b) => overlaps(a, b))).length;
}

function expectFollowable({ projection: { links, writes }, layout, seats, boxes }) {
  const stretches = stretchesOf(layout);
  expect(stretches.filter(({ width, height }) => width > 0 === height > 0)).toEqual([]);
  expect(shared(stretches, ['x', 'y', 'width'])).toEqual([]);
  expect(shared(stretches, ['y', 'x', 'height'])).toEqual([]);

  // A line may touch the sides of its own cards, and keeps clear of the tops and bottoms of all.
  const cards = seats.map(({ slot }) => ({ ...slot, y: slot.y - 2, height: slot.height + 4 }));
  const names = boxes.map(({ x, y, headerWidth }) => ({
    x,
    y,
    width: headerWidth + 6,
    height: BOX_HEADER - 2,
  }));
  const obstacles = [...cards, ...names];
  expect(stretches.filter((one) => obstacles.some((rect) => overlaps(one, rect)))).toEqual([]);

  const astray = [...links, ...writes].filter(({ key, from, to }) => {
    const { points } = layout.routes.get(key);
    const [source, target] = [layout.slots.get(from.key), layout.slots.get(to.key)];
    const leaves = points[0].x === source.x + source.width && points[1].x > points[0].x;
    const arrives = points.at(-1).x === target.x && points.at(-2).x < target.x - 6;
    return !(leaves && arrives && contains(source, points[0]) && contains(target, points.at(-1)));
  });
  expect(astray.map(({ key }) => key)).toEqual([]);
  expect(stretches.filter((one) => !contains(layout.bounds, one))).toEqual([]);
  const slots = seats.map(({ slot }) => slot);
  expect(slots.filter((a) => slots.some((b) => a !== b && overlaps(a, b)))).toEqual([]);
}

const fan = (count) =>
  graphOf(
    [['state'], ...Array.from({ length: count }, (_, i) => ['template', i % 5])],
    Array.from({ length: count }, (_, i) => [0, i + 1]),
  );

describe('a line', () => {
  test('has its own ports and its own way, round cards and the names of groups', () => {
    forAll(flows, (parts) => expectFollowable(sceneOf(graphOf(...parts))));
  });

  test('has them too if it goes back, loops or is a write', () => {
    forAll(tangles, (parts) => expectFollowable(sceneOf(graphOf(...parts))), 25);
  });

  test('still has them as cards arrive and leave', () => {
    const check = ([cards, ...lines]) => {
      let scene;
      for (const share of [0.6, 0.8, 1, 0.7, 0.9]) {
        const some = cards.slice(0, Math.ceil(cards.length * share));
        scene = sceneOf(graphOf(some, ...lines), scene);
        expectFollowable(scene);
      }
    };
    forAll(tangles, check, 20);
  });

  test('crosses no other in a tree, whatever order its cards come in', () => {
    const cards = [
      ['state'],
      ...['derived', 'template'].flatMap((kind, i) =>
        Array.from({ length: 3 + 6 * i }, () => [kind]),
      ),
    ];
    const pairs = cards.slice(1).map((_, i) => [i < 3 ? 0 : (i * 7) % 4, i + 1]);
    expect(crossingsIn(sceneOf(graphOf(cards, pairs)).layout)).toBe(0);
    expect(crossingsIn(sceneOf(fan(30)).layout)).toBe(0);
  });

  test('is straight along a chain', () => {
    const chain = graphOf(
      [['state'], ['derived'], ['template']],
      [
        [0, 1],
        [1, 2],
      ],
    );
    const { routes } = sceneOf(chain).layout;
    expect([...routes.values()].map(({ points }) => points.length)).toEqual([2, 2]);
  });

  test('makes its card taller if there is no port left', () => {
    const [five, many] = [sceneOf(fan(5)), sceneOf(fan(200))];
    expect(five.seats[0].slot.height).toBe(sceneOf(fan(1)).seats[0].slot.height);
    expect(many.seats[0].slot.height).toBeGreaterThan(200 * APART);
    expectFollowable(many);
  });

  test('is a plain curve only past the limit, and then the longest are', () => {
    const cards = [...Array.from({ length: 220 }, () => ['derived']), ['template']];
    const pairs = cards.slice(1).flatMap((_, i) => [
      [i, i + 1],
      [i, cards.length - 1],
    ]);
    const routes = [...sceneOf(graphOf(cards, pairs)).layout.routes.values()];
    const spans = (list) => list.map(({ from, to }) => from.column - to.column);
    const own = spans(routes.filter(({ rows }) => rows));
    const plain = spans(routes.filter(({ rows }) => !rows));
    const steps = own.reduce((a, b) => a + b);
    expect(steps).toBeLessThanOrEqual(MAX_STEPS);
    expect(steps + Math.min(...plain)).toBeGreaterThan(MAX_STEPS);
    expect(Math.max(...own)).toBeLessThanOrEqual(Math.min(...plain));
  });
});

test.each(['hovered', 'selected'])('the lines of a %s card are drawn last, and thickest', (how) => {
  const cards = [['state'], ['derived'], ['effect'], ['state'], ['template']];
  const scene = sceneOf(
    graphOf(
      cards,
      [
        [0, 1],
        [1, 2],
        [3, 4],
      ],
      [[2, 3]],
    ),
  );
  const keys = new Map(
    [...scene.layout.routes].map(([key, { path }]) => [path, key.replaceAll('\n', ' ')]),
  );
  const drawn = [];
  const path = (data, ink) => keys.has(data) && drawn.push({ key: keys.get(data), ...ink });
  const links = new Set(['c0\nc1', 'c1\nc2']);
  const emphasis = { [how]: scene.projection.cards[2], links, found: new Set() };
  const sight = grown(scene.layout.bounds, 10);
  draw({ path, rect() {}, text() {} }, { scene, emphasis, sight, scale: 1, glow: 0 });
  const [other, upstream, ...own] = drawn;
  expect(drawn.map(({ key }) => key)).toEqual(['c3 c4', 'c0 c1', 'c1 c2', 'c2 c3']);
  expect(other.alpha).toBeLessThan(1);
  expect(own.map(({ width, dashed }) => [width > upstream.width, dashed])).toEqual([
    [true, false],
    [true, true],
  ]);
});
