import { appended, NONE } from '../../shared/format/lists.ts';
import { versionOf, type Signal } from '../svelte/internals.ts';

/** An expression that reads more signals than this is recorded with the last of them. */
const SIZE = 32;

/**
 * The latest reads at one depth of Svelte's stack of runs. Between two counts are the reads of one
 * expression, without those of the deriveds that it ran. Nothing is left open if it throws.
 */
export class ReadLog {
  count = 0;
  readonly #ids = new Int32Array(SIZE);
  readonly #versions = new Int32Array(SIZE);

  add(id: number, signal: Signal): void {
    const place = this.count & (SIZE - 1);
    this.#ids[place] = id;
    this.#versions[place] = versionOf(signal);
    this.count = (this.count + 1) | 0;
  }

  /** A number that changes when the signals read since a count are others, or have changed. */
  stamp(since: number): number {
    let stamp = 0;
    for (let back = this.#length(since); back > 0; back--) {
      const place = (this.count - back) & (SIZE - 1);
      stamp = Math.imul(stamp ^ (this.#ids[place] ?? 0), 0x1000193) + (this.#versions[place] ?? 0);
    }
    // Small enough for the engine to keep without a box.
    return stamp & 0x3fffffff;
  }

  /** Whether just these signals were read since a count, each once. */
  isOf(since: number, ids: readonly number[]): boolean {
    if (this.#length(since) !== ids.length) return false;
    for (let i = 0; i < ids.length; i++) {
      if (this.#ids[(this.count - ids.length + i) & (SIZE - 1)] !== ids[i]) return false;
    }
    return true;
  }

  /** The signals read since a count, each once. */
  ids(since: number): number[] {
    let ids: number[] = NONE;
    for (let back = this.#length(since); back > 0; back--) {
      const id = this.#ids[(this.count - back) & (SIZE - 1)] ?? 0;
      if (id !== 0 && !ids.some((known) => known === id)) ids = appended(ids, id);
    }
    return ids;
  }

  #length(since: number): number {
    return Math.min((this.count - since) | 0, SIZE);
  }
}
