import { appended } from '../shared/format/lists.ts';
import { UNDEFINED, UNSET, type Composite, type Leaf, type Value } from '../shared/format/value.ts';
import { className, describeBuiltIn, ownData } from './built-ins.ts';
import type { ClassFields } from './class-fields.ts';
import type { Fingerprint } from './mutations/fingerprints.ts';
import { isStale, type Constants, type PropertySignals, type Signal } from './svelte-internals.ts';
import type { IsProxy } from './tracked.ts';

export interface Bounds {
  /** How many levels of objects have their entries listed. */
  depth: number;
  /** The most entries of one object, and of the whole value. */
  entries: number;
  total: number;
  characters: number;
}

/** The bounds of every value in a trace. */
const RECORDED: Bounds = { depth: 2, entries: 12, total: 32, characters: 200 };

/** A `$state` proxy. Its signals have the newest values, and its target has the rest. */
export interface ProxyParts {
  target: object;
  signals: PropertySignals;
  /** The signal for its list of keys. */
  version: Signal;
  /** It was made during a pause, and the trace has yet to get it and its signals. */
  isLate: boolean;
  /** Of the target, which only code that has the original can change. */
  print?: Fingerprint;
  /** To itself, for all who need one. */
  ref?: WeakRef<ProxyParts>;
}

/** Thrown through a foreign Proxy's trap, to stop it before it touches a signal. */
export const PREVIEW_STOPPED = new Error('Runescope does not read signals');

const GETTER: Leaf = { type: 'getter', text: '(getter)' };
const CIRCULAR: Leaf = { type: 'circular', text: '(circular)' };
const PROXY: Leaf = { type: 'opaque', text: 'Proxy' };
const UNREADABLE: Leaf = { type: 'opaque', text: '(unreadable)' };

/** Describes values without calling a getter, running a trap or reading a signal. */
export class Previewer {
  readonly proxies = new WeakMap<object, ProxyParts>();
  readonly fields: ClassFields;
  /** True while a preview is being taken. */
  active = false;

  readonly #constants: Constants;
  readonly #foreign: WeakSet<object>;
  /** The names of the prototypes that have proved to be no built-in's. */
  readonly #classes = new WeakMap<object, string>();
  readonly #path: object[] = [];
  #bounds = RECORDED;
  #left = 0;

  constructor(constants: Constants, foreignProxies: WeakSet<object>, fields: ClassFields) {
    this.fields = fields;
    this.#constants = constants;
    this.#foreign = foreignProxies;
  }

  /** Whether an object is a proxy of Svelte's or of the app's. */
  readonly isProxy: IsProxy = (object) => this.proxies.has(object) || this.#foreign.has(object);

  preview(value: unknown, bounds = RECORDED): Value {
    if (
      typeof value === 'boolean' ||
      (typeof value === 'number' && value > 0 && value < Infinity)
    ) {
      return value;
    }
    return this.#describe(value, bounds);
  }

