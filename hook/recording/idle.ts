import { inNextMicrotask } from '../async/clock.ts';
import type { Frames } from '../svelte/frames.ts';
import type { Recorder } from './recorder.ts';

/** Gives a function that has `Idle` recorded once the running script and Svelte's flush are over. */
export function idleScheduler(recorder: Recorder, frames: Frames): () => void {
  let isDue = false;
  const idle = (): void => {
    isDue = false;
    frames.newTurn();
    frames.forgetReads();
    if (recorder.recording) recorder.endTurn();
  };
  return () => {
    if (isDue) return;
    isDue = true;
    // Two microtasks put it after the one in which Svelte flushes.
    inNextMicrotask(() => inNextMicrotask(idle));
  };
}
