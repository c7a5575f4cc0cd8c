import { Op } from '../shared/format/events.ts';
import type { Runtime } from './runtime.ts';
import type { PropertySignals } from './svelte-internals.ts';

/**
 * Brings the proxies that were made during a pause into the trace. A property is named by the way
 * to it from its state, so every signal on that way must come too, whether or not it is read.
 */
export class LateProxies {
  /** Whether any has been made. Until then, no value needs looking up. */
  exist = false;
  readonly #runtime: Runtime;
  /** A queue, as data may nest deeper than the stack can. */
  readonly #unlisted: PropertySignals[] = [];

  constructor(runtime: Runtime) {
    this.#runtime = runtime;
  }

  /** If the value is such a proxy, records it and all below it. */
  meet(value: object): void {
    const runtime = this.#runtime;
    const { recorder, previewer } = runtime;
    const parts = previewer.proxies.get(value);
    const node = parts?.signals.rs;
    if (!node || !parts.isLate) return;
    parts.isLate = false;
    if (node.id === 0) recorder.announce(node, parts);
    if (node.kind === 'state') {
      const preview = recorder.buffer.value(previewer.preview(value));
      recorder.event().push(Op.Value, node.id, preview);
    }
    this.list(parts.signals);
  }

  /** Records the signals of a proxy that the trace lacks, and all below them. */
  list(signals: PropertySignals): void {
    if (this.#unlisted.push(signals) > 1) return;
    const { recorder } = this.#runtime;
    // The queue grows on the way.
    for (const properties of this.#unlisted) {
      for (const signal of properties.values()) {
        this.#runtime.signalId(signal);
        if (recorder.isResuming) recorder.flushIfFull();
      }
    }
    this.#unlisted.length = 0;
  }
}
