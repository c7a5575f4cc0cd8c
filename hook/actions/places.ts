import type { Address } from '../../shared/protocol/actions.ts';
import { describeBuiltIn } from '../built-ins.ts';
import type { Runtime } from '../runtime.ts';
import { isStale, type Signal } from '../svelte-internals.ts';

/** Somewhere that holds a value of the app's. */
export interface Place {
  value: unknown;
  /** The signal that holds it, if one does yet. */
  signal?: Signal;
  /** The object that it is a part of, and its key there. */
  owner?: object;
  key: string;
  /** For an entry of a map, its key. */
  label?: unknown;
  /** It is in a `$state` proxy, or in an object that will become one when it is read. */
  proxied: boolean;
  /** Only running a getter or a derived would give its value. */
  unknown: boolean;
}

/** Finds values by address, without calling a getter, running a trap or reading a signal. */
export class Places {
  readonly #runtimes: readonly Runtime[];
  /** `$state` objects that are never reassigned, and so have no signal to be found by. */
  readonly #declared = new Set<WeakRef<object>>();
  #sweepAt = 64;

  constructor(runtimes: readonly Runtime[]) {
    this.#runtimes = runtimes;
  }

  declare(proxy: object): void {
    if (this.#declared.add(new WeakRef(proxy)).size < this.#sweepAt) return;
    for (const ref of this.#declared) if (!ref.deref()) this.#declared.delete(ref);
    this.#sweepAt = 64 + this.#declared.size * 2;
  }

  /** Those that are still alive. */
  *declared(): Generator<object> {
    for (const ref of this.#declared) {
      const proxy = ref.deref();
      if (proxy) yield proxy;
    }
  }

  /** The copy of Svelte that knows a value best. */
  runtimeOf(value?: unknown): Runtime {
    const knows = ({ previewer }: Runtime): boolean =>
      isObject(value) && (previewer.proxies.has(value) || previewer.fields.has(value));
    const runtime = this.#runtimes.find(knows) ?? this.#runtimes[0];
    if (!runtime) throw new Error('Svelte is not instrumented in this page.');
    return runtime;
  }

  /** With `asApp`, each proxy on the way is read, so that the value is the one the app gets. */
  find({ id, path }: Address, asApp = false): Place {
    let place = this.#root(id);
    for (const key of path) {
      const next = this.keysOf(place).includes(key) && this.child(place, key);
      if (!next) throw new Error(`The value no longer has "${key}".`);
      if (next.unknown) throw new Error(`Only running the app's code would give "${key}".`);
      if (asApp && next.proxied && next.owner) next.value = Reflect.get(next.owner, key);
      place = next;
    }
    return place;
  }

  keysOf({ value }: Place): string[] {
    if (!isObject(value)) return [];
    return this.#guarded(value, ({ previewer, constants, cursor }) => {
      const parts = previewer.proxies.get(value);
      if (cursor.proxies.has(value) || (!parts && describeBuiltIn(value))) return [];
      const target = parts?.target ?? value;
      if (Array.isArray(target)) return indexes(parts?.signals.get('length')?.v ?? target.length);
      const entries = parts ? undefined : entriesOf(value);
      if (entries) return indexes(entries.length);
      const signals = parts?.signals ?? previewer.fields.get(value);
      const keys = new Set([...Object.keys(target), ...(signals?.keys() ?? [])]);
      const isDeleted = (key: string) => parts?.signals.get(key)?.v === constants.UNINITIALIZED;
      return [...keys].filter((key) => typeof key === 'string').filter((key) => !isDeleted(key));
    });
  }

  /** `key` is one of `keysOf(parent)`. */
  child(parent: Place, key: string): Place {
    const owner = Object(parent.value);
    return this.#guarded(owner, ({ previewer }) => {
      const parts = previewer.proxies.get(owner);
      const place: Place = { value: undefined, owner, key, proxied: false, unknown: false };
      const entry = parts ? undefined : entriesOf(owner)?.[Number(key)];
      if (entry) return { ...place, value: entry[1], label: owner instanceof Map ? entry[0] : key };
      const proxied = parts !== undefined || (parent.proxied && isPlain(owner));
      const signal = (parts?.signals ?? previewer.fields.get(owner))?.get(key);
      if (signal)
        return { ...place, value: signal.v, signal, proxied, unknown: this.isStale(signal) };
      const descriptor = Object.getOwnPropertyDescriptor(parts?.target ?? owner, key);
      const unknown = descriptor !== undefined && !('value' in descriptor);
      const isWritable = descriptor?.writable ?? true;
      return { ...place, value: descriptor?.value, proxied: proxied && isWritable, unknown };
    });
  }

  isStale(signal: Signal): boolean {
    return isStale(signal, this.runtimeOf().constants);
  }

  #root(id: number): Place {
    const root = { key: '', proxied: false, unknown: false };
    const signal = this.runtimeOf().recorder.signal(id);
    if (signal) return { ...root, value: signal.v, signal };
    for (const value of this.declared()) {
      const parts = this.runtimeOf(value).previewer.proxies.get(value);
      if (parts?.signals.rs?.id === id) return { ...root, value };
    }
    throw new Error('The page no longer has this value.');
  }

  /** Stops any foreign Proxy's trap before it can touch a signal. */
  #guarded<Result>(value: object, look: (runtime: Runtime) => Result): Result {
    const runtime = this.runtimeOf(value);
    runtime.previewer.active = true;
    try {
      return look(runtime);
    } finally {
      runtime.previewer.active = false;
    }
  }
}

function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}

function isPlain(value: object): boolean {
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === Array.prototype;
}

/** A sparse array can be billions long. */
const MAX_INDEXES = 1e6;

function indexes(length: unknown): string[] {
  return Array.from({ length: Math.min(Number(length), MAX_INDEXES) }, (_, index) => `${index}`);
}

/** Goes through the built-in methods, which a `SvelteMap` or `SvelteSet` does not track. */
function entriesOf(value: object): [unknown, unknown][] | undefined {
  if (value instanceof Map) return [...Map.prototype.entries.call(value)];
  return value instanceof Set ? [...Set.prototype.entries.call(value)] : undefined;
}
