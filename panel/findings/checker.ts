import { effect, signal } from '@preact/signals';
import { checkInSlices, type Finding } from '../../shared/findings/index.ts';
import { runInSlices } from '../../shared/live/slices.ts';
import type { Trace } from '../../shared/model/trace.ts';
import type { View } from '../state/view.ts';

const MIN_REST_MS = 200;
const MAX_REST_MS = 15_000;
/** It rests this many times as long as a check took, so that a long trace costs little. */
const REST_RATIO = 10;

/** Runs the rules on the trace that is shown, again and again as it grows. */
export class Checker {
  /** Those in libraries too. Unset until the first check of a trace is done. */
  readonly findings = signal<Finding[] | undefined>(undefined);
  /** The id of the finding that is open in the tab. */
  readonly opened = signal<string | undefined>(undefined);

  #trace: Trace | undefined;
  #checkedUntil = -Infinity;
  /** Set while a check, or the rest after it, is under way. */
  #stop: (() => void) | undefined;

  constructor(view: View) {
    effect(() => {
      void view.revision.value;
      const trace = view.trace.value;
      if (trace !== this.#trace) this.#reset(trace);
      this.#check();
    });
  }

  #reset(trace: Trace | undefined): void {
    this.#stop?.();
    this.#stop = undefined;
    this.#trace = trace;
    this.#checkedUntil = -Infinity;
    this.findings.value = undefined;
  }

  #check(): void {
    const trace = this.#trace;
    if (!trace || this.#stop || trace.end === this.#checkedUntil) return;
    this.#checkedUntil = trace.end;
    this.#stop = runInSlices(checkInSlices(trace), (findings, busyMs) => {
      const rest = Math.min(MAX_REST_MS, Math.max(MIN_REST_MS, busyMs * REST_RATIO));
      const timer = setTimeout(() => {
        this.#stop = undefined;
        this.#check();
      }, rest);
      this.#stop = () => clearTimeout(timer);
      this.findings.value = findings;
    });
  }
}
