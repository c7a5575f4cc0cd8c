import type { Shape, Step } from '../../shared/format/in-place.ts';
import type { ProxyParts } from '../preview.ts';
import type { Signal } from '../svelte-internals.ts';
import type { Contents } from './contents.ts';
import type { Difference, Fingerprint, Instant } from './fingerprints.ts';
import { MAX_DEPTH, type Reader } from './reader.ts';

/** The most changes that are kept for one object and all that is inside it. */
const MAX_CHANGES = 16;
/** A sweep stops going into objects after this many entries. */
const MAX_WORK = 1_000_000;
/** How many entries it reads between chances to pause. */
const STRIDE = 500;

export interface Change {
  shape: Shape;
  path: Step[];
  /** Unset where it is the entries of a list or a collection that changed. */
  difference: Difference | undefined;
  resized: boolean;
  inInstance: boolean;
  since: Instant;
}

const NO_CHANGES: Change[] = [];

/** One comparison of everything with its fingerprint. An object that many hold is read once. */
export class Sweep {
  readonly #reader: Reader;
  readonly #found = new Map<Fingerprint, Change[]>();
  #work = 0;
  #pausedAt = 0;

  constructor(reader: Reader) {
    this.#reader = reader;
  }

  /** Whether it has done enough since it last said so to look at the clock. */
  isDue(): boolean {
    if (this.#work++ - this.#pausedAt < STRIDE) return false;
    this.#pausedAt = this.#work;
    return true;
  }

  /** The changes in a value that Svelte does not proxy. It yields where it can be paused. */
  *inside(value: unknown, depth = 0): Generator<void, Change[]> {
    const reader = this.#reader;
    if (!reader.isPlain(value)) return NO_CHANGES;
    const print = reader.prints.of(value);
    const known = this.#found.get(print);
    if (known || this.#work > MAX_WORK) return known ?? NO_CHANGES;
    this.#found.set(print, NO_CHANGES);
    const contents = reader.read(value);
    if (!contents) return NO_CHANGES;
    const changes = this.#retake(print, contents);
    const { shape, keys, values } = contents;
    for (let i = 0; depth < MAX_DEPTH && i < values.length; i++) {
      if (typeof values[i] !== 'object') continue;
      if (this.isDue()) yield;
      for (const change of yield* this.inside(values[i], depth + 1)) {
        if (
          changes.length >= MAX_CHANGES ||
          changes.some((other) => isAlike(other, change, keys))
        ) {
          continue;
        }
        const path = [keys?.[i] ?? (shape === 'array' ? i : null), ...change.path];
        changes.push({ ...change, path, inInstance: change.inInstance || shape === 'instance' });
      }
    }
    if (changes.length > 0) this.#found.set(print, changes);
    return changes;
  }

  /** The signals of a proxy that its original no longer agrees with. */
  behind(parts: ProxyParts): [Signal, Change][] {
    const { target, signals, version, print } = parts;
    const contents = print && this.#reader.read(target);
    if (!contents || !print.seen) return [];
    const { seen: since, size } = print;
    const shape = contents.keys ? 'object' : 'array';
    const resized = contents.size !== size;
    const differences = this.#compare(print, contents);
    if (resized && shape === 'array') {
      differences.unshift({ key: 'length', from: size, to: contents.size });
    }
    const lost: [Signal, Change][] = [];
    for (const difference of differences) {
      const key = String(difference.key);
      const own = signals.get(key);
      const signal = own ?? (resized && shape === 'object' ? version : undefined);
      if (!signal || (own && this.#reader.agrees(own.v, target, key))) continue;
      lost.push([signal, { shape, path: [], difference, resized, inInstance: false, since }]);
    }
    return lost;
  }

  #compare(print: Fingerprint, contents: Contents): Difference[] {
    this.#work += contents.values.length;
    return this.#reader.retake(print, contents);
  }

  #retake(print: Fingerprint, contents: Contents): Change[] {
    const { seen: since, size } = print;
    const differences = this.#compare(print, contents);
    const { shape, keys } = contents;
    if (!since || differences.length === 0 || shape === 'reactive') return [];
    const resized = contents.size !== size;
    const change = { shape, path: [], resized, inInstance: shape === 'instance', since };
    if (!keys) return [{ ...change, difference: undefined }];
    return differences.map((difference) => ({ ...change, difference }));
  }
}

/** Whether a change in one row of a list only repeats the change in another. */
function isAlike(known: Change, inner: Change, keys: string[] | null): boolean {
  return (
    keys === null &&
    known.difference?.key === inner.difference?.key &&
    known.path.length === inner.path.length + 1 &&
    known.path.at(-1) === (inner.path.at(-1) ?? known.path.at(-1))
  );
}
