import fc from 'fast-check';
import { expect, test } from 'vitest';
import { boundsWithin } from '../../standalone/desktop/placement.ts';

const main = { x: 0, y: 25, width: 1440, height: 875 };
const left = { x: -1920, y: 0, width: 1920, height: 1080 };
const onLeft = { x: -1800, y: 100, width: 1600, height: 700 };

test('a first window is centred on the main display', () => {
  expect(boundsWithin([main, left])).toEqual({ x: 120, y: 83, width: 1200, height: 760 });
});

test('a window opens where it was, or on the main display if its own has gone', () => {
  expect(boundsWithin([main, left], onLeft)).toEqual(onLeft);
  expect(boundsWithin([main], onLeft)).toEqual({ x: 0, y: 113, width: 1440, height: 700 });
});

test('whatever was saved, the window is usable and all on one display', () => {
  const any = fc.integer({ min: -5000, max: 5000 });
  const saved = fc.record({ x: any, y: any, width: any, height: any });
  const property = fc.property(saved, (rectangle) => {
    const { x, y, width, height } = boundsWithin([main, left], rectangle);
    const holds = (area) =>
      x >= area.x &&
      y >= area.y &&
      x + width <= area.x + area.width &&
      y + height <= area.y + area.height;
    return width >= 550 && height >= 300 && [main, left].some(holds);
  });
  fc.assert(property, { seed: 5, numRuns: 1000 });
});
