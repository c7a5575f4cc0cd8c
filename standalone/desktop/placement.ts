import type { Rectangle } from 'electron';
import * as v from 'valibot';

/** The least at which the panel works. */
export const SMALLEST = { width: 550, height: 300 };
const FIRST = { width: 1200, height: 760 };

const whole = v.pipe(v.number(), v.safeInteger());
export const placementSchema = v.object({
  x: whole,
  y: whole,
  width: whole,
  height: whole,
  isMaximized: v.boolean(),
});

/** A window's bounds when it is not maximised, and whether it is. */
export type Placement = v.InferOutput<typeof placementSchema>;

/**
 * Where to open a window, given the work area of each display, the main one first. Displays come
 * and go, so the window is kept within the one that has most of it, or centred on the main one.
 */
export function boundsWithin(areas: [Rectangle, ...Rectangle[]], saved?: Rectangle): Rectangle {
  const home = saved && areas.reduce((a, b) => (overlap(b, saved) > overlap(a, saved) ? b : a));
  const area = home ?? areas[0];
  const size = saved ?? FIRST;
  const width = clamp(size.width, SMALLEST.width, area.width);
  const height = clamp(size.height, SMALLEST.height, area.height);
  const centre = { x: area.x + (area.width - width) / 2, y: area.y + (area.height - height) / 2 };
  const { x, y } = saved && overlap(area, saved) > 0 ? saved : centre;
  return {
    x: Math.round(clamp(x, area.x, area.x + area.width - width)),
    y: Math.round(clamp(y, area.y, area.y + area.height - height)),
    width,
    height,
  };
}

function overlap(a: Rectangle, b: Rectangle): number {
  const width = Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x);
  const height = Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y);
  return Math.max(0, width) * Math.max(0, height);
}

function clamp(value: number, least: number, most: number): number {
  return Math.min(most, Math.max(least, value));
}
