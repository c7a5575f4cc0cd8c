import { MODIFIERS } from '../../shared/format/input-marks.ts';
import type { Modifier, Point, Spot, Target } from '../../shared/format/input-marks.ts';
import { describe } from './targets.ts';
import { boxOf } from '../dom/tree.ts';

/** Where a point of the window is in an element. It needs the page's layout. */
export function spotOf(element: Element, { x, y }: Point, identity?: Target): Spot {
  const box = boxOf(element);
  return {
    target: describe(element, identity),
    position: { x: Math.round(x - box.x), y: Math.round(y - box.y) },
    size: { width: Math.round(box.width), height: Math.round(box.height) },
  };
}

export function pointOf({ clientX, clientY }: MouseEvent): Point {
  return { x: clientX, y: clientY };
}

export function modifiersOf(event: MouseEvent | KeyboardEvent): Modifier[] {
  return MODIFIERS.filter((name) => event.getModifierState(name));
}
