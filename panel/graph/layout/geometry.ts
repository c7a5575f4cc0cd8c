import { isSink, type Card, type Group } from '../projection/types.ts';

export interface Point {
  x: number;
  y: number;
}

export interface Rect extends Point {
  width: number;
  height: number;
}

/** A card's place. Effects and templates are in column 0, and the rest count leftwards from it. */
export interface Slot extends Rect {
  column: number;
}

/** The frame round a group. A collapsed group's is not drawn. */
export interface Box extends Rect {
  group: Group;
}

/** Places by key, so that they outlast one projection. */
export interface Placement {
  slots: Map<string, Slot>;
  boxes: Map<string, Box>;
}

export const CARD_WIDTH = 114;
export const SINK_WIDTH = 176;
const GUTTER = 32;
/** Most links end in the last column, and need more lanes. */
const LAST_GUTTER = 60;
export const ROW_GAP = 8;
export const BOX_PADDING = 6;
export const BOX_HEADER = 21;
export const BOX_GAP = 8;

export function slotFor(card: Card, column: number): Slot {
  return {
    column,
    x: columnX(column),
    y: 0,
    width: column === 0 ? SINK_WIDTH : CARD_WIDTH,
    height: isSink(card) ? 20 : 34,
  };
}

export function columnX(column: number): number {
  return column === 0 ? 0 : GUTTER - LAST_GUTTER - column * (CARD_WIDTH + GUTTER);
}

/** The width of the space on the left of a column. */
export function gutterOf(column: number): number {
  return column === 0 ? LAST_GUTTER : GUTTER;
}

export function middleOf({ y, height }: Rect): number {
  return y + height / 2;
}

export function overlaps(a: Rect, b: Rect): boolean {
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}

export function contains({ x, y, width, height }: Rect, point: Point): boolean {
  return point.x >= x && point.x <= x + width && point.y >= y && point.y <= y + height;
}

export function grown({ x, y, width, height }: Rect, by: number): Rect {
  return { x: x - by, y: y - by, width: width + 2 * by, height: height + 2 * by };
}

export function boundsOf(rects: Iterable<Rect>): Rect {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { x, y, width, height } of rects) {
    left = Math.min(left, x);
    top = Math.min(top, y);
    right = Math.max(right, x + width);
    bottom = Math.max(bottom, y + height);
  }
  if (left > right) return { x: 0, y: 0, width: 0, height: 0 };
  return { x: left, y: top, width: right - left, height: bottom - top };
}
