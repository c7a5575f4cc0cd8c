import { BOX_GAP, CARD_WIDTH, contains, grown, middleOf, type Rect } from './layout/geometry.ts';
import type { Scene } from './scene.ts';

/** A point of the scene is drawn at `point * k + (x, y)`. */
export interface Camera {
  x: number;
  y: number;
  k: number;
}

export type Size = Pick<Rect, 'width' | 'height'>;

export const MIN_ZOOM = 0.01;
export const MAX_ZOOM = 3;
/** Names can still be read at this scale. */
export const READABLE = 0.72;
/** A part that does not fit is shown at this scale, from its start. */
const COMFORTABLE = 0.85;
const MARGIN = 10;

/** Shows all of a rectangle. */
export function fitting(bounds: Rect, size: Size): Camera {
  const { width, height } = grown(bounds, MARGIN);
  const k = Math.max(MIN_ZOOM, Math.min(1.1, size.width / width, size.height / height));
  return centredOn(bounds, size, k);
}

function centredOn(rect: Rect, size: Size, k: number): Camera {
  const x = size.width / 2 - (rect.x + rect.width / 2) * k;
  return { k, x, y: size.height / 2 - middleOf(rect) * k };
}

/** Shows everything if it can then be read, and otherwise the card to start at, or where it has the most links. */
export function opening({ layout, projection }: Scene, size: Size, start?: Rect): Camera {
  const whole = fitting(layout.bounds, size);
  if (whole.k >= READABLE) return whole;
  const bounds = grown(layout.bounds, MARGIN);
  // Neighbours lie on both sides of their node, and a change flows to the right of its write.
  if (start) return startingAt(start, bounds, size, projection.part?.subject.type !== 'node');
  const k = Math.max(READABLE, Math.min(1, size.width / bounds.width));
  const [width, height] = [size.width / k, size.height / k];
  const links = new Map<string, number>();
  for (const { from, to } of projection.links) {
    // Causes matter more than their many effects.
    links.set(from.key, (links.get(from.key) ?? 0) + 4);
    links.set(to.key, (links.get(to.key) ?? 0) + 1);
  }
  const busiest = [...links]
    .sort((a, b) => b[1] - a[1])
    .slice(0, 200)
    .flatMap(([key, count]) => {
      const slot = layout.slots.get(key);
      return slot ? [{ ...slot, count }] : [];
    });
  const lefts = new Set(
    busiest.map(({ x }) => clamp(x - 2 * MARGIN, bounds.x, bounds.width - width)),
  );
  // The view starts just above a box, so that the first one in it is whole.
  const starts = [...layout.boxes.values()].map(({ y }) => y - BOX_GAP + 1);
  const tops = busiest.slice(0, 40).map((slot) => {
    const centred = clamp(middleOf(slot) - height / 2, bounds.y, bounds.height - height);
    const near = starts.filter((y) => bounds.height > height && Math.abs(y - centred) < height / 8);
    const [top = centred] = near.sort((a, b) => Math.abs(a - centred) - Math.abs(b - centred));
    return top;
  });
  let best = { x: bounds.x, y: bounds.y, score: 0 };
  for (const x of lefts) {
    for (const y of tops) {
      const inner = { x, y, width: width - CARD_WIDTH, height: height - 2 * MARGIN };
      const nearMiddle = (card: Rect): number => 1 - Math.abs((middleOf(card) - y) / height - 0.5);
      const score = busiest
        .filter((card) => contains(inner, card))
        .reduce((sum, card) => sum + card.count * nearMiddle(card), 0);
      if (score > best.score) best = { x, y, score };
    }
  }
  return { k, x: -best.x * k, y: -best.y * k };
}

function startingAt(start: Rect, bounds: Rect, size: Size, isAtLeft: boolean): Camera {
  const across = Math.min(1, size.width / bounds.width);
  const k = across >= READABLE ? across : COMFORTABLE;
  const [width, height] = [size.width / k, size.height / k];
  const left = isAtLeft ? start.x - 2 * MARGIN : start.x + (start.width - width) / 2;
  const x = clamp(left, bounds.x, bounds.width - width);
  const y = clamp(middleOf(start) - height / 2, bounds.y, bounds.height - height);
  return { k, x: -x * k, y: -y * k };
}

/** Keeps within `slack` of `start`. With no slack there is room to spare, shared on both sides. */
function clamp(value: number, start: number, slack: number): number {
  return slack < 0 ? start + slack / 2 : Math.max(start, Math.min(start + slack, value));
}

/** Moves as little as it can to bring a rectangle into sight, large enough to read. */
export function revealing(rect: Rect, size: Size, camera: Camera): Camera {
  if (camera.k < READABLE / 2) return centredOn(rect, size, READABLE);
  const { k } = camera;
  const { x, y, width, height } = grown(rect, MARGIN);
  return {
    k,
    x: Math.max(-x * k, Math.min(camera.x, size.width - (x + width) * k)),
    y: Math.max(-y * k, Math.min(camera.y, size.height - (y + height) * k)),
  };
}

/** The part of the scene that is in sight. */
export function sightOf({ x, y, k }: Camera, { width, height }: Size): Rect {
  return { x: -x / k, y: -y / k, width: width / k, height: height / k };
}
