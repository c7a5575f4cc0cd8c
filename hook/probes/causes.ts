import { clock } from '../async/clock.ts';
import type { GraphNode } from '../svelte/graph-node.ts';
import type { Thunk } from '../svelte/internals.ts';
import type { Runtime } from './runtime.ts';

type Parts = Pick<Runtime, 'recorder' | 'contexts' | 'frames' | 'live'>;

/** Probes for why Svelte's own code runs, and for the time that components take to set up. */
export class CauseProbes {
  readonly #runtime: Parts;
  /** The components that are being set up, outer ones first. One that throws has no end. */
  readonly #setUps: { component: GraphNode; start: number }[] = [];

  constructor(runtime: Parts) {
    this.#runtime = runtime;
    const { contexts, frames, live } = runtime;
    contexts.isTracking.set(frames, () => live.reaction() !== null && !live.untracking());
  }

  /** Svelte runs the callbacks of several causes in one microtask. */
  queued(callback: Thunk): Function {
    const { contexts } = this.#runtime;
    return contexts.bind(callback, contexts.capture(undefined));
  }

  destroying(): void {
    if (this.#runtime.frames.depth === 0) this.#runtime.contexts.note();
  }

  setUpStarts(): void {
    const { contexts, live, recorder } = this.#runtime;
    contexts.events.mounted();
    const component = live.context()?.rs;
    if (!component || !recorder.recording) return;
    const setUps = this.#setUps;
    while (setUps.at(-1)?.component.destroyed) setUps.pop();
    setUps.push({ component, start: clock() });
  }

  setUpEnds(): void {
    const { contexts, live } = this.#runtime;
    const component = live.context()?.rs;
    const index = this.#setUps.findLastIndex((setUp) => setUp.component === component);
    const setUp = this.#setUps[index];
    if (!setUp) return;
    this.#setUps.length = index;
    contexts.log.setUp(setUp.component.id, clock() - setUp.start);
  }
}
