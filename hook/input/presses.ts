import {
  BUTTONS,
  type InputAction,
  type Point,
  type Spot,
} from '../../shared/format/input-marks.ts';
import type { Context } from '../causes/context.ts';
import { isSetWhole } from './fields.ts';
import { modifiersOf, pointOf, spotOf } from './spots.ts';
import type { Step, Steps } from './steps.ts';
import { controlOf } from './targets.ts';
import { elementOf, matches } from '../dom/tree.ts';

const DRAG_PIXELS = 5;
const MAX_POINTS = 40;

interface Press {
  step: Step;
  click: Extract<InputAction, { kind: 'click' }>;
  /** In the window. The first is where it began. */
  points: Point[];
  latest: Point;
  /** How far apart points are kept. It grows with the path. */
  spacing: number;
  isNative: boolean;
  drop?: Spot;
}

/** Records clicks and drags. The target is described at the press, before the app can change it. */
export class Presses {
  /** A finger or a scroll bar is moving the page. */
  isScrolling = false;
  readonly #steps: Steps;
  #press: Press | undefined;

  constructor(steps: Steps) {
    this.#steps = steps;
  }

  down(event: PointerEvent, context: Context): void {
    if (!event.isPrimary) return this.#steps.refuse('touch');
    this.end();
    const hit = elementOf(event);
    this.isScrolling = hit !== undefined && isOnScrollBar(event, hit);
    const element = hit && controlOf(hit);
    if (!element || this.isScrolling) return;
    // Such a field's new value is the step. Its list or picker is the browser's own.
    if (isSetWhole(element) || matches(element, 'option, :disabled')) return;
    const latest = pointOf(event);
    // The others are Back and Forward.
    const button = BUTTONS[event.button];
    if (!button) return;
    const pressed = { button, modifiers: modifiersOf(event) };
    const click = { kind: 'click', count: 1, ...spotOf(element, latest), ...pressed } as const;
    const step = this.#steps.add(click, { element, context });
    this.#press = { step, click, points: [latest], latest, spacing: DRAG_PIXELS, isNative: false };
  }

  /** Only the mouse's own event says which click of a series it is. */
  count({ detail }: MouseEvent): void {
    const { last } = this.#steps;
    if (detail < 2 || last?.action?.kind !== 'click') return;
    this.#steps.replace(last, { ...last.action, count: detail });
  }

  /** A screen reader clicks with no pointer and no key. */
  clickAlone(event: MouseEvent, context: Context): void {
    const hit = elementOf(event);
    if (!hit) return;
    const element = controlOf(hit);
    const spot = spotOf(element, { x: 0, y: 0 });
    const position = { x: spot.size.width / 2, y: spot.size.height / 2 };
    const click = { kind: 'click', count: 1, button: 'left', ...spot, position } as const;
    this.#steps.add({ ...click, modifiers: [] }, { element, context });
  }

  move(event: MouseEvent): void {
    const press = this.#press;
    if (!press) return;
    // A button that is let go outside the window, or over a context menu, sends no event.
    if (event.type === 'pointermove' && event.buttons === 0) return this.end();
    press.latest = pointOf(event);
    if (distance(press.latest, press.points.at(-1)) <= press.spacing) return;
    if (press.points.push(press.latest) <= MAX_POINTS) return;
    press.points = press.points.filter((_, index) => index % 2 === 0);
    press.spacing *= 2;
  }

  startNative(): void {
    if (this.#press) this.#press.isNative = true;
  }

  drop(event: DragEvent, context: Context): void {
    const element = elementOf(event);
    const press = this.#press;
    if (press?.isNative) {
      press.latest = pointOf(event);
      press.drop = element && spotOf(element, press.latest);
    } else {
      this.#steps.refuse('file', { element, context });
    }
  }

  /** The browser has taken the pointer over, for a native drag or to scroll. */
  cancel(): void {
    const press = this.#press;
    if (!press || press.isNative) return;
    this.#steps.replace(press.step, null);
    this.#press = undefined;
    this.isScrolling = true;
  }

  end(): void {
    const press = this.#press;
    this.#press = undefined;
    if (!press || (press.points.length === 1 && !press.isNative)) return;
    const { step, latest, isNative, drop } = press;
    const { target, position, size, button, modifiers } = press.click;
    const [first = latest, ...rest] = press.points;
    if (distance(latest, rest.at(-1)) > 0) rest.push(latest);
    const points = rest.map(({ x, y }) => ({
      x: Math.round(position.x + x - first.x),
      y: Math.round(position.y + y - first.y),
    }));
    const drag = { target, position, size, button, modifiers, points, isNative, drop };
    this.#steps.replace(step, { kind: 'drag', ...drag });
  }
}

function distance(a: Point, b: Point | undefined): number {
  return b ? Math.hypot(a.x - b.x, a.y - b.y) : Infinity;
}

function isOnScrollBar(event: MouseEvent, element: Element): boolean {
  const isPage = element === document.documentElement;
  const [x, y] = isPage ? [event.clientX, event.clientY] : [event.offsetX, event.offsetY];
  const { clientWidth, clientHeight, scrollWidth, scrollHeight } = element;
  if (clientWidth === 0) return false;
  return (
    (x >= clientWidth && scrollHeight > clientHeight) ||
    (y >= clientHeight && scrollWidth > clientWidth)
  );
}
