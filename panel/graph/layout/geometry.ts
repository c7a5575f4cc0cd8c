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
  /** The width of its first column. The name keeps within that, where no line can cross it. */
  headerWidth: number;
}

/** Places by key, so that they outlast one projection. */
export interface Placement {
  slots: Map<string, Slot>;
  boxes: Map<string, Box>;
}

/** A link on its way to being a line. */
export interface Wire {
  key: string;
  from: Slot;
  to: Slot;
  /** Its height in each of the columns that it passes, in the order of `columnsPassed`. */
  rows: number[];
}

/** Every top, bottom and level line is at a multiple of this, which keeps lines apart. */
export const ROW = 6;
/** The least width of a card. */
export const CARD_WIDTH = 84;
export const BOX_PADDING = 6;
export const BOX_HEADER = 3 * ROW;
/** It leaves one row for a line that comes later. */
export const BOX_GAP = 2 * ROW;

/** A card is taller than its text if one side has more lines than would fit. */
export function heightOf(card: Card, lines: number): number {
  return Math.max(isSink(card) ? 4 : 6, lines + 1) * ROW;
}

/** The space between two cards of a box. No line passes between those of the last column. */
export function gapIn(column: number): number {
  return column === 0 ? ROW : BOX_GAP;
}

export function onRow(y: number): number {
  return Math.round(y / ROW) * ROW;
}

type Ends = Record<'from' | 'to', Pick<Slot, 'column'>>;

export function isForward({ from, to }: Ends): boolean {
  return from.column > to.column;
}

/** A line leaves on the right and arrives on the left, so one that goes back passes its ends too. */
export function countPassed(ends: Ends): number {
  return Math.abs(ends.from.column - ends.to.column - 1);
}

export function columnsPassed(ends: Ends): number[] {
  const { column } = ends.from;
  const length = countPassed(ends);
  return Array.from({ length }, (_, i) => (isForward(ends) ? column - 1 - i : column + i));
}

export function middleOf({ y, height }: Pick<Rect, 'y' | 'height'>): number {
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
