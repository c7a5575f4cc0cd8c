import type { Runtime } from '../runtime.ts';

/** Records who sets a timer, awaits or adds a listener, to tell whose work it is when it runs. */
export class DeferralProbes {
  readonly #runtime: Runtime;
  /** For each site that a reaction or a component has used, the frame that used it last. */
  readonly #lastFrame = new Map<number, number>();

  constructor(runtime: Runtime) {
    this.#runtime = runtime;
  }

  defer(site: number): void {
    const { recorder, frames, live } = this.#runtime;
    if (!recorder.recording) return;
    const { type, node, token } = frames.top;
    const last = this.#lastFrame.get(site);
    const owner = type === 'setup' ? live.context()?.rs : type === 'run' ? node : null;
    if (!owner || owner.hidden) {
      // Other code has the site now. That is news only once, and only if it had an owner.
      if (this.#lastFrame.delete(site)) recorder.mark('deferred', 0, site);
    } else if (last !== token) {
      this.#lastFrame.set(site, token);
      const tracked = live.reaction() !== null && !live.untracking();
      recorder.mark('deferred', recorder.idOf(owner), site, tracked);
    }
  }
}
