import type { InputAction, Point, Target } from '../../shared/format/input-marks.ts';
import { clock } from '../async/clock.ts';
import type { Context } from '../causes/context.ts';
import { modifiersOf, pointOf, spotOf } from './spots.ts';
import type { Step, Steps } from './steps.ts';
import { controlOf, describe, identityOf } from './targets.ts';
import { elementOf, isConnected, isShown, outwards } from '../dom/tree.ts';

/** A scroll that comes this soon after the wheel, a finger or another such scroll is the user's. */
const SCROLL_PAUSE_MS = 500;

/** Input that becomes a step only if something is recorded while it lasts. */
interface Movement {
  /** The element, and those that it was in. */
  way: WeakRef<Element>[];
  context: Context;
  start: number;
  activity: number;
  step?: Step;
  /** It has gone on since its step was written. */
  hasMoved: boolean;
}

interface Hover extends Movement {
  point: Point;
  identity: Target;
}

interface Scroll extends Movement {
  /** Set while the wheel has scrolled nothing. */
  wheel?: { point: Point; delta: Point; modifiers: ReturnType<typeof modifiersOf> };
}

/** Records the hovers and scrolls that mattered. Their events read no layout and search nothing. */
export class Movements {
  readonly #steps: Steps;
  #hover: Hover | undefined;
  #scroll: Scroll | undefined;
  #activityAtExit: number | undefined;
  #scrolledAt = -Infinity;

  constructor(steps: Steps) {
    this.#steps = steps;
    steps.waiting.push((isOver) => {
      this.#settleHover(isOver);
      this.#settleScroll(isOver);
    });
  }

  /** What the app does about the pointer's leaving belongs to where it goes. */
  out(): void {
    this.#settleHover(true);
    this.#activityAtExit = this.#steps.activity;
  }

  hover(event: MouseEvent, context: Context): void {
    const activity = this.#activityAtExit ?? this.#steps.activity;
    this.#activityAtExit = undefined;
    const point = pointOf(event);
    if (this.#hover) return void Object.assign(this.#hover, { point, context, hasMoved: true });
    const hit = elementOf(event);
    if (!hit) return;
    const element = controlOf(hit);
    this.#hover = { ...begin(element, context, activity), point, identity: identityOf(element) };
  }

  wheel(event: WheelEvent, context: Context): void {
    const element = elementOf(event);
    if (clock() - this.#scrolledAt > SCROLL_PAUSE_MS) this.#steps.settle(true);
    this.#scrolledAt = clock();
    const wheel = { point: pointOf(event), delta: { x: 0, y: 0 }, modifiers: modifiersOf(event) };
    const scroll = (this.#scroll ??= { ...begin(element, context, this.#steps.activity), wheel });
    if (!scroll.wheel) return;
    scroll.wheel.delta.x += event.deltaX;
    scroll.wheel.delta.y += event.deltaY;
    scroll.hasMoved = true;
  }

  /** `isHeld` says that a finger or a scroll bar is moving the page. */
  scroll(event: Event, contextOf: () => Context, isHeld: boolean): void {
    if (!isHeld && clock() - this.#scrolledAt > SCROLL_PAUSE_MS) return;
    this.#scrolledAt = clock();
    const element = elementOf(event);
    const [known, context] = [this.#scroll, contextOf()];
    if (known?.wheel) {
      Object.assign(known, { wheel: undefined, way: begin(element, context, 0).way });
    } else if (known?.way[0]?.deref() !== element) {
      // Either the app keeps another element in step, or the user has gone on to it.
      this.#settleScroll(true);
    }
    this.#scroll ??= begin(element, context, this.#steps.activity);
    this.#scroll.hasMoved = true;
  }

  /** Any scroll that follows a click or a key is its result. */
  interrupt(): void {
    this.#scrolledAt = -Infinity;
  }

  #settleHover(isOver: boolean): void {
    const hover = this.#hover;
    if (isOver) this.#hover = undefined;
    if (!hover || hover.context.id === 0 || !this.#isDue(hover)) return;
    const written = hover.step?.action;
    if (written && !isOver) return;
    const way = hover.way.map((one) => one.deref());
    const element = way.find((one) => one && isConnected(one) && isShown(one));
    if (!element) return;
    const spot = spotOf(element, hover.point, element === way[0] ? hover.identity : undefined);
    if (written?.kind !== 'hover') this.#write(hover, { kind: 'hover', ...spot });
    else if (element === way[0]) this.#write(hover, { ...written, position: spot.position });
  }

  #settleScroll(isOver: boolean): void {
    const scroll = this.#scroll;
    if (isOver) this.#scroll = undefined;
    if (!scroll || !this.#isDue(scroll)) return;
    const { wheel, way, step } = scroll;
    const written = step?.action;
    if (wheel) {
      const element = way.map((one) => one.deref()).find((one) => one && isConnected(one));
      if (!element || scroll.context.id === 0) return;
      const spot = written?.kind === 'wheel' ? written : spotOf(element, wheel.point);
      const turn = { delta: { ...wheel.delta }, modifiers: wheel.modifiers };
      return this.#write(scroll, { ...spot, kind: 'wheel', ...turn });
    }
    const element = way[0]?.deref();
    if (way.length > 0 && !(element && isConnected(element))) return;
    const [x, y] = element ? [element.scrollLeft, element.scrollTop] : [scrollX, scrollY];
    const target = written?.kind === 'scroll' ? written.target : element && describe(element);
    this.#write(scroll, { kind: 'scroll', target, to: { x: Math.round(x), y: Math.round(y) } });
  }

  #isDue({ hasMoved, activity }: Movement): boolean {
    return hasMoved && this.#steps.activity > activity;
  }

  #write(movement: Movement, action: InputAction): void {
    const { context, start } = movement;
    movement.hasMoved = false;
    if (movement.step) this.#steps.replace(movement.step, action);
    else movement.step = this.#steps.add(action, { start });
    this.#steps.link(movement.step, context);
  }
}

function begin(element: Element | undefined, context: Context, activity: number): Movement {
  const way = [...outwards(element)].map((one) => new WeakRef(one));
  return { way, context, start: clock(), activity, hasMoved: true };
}