  #describe(value: unknown, bounds: Bounds): Value {
    this.#bounds = bounds;
    if (typeof value !== 'object' && typeof value !== 'function') return this.#primitive(value);
    this.#left = bounds.total;
    this.active = true;
    try {
      return this.#any(value);
    } finally {
      this.active = false;
    }
  }

  #primitive(value: unknown): Value {
    switch (typeof value) {
      case 'boolean':
        return value;
      case 'number':
        if (Object.is(value, -0)) return { type: 'number', text: '-0' };
        return Number.isFinite(value) ? value : { type: 'number', text: String(value) };
      case 'string':
        if (value.length <= this.#bounds.characters) return value;
        return { type: 'string', text: this.#cut(value), length: value.length };
      case 'bigint':
        return { type: 'bigint', text: this.#cut(`${value}n`) };
      case 'symbol':
        if (value === this.#constants.UNINITIALIZED) return UNSET;
        return { type: 'symbol', text: this.#cut(value.toString()) };
      default:
        return UNDEFINED;
    }
  }

  #cut(text: string): string {
    return text.slice(0, this.#bounds.characters);
  }

  #any(value: unknown): Value {
    if (value === null || value === GETTER) return value === null ? null : GETTER;
    if (typeof value !== 'object' && typeof value !== 'function') return this.#primitive(value);
    if (this.#foreign.has(value)) return PROXY;
    // Not `includes`: in dev mode Svelte makes it look into proxies, and warn of what it finds.
    for (const outer of this.#path) if (outer === value) return CIRCULAR;
    this.#path.push(value);
    try {
      return this.#object(value);
    } catch {
      // A revoked Proxy, or an object from another origin.
      return UNREADABLE;
    } finally {
      this.#path.pop();
    }
  }

  #object(value: object): Value {
    const parts = this.proxies.get(value);
    if (parts) {
      const { target, signals } = parts;
      const preview = Array.isArray(target)
        ? this.#array(target, signals)
        : this.#record(target, signals);
      if (signals.rs?.id) preview.ref = signals.rs.id;
      return preview;
    }
    if (Array.isArray(value)) return this.#array(value);
    const prototype: object | null = Object.getPrototypeOf(value);
    if (prototype === Object.prototype) return this.#record(value);
    let name = prototype && typeof value === 'object' ? this.#classes.get(prototype) : undefined;
    if (name === undefined) {
      if (value instanceof Map || value instanceof Set) return this.#collection(value);
      const leaf = describeBuiltIn(value);
      if (leaf) return { type: leaf.type, text: this.#cut(leaf.text) };
      name = className(value);
      if (prototype) this.#classes.set(prototype, name);
    }
    const preview = this.#record(value, this.fields.get(value));
    if (name !== '' && name !== 'Object') preview.name = this.#cut(name);
    return preview;
  }

  /** Whether there is room for one more item in the object that is being described. */
  #takes(preview: Composite): boolean {
    const { depth, entries } = this.#bounds;
    return this.#path.length <= depth && preview.items.length < entries && this.#left-- > 0;
  }

  #array(array: unknown[], signals?: PropertySignals): Composite {
    const size = Number(signals?.get('length')?.v ?? array.length);
    const preview: Composite = { type: 'array', size, items: [] };
    for (let i = 0; i < size && this.#takes(preview); i++) {
      const signal = signals?.get(String(i));
      preview.items = appended(
        preview.items,
        this.#any(signal ? signal.v : ownData(array, i, GETTER)),
      );
    }
    return preview;
  }

  #record(object: object, signals?: ReadonlyMap<PropertyKey, Signal>): Composite {
    const preview: Composite = { type: 'object', size: 0, keys: [], items: [] };
    for (const key of Object.keys(object)) this.#entry(preview, object, key, signals?.get(key));
    if (!signals) return preview;
    for (const key of signals.keys()) {
      if (typeof key !== 'string' || Object.hasOwn(object, key)) continue;
      this.#entry(preview, object, key, signals.get(key));
    }
    return preview;
  }

  #entry(preview: Composite, object: object, key: string, signal: Signal | undefined): void {
    const stale = signal !== undefined && isStale(signal, this.#constants);
    if (signal?.v === this.#constants.UNINITIALIZED && !stale) return;
    preview.size++;
    if (!this.#takes(preview)) return;
    const value = signal ? (stale ? GETTER : signal.v) : ownData(object, key, GETTER);
    preview.keys = appended(preview.keys ?? [], this.#cut(key));
    preview.items = appended(preview.items, this.#any(value));
  }

  /** Goes through the built-in methods, which a `SvelteMap` or `SvelteSet` does not track. */
  #collection(value: Map<unknown, unknown> | Set<unknown>): Composite {
    const isMap = value instanceof Map;
    const prototype = isMap ? Map.prototype : Set.prototype;
    const size = Number(Reflect.get(prototype, 'size', value));
    const preview: Composite = { type: isMap ? 'map' : 'set', size, items: [] };
    preview.name = this.#cut(className(value));
    if (isMap) preview.keys = [];
    const entries: Iterable<[unknown, unknown]> = Reflect.apply(prototype.entries, value, []);
    for (const [key, item] of entries) {
      if (!this.#takes(preview)) break;
      preview.keys?.push(this.#any(key));
      preview.items.push(this.#any(item));
    }
    return preview;
  }
}
