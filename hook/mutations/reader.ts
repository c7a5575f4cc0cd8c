import type { Constants } from '../svelte/internals.ts';
import { ownData } from '../values/built-ins.ts';
import { contentsOf, isInstance, MAX_ENTRIES, type Contents } from '../values/contents.ts';
import {
  Fingerprint,
  Fingerprints,
  type Difference,
  type Instant,
} from '../values/fingerprints.ts';
import type { Previewer, ProxyParts } from '../values/preview.ts';
import { isProxy } from '../values/proxies.ts';

/** How many levels below a signal's value are looked at. */
export const MAX_DEPTH = 8;

/** Takes fingerprints of the app's objects, without calling a getter or reading a signal. */
export class Reader {
  readonly fingerprints = new Fingerprints();
  readonly #previewer: Previewer;
  readonly #constants: Constants;
  readonly #clock: () => Instant;
  /** Objects that cannot be read, or only slowly. */
  readonly #unreadable = new WeakSet<object>();
  #now: Instant = { tick: 0, at: 0 };

  constructor(previewer: Previewer, constants: Constants, now: () => Instant) {
    this.#previewer = previewer;
    this.#constants = constants;
    this.#clock = now;
  }

  /** Does some reading, during which no signal can be read or written. */
  session<Result>(work: () => Result): Result {
    this.#now = this.#clock();
    this.#previewer.active = true;
    try {
      return work();
    } finally {
      this.#previewer.active = false;
    }
  }

  /** Whether a value is an object, and no proxy of Svelte's or the app's. */
  isPlain(value: unknown): value is object {
    return typeof value === 'object' && value !== null && !isProxy(value);
  }

  isInstance(object: object): boolean {
    try {
      return isInstance(object);
    } catch {
      // `read` will find it unreadable.
      return false;
    }
  }

  read(object: object): Contents | undefined {
    if (this.#unreadable.has(object)) return undefined;
    try {
      const contents = contentsOf(object);
      // Listing an object's keys cannot be done in slices.
      if (!contents?.keys || contents.size <= MAX_ENTRIES) return contents;
    } catch {
      // A `Proxy` whose trap reached a signal, or an object from another origin.
    }
    this.#unreadable.add(object);
    return undefined;
  }

  update(fingerprint: Fingerprint, contents: Contents): Difference[] {
    return this.fingerprints.update(fingerprint, contents, this.#now);
  }

  /** Takes the first fingerprint of a proxy's original. Returns how many entries it read. */
  fingerprintOriginal(parts: ProxyParts): number {
    const contents = this.read(parts.target);
    if (contents) this.update((parts.fingerprint = new Fingerprint()), contents);
    return contents?.values.length ?? 0;
  }

  /** Whether the value of a property's signal is what the original has. */
  agrees(value: unknown, target: object, key: string): boolean {
    const own = Object.hasOwn(target, key)
      ? ownData(target, key, value)
      : this.#constants.UNINITIALIZED;
    if (Object.is(value, own)) return true;
    return (
      typeof value === 'object' && !!value && this.#previewer.proxies.get(value)?.target === own
    );
  }
}
