import { clock, later } from '../async/clock.ts';
import { isTextField, nameOfTarget } from '../dom/element-labels.ts';
import { hidesKeys, isSecret } from '../dom/secret-fields.ts';
import { excerpt } from '../values/built-ins.ts';
import type { ContextLog } from './context-log.ts';
import { Source, type Description } from './context.ts';
import { typedIn } from './typed-text.ts';

/** The events that are needed to tell one gesture from the next, whether or not the app listens. */
export const INPUT_EVENTS = [
  ...['pointerdown', 'pointermove', 'pointerup', 'pointercancel', 'mousedown', 'mouseup', 'click'],
  ...['dragstart', 'dragend', 'keydown', 'keyup', 'input'],
];

const DOWN = /^(pointerdown|mousedown|touchstart)$/;
const UP = /^(pointerup|mouseup|touchend|pointercancel|touchcancel|dragend)$/;
const MOVE = /^((pointer|mouse|touch)(move|over|out|enter|leave)|drag\w*|drop)$/;
const TYPING = /^(beforeinput|input|composition\w+)$/;
const SCROLL = /^(wheel|scroll|scrollend)$/;
/** The browser sends these as a part of some other input. */
const FOLLOWS =
  /^(click|dblclick|auxclick|contextmenu|focus\w*|blur|change|input|submit|reset|formdata|invalid|select\w*|\w+pointercapture|copy|cut|paste|beforetoggle|cancel)$/;
const EDITS = /^(.|Backspace|Delete|Shift|Dead|Process|Unidentified)$/u;

const MODIFIERS = ['Control', 'Alt', 'Shift', 'Meta'];

const DRAG_PIXELS = 5;
const TYPING_PAUSE_MS = 1000;
/** Also how long after a finger is lifted its click may come. */
const MOVING_PAUSE_MS = 500;

interface Press {
  source: Source;
  x: number;
  y: number;
  /** Unset while it is held. */
  endedAt?: number;
  isTouch: boolean;
  hasClicked: boolean;
}

/** Puts the events of one click, one drag or one burst of typing together. */
export class Gestures {
  readonly #log: ContextLog;
  /** The latest events' sources, by their time stamps. */
  readonly recent = new Map<number, Source>();
  #press: Press | undefined;
  #key: Source | undefined;
  #modifier: Source | undefined;
  /** The latest click, drag or key. Typing after it is another burst. */
  #lastInput: Source | undefined;
  /** The input that this task is handling. */
  #active: Source | undefined;
  readonly #bursts = new Map<string, { source: Source; last: number; target?: WeakRef<object> }>();

  constructor(log: ContextLog) {
    this.#log = log;
  }

  /** Undefined for an event that is no part of the user's input. Call it once for each event. */
  sourceOf(event: Event): Source | undefined {
    const source = this.#pointer(event) ?? this.#keyboard(event);
    if (!source) return this.#other(event);
    if (source.id === 0) source.start = clock();
    if (MOVE.test(event.type)) return source;
    return this.#handle(event, source);
  }

  #handle(event: Event, source: Source): Source {
    if (!this.#active) later(() => (this.#active = undefined), 0);
    this.#active = source;
    this.recent.set(event.timeStamp, source);
    for (const [stamp] of this.recent) if (this.recent.size > 100) this.recent.delete(stamp);
    return source;
  }

  #pointer(event: Event): Source | undefined {
    const { type } = event;
    const mouse = event instanceof MouseEvent ? event : undefined;
    let press = this.#press;
    // A button that is let go outside the window sends no event.
    if (type === 'pointermove' && mouse?.buttons === 0 && event.isTrusted)
      this.#press = press = undefined;
    const isHeld = press !== undefined && press.endedAt === undefined;
    const isOpen =
      press && !press.hasClicked && clock() - (press.endedAt ?? clock()) < MOVING_PAUSE_MS;

    if (type === 'pointerdown' || (DOWN.test(type) && !isHeld && !(isOpen && press?.isTouch))) {
      const source = new Source('event', { type, ...describe(event) });
      const isTouch = 'pointerType' in event && event.pointerType !== 'mouse';
      const [x, y] = [mouse?.clientX ?? NaN, mouse?.clientY ?? NaN];
      this.#press = { source, x, y, isTouch, hasClicked: false };
      return source;
    }
    if (press && isOpen && (DOWN.test(type) || UP.test(type))) {
      // A native drag cancels the pointer, and goes on.
      const goesOn = type === 'pointercancel' && press.source.description.action === 'drag';
      if (UP.test(type) && !goesOn) press.endedAt = clock();
      return press.source;
    }
    if (press && isHeld && MOVE.test(type)) {
      const moved = mouse ? Math.hypot(mouse.clientX - press.x, mouse.clientY - press.y) : 0;
      if (moved > DRAG_PIXELS || type === 'dragstart') this.#name(press.source, { action: 'drag' });
      return press.source;
    }
    if (type !== 'click') return undefined;
    if (press && isOpen && !isHeld && (mouse?.detail !== 0 || !event.isTrusted)) {
      press.hasClicked = true;
      const { action = 'click' } = press.source.description;
      return this.#name(press.source, { action });
    }
    // That of a key, or the one that a label passes on.
    if (event.isTrusted && this.#active) return this.#active;
    return this.#name(new Source('event', describe(event)), { action: 'click' });
  }

