import type { InputAction, InputDetail, Unrepeatable } from '../../shared/format/input-marks.ts';
import { clock } from '../async/clock.ts';
import { Source, type Context } from '../causes/context.ts';
import type { Recorder } from '../recording/recorder.ts';
import { masked } from '../values/secret-texts.ts';
import { describe } from './targets.ts';

/** An interaction enters the trace when something happens in it, which can be some steps later. */
const MAX_UNLINKED = 20;
const MAX_TEXT = 100_000;

export interface Step {
  readonly id: number;
  readonly element: WeakRef<Element> | undefined;
  action: InputAction | null;
  readonly sources: Set<Source>;
  /** How many of those the trace knows it to have. */
  linked: number;
}

interface About {
  element?: Element;
  context?: Context;
  start?: number;
  path?: string;
}

/** Writes the steps of the user's input to the trace. */
export class Steps {
  last: Step | undefined;
  /** Each records input that has turned out to matter. With `isOver`, other input is following. */
  readonly waiting: ((isOver: boolean) => void)[] = [];
  readonly #recorder: Recorder;
  #unlinked: Step[] = [];
  #nextId = 1;
  #marks = 0;

  constructor(recorder: Recorder) {
    this.#recorder = recorder;
  }

  /** Grows when anything is recorded but input. */
  get activity(): number {
    return this.#recorder.buffer.at - this.#marks;
  }

  add(
    action: InputAction,
    { element, context, start = clock(), path = pathNow() }: About = {},
  ): Step {
    const again = (element && this.last?.element?.deref() === element) || undefined;
    const id = this.#nextId++;
    const step: Step = {
      id,
      element: element && new WeakRef(element),
      action,
      sources: new Set(),
      linked: 0,
    };
    this.#mark({
      id,
      action: bounded(action),
      start: this.#recorder.buffer.timeOf(start),
      path: masked(path),
      again,
    });
    if (context) this.link(step, context);
    return (this.last = step);
  }

  /** Once for each stretch of such input, so that not even its length is known. */
  refuse(reason: Unrepeatable, about: About = {}): void {
    const { last } = this;
    const { element, context } = about;
    const isSame = last?.action?.kind === 'unrepeatable' && last.action.reason === reason;
    if (!isSame || last.element?.deref() !== element) {
      this.add({ kind: 'unrepeatable', reason, target: element && describe(element) }, about);
    } else if (context) {
      this.link(last, context);
    }
  }

  /** Null takes the step back. */
  replace(step: Step, action: InputAction | null): void {
    step.action = action;
    this.#mark({ id: step.id, action: action && bounded(action) });
  }

  link(step: Step, context: Context): void {
    if (!(context instanceof Source) || step.sources.has(context)) return;
    step.sources.add(context);
    if (!this.#unlinked.includes(step)) this.#unlinked.push(step);
    if (this.#unlinked.length > MAX_UNLINKED) this.#unlinked.shift();
  }

  /** Brings the trace up to date. */
  settle(isOver: boolean): void {
    if (!this.#recorder.recording) return;
    for (const settle of this.waiting) settle(isOver);
    this.#unlinked = this.#unlinked.filter((step) => {
      const contexts = [...step.sources].flatMap(({ id }) => id || []);
      if (contexts.length > step.linked) this.#mark({ id: step.id, contexts });
      step.linked = contexts.length;
      return step.linked < step.sources.size;
    });
  }

  #mark(detail: InputDetail): void {
    if (!this.#recorder.recording) return;
    this.#marks++;
    this.#recorder.mark('input', 0, 0, detail);
  }
}

export function pathNow(): string {
  return `${location.pathname}${location.search}${location.hash}`;
}

function bounded(action: InputAction): InputAction {
  const text = 'text' in action ? action.text : 'value' in action ? action.value : undefined;
  return text && text.length > MAX_TEXT ? { kind: 'unrepeatable', reason: 'too-long' } : action;
}
