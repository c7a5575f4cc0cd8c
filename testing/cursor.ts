import { countUntil } from '../shared/model/history.ts';
import type { Trace } from '../shared/model/trace.ts';
import type { Moment } from '../shared/model/types.ts';
import { stepsOf, type Step } from './steps.ts';

/** A place in a trace, which starts at the end. */
export class Cursor {
  readonly #trace: Trace;
  #steps: Step[] | undefined;
  #moment: Moment;

  constructor(trace: Trace) {
    this.#trace = trace;
    this.#moment = trace.end;
  }

  /** The number of the last event that has happened. */
  get moment(): Moment {
    return this.#moment;
  }

  /** The number of the last update that has begun, from 1. It is 0 before the first. */
  get update(): number {
    return countUntil(this.#trace.updates, this.#moment);
  }

  get updateCount(): number {
    return this.#trace.updates.length;
  }

  /** Goes to just after an event. `Infinity` is the end. */
  seek(moment: Moment): this {
    if (Number.isNaN(Number(moment))) throw new RangeError(`${moment} is not an event's number.`);
    this.#moment = Math.max(this.#trace.start - 1, Math.min(moment, this.#trace.end));
    return this;
  }

  /** Goes to the end of an update. 0 is before the first. */
  seekUpdate(number: number): this {
    const { updates, end } = this.#trace;
    if (!Number.isInteger(number) || number < 0 || number > updates.length) {
      throw new RangeError(`There is no update ${number}. The trace has ${updates.length}.`);
    }
    return this.seek(updates[number - 1]?.endAt ?? (updates[0] ? updates[0].at - 1 : end));
  }

  rewind(): this {
    return this.seekUpdate(0);
  }

  /** Goes to the next write, run, teardown or error, or with -1 the one before, and gives it. */
  step(direction: 1 | -1 = 1): Step | undefined {
    const steps = (this.#steps ??= stepsOf(this.#trace));
    const found = neighbour(steps, this.#moment, direction);
    if (found) this.seek(found.at);
    return found;
  }

  /** Goes to the end of the next update, or with -1 the one before. False if there is none. */
  stepUpdate(direction: 1 | -1 = 1): boolean {
    const current = this.#trace.updates[this.update - 1];
    const isInside = current !== undefined && this.#moment < current.endAt;
    const number = this.update + (isInside && direction > 0 ? 0 : direction);
    if (number < 0 || number > this.updateCount) return false;
    this.seekUpdate(number);
    return true;
  }
}

function neighbour(steps: Step[], at: Moment, direction: 1 | -1): Step | undefined {
  return direction > 0 ? steps[countUntil(steps, at)] : steps[countUntil(steps, at - 1) - 1];
}
