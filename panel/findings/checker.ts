import { effect, signal } from '@preact/signals';
import { checkInSlices, type Report } from '../../shared/findings/index.ts';
import { runInSlices } from '../../shared/model/slices.ts';
import { countUntil } from '../../shared/model/history.ts';
import type { Trace } from '../../shared/model/trace.ts';
import type { Moment } from '../../shared/model/types.ts';
import type { View } from '../state/view.ts';

const MIN_REST_MS = 200;
const MAX_REST_MS = 15_000;
/** It rests this many times as long as a check took, so that a long trace costs little. */
const REST_RATIO = 10;

export interface Checked extends Report {
  /** The trace's end when the check began. */
  until: Moment;
}

/** Runs the rules on the code and the trace that are shown, again and again as the trace grows. */
export class Checker {
  /** With findings in libraries too. Unset until the first check of this code is done. */
  readonly checked = signal<Checked | undefined>(undefined);
  /** The id of the finding that is open in the tab. */
  readonly opened = signal<string | undefined>(undefined);

  #subject: { trace: Trace; code: string; codeAt: Moment } | undefined;
  #checkedUntil = -Infinity;
  #stopCheck: (() => void) | undefined;
  #rest: ReturnType<typeof setTimeout> | undefined;

  constructor(view: View) {
    effect(() => {
      void view.revision.value;
      this.#follow(view.trace.value, view.moment.value);
      this.#check();
    });
  }

  /** Cuts a rest short, for a user who is waiting. */
  hurry(): void {
    clearTimeout(this.#rest);
    this.#rest = undefined;
    this.#check();
  }

  #follow(trace: Trace | undefined, codeAt: Moment): void {
    // A save that changes only text still moves lines, and may add an ignore comment.
    const code = `${countUntil(trace?.code.changes ?? [], codeAt)} ${trace?.code.saves}`;
    if (trace === this.#subject?.trace && code === this.#subject?.code) return;
    this.#stopCheck?.();
    clearTimeout(this.#rest);
    this.#stopCheck = this.#rest = undefined;
    this.#subject = trace && { trace, code, codeAt };
    this.#checkedUntil = -Infinity;
    this.checked.value = undefined;
  }

  #check(): void {
    if (!this.#subject || this.#stopCheck || this.#rest !== undefined) return;
    const { trace, codeAt } = this.#subject;
    const until = trace.end;
    if (until === this.#checkedUntil) return;
    this.#checkedUntil = until;
    const work = checkInSlices(trace, { after: -Infinity, codeAt });
    const done = (report: Report, busyMs: number): void => {
      const rest = Math.min(MAX_REST_MS, Math.max(MIN_REST_MS, busyMs * REST_RATIO));
      this.#stopCheck = undefined;
      this.#rest = setTimeout(() => this.hurry(), rest);
      this.checked.value = { ...report, until };
    };
    this.#stopCheck = runInSlices(work, done, { inBackground: true });
  }
}
