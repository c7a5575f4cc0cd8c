import type { Signal } from '../svelte/internals.ts';

/** `b` of `A.b`, and `[b]` of `A[b]`. */
function keyOf(name: string): string {
  return name.slice(name.endsWith(']') ? name.indexOf('[', 1) : name.indexOf('.') + 1);
}

/** The `$state` and `$derived` fields of class instances, which are private to them. */
export class ClassFields {
  readonly #nameAt: (site: number) => string;
  readonly #fields = new WeakMap<object, { site: number; signal: Signal }[]>();
  readonly #keys = new Map<number, string>();

  /** `nameAt` gives the name of the field that a site declares, like `Cart.items`. */
  constructor(nameAt: (site: number) => string) {
    this.#nameAt = nameAt;
  }

  add(owner: object, site: number, signal: Signal): void {
    const fields = this.#fields.get(owner);
    if (fields) fields.push({ site, signal });
    else this.#fields.set(owner, [{ site, signal }]);
  }

  has(owner: object): boolean {
    return this.#fields.has(owner);
  }

  isSignal(owner: object, key: string): boolean {
    return this.#fields.get(owner)?.some(({ site }) => this.#keyAt(site) === key) ?? false;
  }

  /** The signals by field name. */
  get(owner: object): Map<string, Signal> | undefined {
    const fields = this.#fields.get(owner);
    if (!fields) return undefined;
    const signals = new Map<string, Signal>();
    for (const { site, signal } of fields) signals.set(this.#keyAt(site), signal);
    return signals;
  }

  #keyAt(site: number): string {
    let key = this.#keys.get(site);
    if (key === undefined) this.#keys.set(site, (key = keyOf(this.#nameAt(site))));
    return key;
  }
}