  #keyboard(event: Event): Source | undefined {
    const { type } = event;
    if (type === 'keyup' || type === 'keypress') return this.#key;
    const key = type === 'keydown' && event instanceof KeyboardEvent ? event : undefined;
    if (!key && !TYPING.test(type)) return undefined;
    const [target] = event.composedPath();
    const edits = !key || (EDITS.test(key.key) && !key.ctrlKey && !key.metaKey);
    if (edits && target && isTextField(target)) {
      const source = this.#burst('type', TYPING_PAUSE_MS, event, target);
      if (key) this.#key = source;
      return type === 'input' ? this.#name(source, { text: typedIn(target) }) : source;
    }
    if (!key) return undefined;
    return key.repeat && this.#key ? this.#key : this.#pressKey(key, target);
  }

  /** A modifier and the key that follows it are one interaction, like `Control+k`. */
  #pressKey(event: KeyboardEvent, target: EventTarget | undefined): Source {
    const held = MODIFIERS.filter((name) => name !== event.key && event.getModifierState(name));
    // With a modifier, a key can still be a part of a password.
    const isHidden =
      target instanceof Element &&
      (isSecret(target) ||
        hidesKeys(target) ||
        (isTextField(target) && typedIn(target) === undefined));
    const key = event.key === ' ' ? 'Space' : excerpt(event.key, 30);
    const text = isHidden && EDITS.test(event.key) ? undefined : [...held, key].join('+');
    const source = (held.length > 0 && this.#modifier) || new Source('event', describe(event));
    this.#key = source;
    this.#modifier = MODIFIERS.includes(event.key) ? source : undefined;
    if (!this.#modifier) return this.#name(source, { action: 'key', text });
    Object.assign(source.description, { action: 'key', text });
    return source;
  }

  #other(event: Event): Source | undefined {
    const { type } = event;
    if (event.isTrusted && this.#active && FOLLOWS.test(type)) return this.#active;
    if (MOVE.test(type)) return this.#burst('hover', MOVING_PAUSE_MS, event);
    if (SCROLL.test(type)) return this.#burst('scroll', MOVING_PAUSE_MS, event);
    if (type === 'resize') return this.#burst(type, MOVING_PAUSE_MS, event);
    if (type !== 'input' && type !== 'change') return undefined;
    // A slider sends many, and a list's choice comes with no event of the pointer.
    const press = this.#press?.endedAt === undefined ? this.#press : undefined;
    const source = press?.source ?? new Source('event', { type: 'change', ...describe(event) });
    return this.#handle(event, source);
  }

  #burst(
    name: 'type' | 'hover' | 'scroll' | 'resize',
    pause: number,
    event: Event,
    target?: object,
  ): Source {
    const now = clock();
    let burst = this.#bursts.get(name);
    const isInterrupted = (this.#lastInput?.serial ?? 0) > (burst?.source.serial ?? 0);
    if (!burst || now - burst.last > pause || burst.target?.deref() !== target || isInterrupted) {
      burst = { source: new Source('event'), last: now, target: target && new WeakRef(target) };
      this.#bursts.set(name, burst);
    }
    burst.last = now;
    const { source } = burst;
    if (source.id !== 0) return source;
    // Until something happens, it is named after where it has got to.
    const what = name === 'resize' ? { type: name } : { action: name };
    source.start = now;
    source.description = { ...what, ...describe(event) };
    return source;
  }

  /** The user has done something, which is recorded even if the app does nothing about it. */
  #name(source: Source, more: Description): Source {
    const { description } = source;
    const isKnown =
      source.id !== 0 &&
      description.input &&
      !('text' in more) &&
      description.action === more.action;
    this.#lastInput = source;
    Object.assign(description, more, { input: true });
    if (source.id === 0) source.start = clock();
    if (!isKnown) this.#log.describe(source);
    return source;
  }
}

function describe(event: Event): Description {
  const [target = globalThis] = event.composedPath();
  return nameOfTarget(target);
}
