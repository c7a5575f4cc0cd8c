import { Op } from '../../shared/format/events.ts';
import { inNextMicrotask } from '../async/clock.ts';
import type { Recorder } from '../recording/recorder.ts';
import { describeTarget } from '../values/built-ins.ts';
import { targetLabel } from './element-labels.ts';

const page: { event?: unknown } = globalThis;
/** Reading `window.event` takes three times as long as calling its getter. */
const readEvent: () => unknown =
  Object.getOwnPropertyDescriptor(page, 'event')?.get?.bind(page) ?? (() => page.event);

/** The event whose listener is running, unless that is in a shadow tree. */
export function windowEvent(): Event | undefined {
  const event = readEvent();
  return event !== undefined && typeof Event !== 'undefined' && event instanceof Event
    ? event
    : undefined;
}

/** An event that Svelte is handing round, and the one whose handler dispatched it. */
export interface Dispatch {
  event: Event;
  outer: Dispatch | undefined;
}

/**
 * Knows which DOM event is being handled, and when the script that dispatched one has gone on.
 * After a listener that it has called itself, the browser runs microtasks. So if an event is over
 * and none has run, a script dispatched it, and that script is still running.
 */
export class DomEvents {
  readonly #recorder: Recorder;
  /** `window.event` is unset in a shadow tree. */
  #dispatch: Dispatch | undefined;
  #recorded: WeakRef<Event> | undefined;
  /** The event that the writes since the last microtask are put down to. */
  #cause: Dispatch | undefined;
  #isResetDue = false;

  constructor(recorder: Recorder) {
    this.#recorder = recorder;
  }

  /** Returns the dispatch that was under way, for `end`. */
  start(event: Event): Dispatch | undefined {
    const outer = this.#dispatch;
    this.#dispatch = { event, outer };
    // Ahead of any microtask of the handler's own.
    if (this.#recorder.recording) this.#resetSoon();
    return outer;
  }

  end(outer: Dispatch | undefined): void {
    this.#dispatch = outer;
  }

  /** Records the event that is being handled, if it is new. Returns whether there is one. */
  note(): boolean {
    const event = this.#current();
    if (!event) return false;
    if (this.#recorded?.deref() === event) return true;
    this.#recorded = new WeakRef(event);
    const { buffer } = this.#recorder;
    const target = buffer.text(event.target ? describeTarget(event.target) : '');
    this.#recorder.event().push(Op.DomEvent, buffer.text(event.type), target, buffer.tick());
    const label = event.target && targetLabel(event.target);
    if (label) this.#recorder.mark('event-target', 0, 0, label);
    return true;
  }

  /** Takes a write outside any run. Returns whether its code dispatched the event of earlier ones. */
  followsDispatch(): boolean {
    const event = this.#current();
    const cause = this.#cause;
    const follows = cause?.event.eventPhase === 0 && (!event || encloses(event, cause));
    if (cause && !follows) return false;
    this.#cause = event && { event, outer: this.#dispatch };
    if (event) this.#resetSoon();
    return follows;
  }

  #current(): Event | undefined {
    return this.#dispatch?.event ?? windowEvent();
  }

  #resetSoon(): void {
    if (this.#isResetDue) return;
    this.#isResetDue = true;
    inNextMicrotask(this.#reset);
  }

  readonly #reset = (): void => {
    this.#isResetDue = false;
    this.#cause = undefined;
  };
}

/** Whether an event that is under way began before one that is over, and not after it. */
function encloses(event: Event, over: Dispatch): boolean {
  for (let { outer } = over; outer; outer = outer.outer) if (outer.event === event) return true;
  return event.timeStamp < over.event.timeStamp;
}
