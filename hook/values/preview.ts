import { appended } from '../../shared/format/lists.ts';
import {
  UNDEFINED,
  UNSET,
  type Composite,
  type Leaf,
  type Value,
} from '../../shared/format/value.ts';
import type { GraphNode } from '../svelte/graph-node.ts';
import { isStale, type Constants, type PropertySignals, type Signal } from '../svelte/internals.ts';
import { builtInOf, className, describeBuiltIn, entriesOf, excerpt } from './built-ins.ts';
import { describeProxiedElement, isHuge, ownData, sizeOf } from './built-ins.ts';
import type { ClassFields } from './class-fields.ts';
import type { Fingerprint } from './fingerprints.ts';
import { FEW_KEYS, keysOf, mayCount } from './keys.ts';
import { isProxy } from './proxies.ts';
import { maskedStart, maskOf } from './secret-texts.ts';
import { clip } from './strings.ts';

export interface Bounds {
  /** How many levels of objects have their entries listed. */
  depth: number;
  /** The most entries of one object, and of the whole value. */
  entries: number;
  total: number;
  characters: number;
}

/** The bounds of every value in a trace. */
export const RECORDED: Bounds = { depth: 2, entries: 12, total: 32, characters: 200 };

/** A `$state` proxy. Its signals have the newest values, and its target has the rest. */
export interface ProxyParts {
  target: object;
  signals: PropertySignals;
  /** The signal for its list of keys. */
  version: Signal;
  /** It was made during a pause, and the trace has yet to get it and its signals. */
  isUnrecorded: boolean;
  /** Of the target, which only code that has the original can change. */
  fingerprint?: Fingerprint;
  /** A weak reference to this object. They are costly, so all who need one share it. */
  ref?: WeakRef<ProxyParts>;
}

/**
 * Looking at a `Proxy` that `isProxy` does not know of runs its traps. If one reaches a signal, the
 * probe throws this, so that no dependency is made and no derived runs.
 */
export const PREVIEW_STOPPED = new Error('Runescope does not read signals');

/** Stands for a value that was not read, as only a getter, a trap or a derived's run would give it. */
export const NOT_READ = Symbol('not read');

const GETTER: Leaf = { type: 'getter', text: '(getter)' };
const CIRCULAR: Leaf = { type: 'circular', text: '(circular)' };
const PROXY: Leaf = { type: 'opaque', text: 'Proxy' };
const UNREADABLE: Leaf = { type: 'opaque', text: '(unreadable)' };
const HUGE_BIGINT: Leaf = { type: 'opaque', text: '(a bigint of 200 digits or more)' };

/** Describes values without calling a getter, running a trap or reading a signal. */
export class Previewer {
  readonly proxies = new WeakMap<object, ProxyParts>();
  /** The node that stands for each `SvelteMap` and the like. */
  readonly collections = new WeakMap<object, GraphNode>();
  readonly fields: ClassFields;
  /** True while the hook looks at the app's values. Probes then throw `PREVIEW_STOPPED`. */
  active = false;

  readonly #constants: Constants;
  readonly #path: object[] = [];
  #bounds = RECORDED;
  #left = 0;

  constructor(constants: Constants, fields: ClassFields) {
    this.fields = fields;
    this.#constants = constants;
  }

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
      case 'string': {
        const mask = maskOf(value);
        if (mask) return mask;
        const { characters } = this.#bounds;
        const text = maskedStart(value, characters);
        return value.length <= characters ? text : { type: 'string', text, length: value.length };
      }
      case 'bigint':
        return isHuge(value) ? HUGE_BIGINT : { type: 'bigint', text: `${value}n` };
      case 'symbol': {
        if (value === this.#constants.UNINITIALIZED) return UNSET;
        if (value === NOT_READ) return UNREADABLE;
        const description = excerpt(value.description, this.#bounds.characters);
        return { type: 'symbol', text: this.#cut(`Symbol(${description})`) };
      }
      default:
        return UNDEFINED;
    }
  }

  #cut(text: string): string {
    return clip(text, this.#bounds.characters);
  }

  #any(value: unknown): Value {
    if (value === null || value === GETTER) return value === null ? null : GETTER;
    if (typeof value !== 'object' && typeof value !== 'function') return this.#primitive(value);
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
    // This runs no trap, and throws for a proxy that was revoked.
    const isArray = Array.isArray(value);
    if (isProxy(value)) return describeProxiedElement(value) ?? PROXY;
    if (isArray) return this.#array(value);
    if (Object.getPrototypeOf(value) === Object.prototype) return this.#record(value);
    const builtIn = builtInOf(value);
    if (builtIn === 'map' || builtIn === 'set') {
      return this.#linked(value, this.#collection(value, builtIn));
    }
    const leaf = describeBuiltIn(value, this.#bounds.characters);
    if (leaf) return this.#linked(value, leaf);
    const preview = this.#record(value, this.fields.get(value));
    const name = className(value);
    if (name !== '' && name !== 'Object') preview.name = name;
    return preview;
  }

  #linked(value: object, preview: Leaf | Composite): Value {
    const id = this.collections.get(value)?.id;
    if (id) preview.collection = id;
    return preview;
  }

  /** Whether there is room for one more item in the object that is being described. */
  #takes(preview: Composite): boolean {
    const { depth, entries } = this.#bounds;
    return this.#path.length <= depth && preview.items.length < entries && this.#left-- > 0;
  }

  #array(array: unknown[], signals?: PropertySignals): Composite {
    const size = Number(signals?.get('length')?.v ?? ownData(array, 'length') ?? 0);
    const preview: Composite = { type: 'array', size, items: [] };
    for (let i = 0; i < size && this.#takes(preview); i++) {
      const signal = signals?.get(String(i));
      if (!signal && signals && isProxy(array)) break;
      preview.items = appended(
        preview.items,
        this.#any(signal ? signal.v : ownData(array, i, GETTER)),
      );
    }
    return preview;
  }

  #record(object: object, signals?: ReadonlyMap<PropertyKey, Signal>): Composite {
    const preview: Composite = { type: 'object', size: 0, keys: [], items: [] };
    const { keys, isWhole } = keysOf(object);
    for (const key of keys) this.#entry(preview, object, key, signals?.get(key));
    const hasAll = !signals || this.#addedEntries(preview, object, signals);
    return isWhole && hasAll
      ? preview
      : { ...preview, size: preview.items.length + 1, uncounted: true };
  }

  /** Those that only the signals have. Returns whether there was time for them all. */
  #addedEntries(
    preview: Composite,
    object: object,
    signals: ReadonlyMap<PropertyKey, Signal>,
  ): boolean {
    const isHidden = isProxy(object);
    let left = mayCount(signals.size) ? Infinity : FEW_KEYS;
    for (const key of signals.keys()) {
      if (left-- === 0) return false;
      if (typeof key !== 'string' || (!isHidden && Object.hasOwn(object, key))) continue;
      this.#entry(preview, object, key, signals.get(key));
    }
    return true;
  }

  #entry(preview: Composite, object: object, key: string, signal: Signal | undefined): void {
    const stale = signal !== undefined && isStale(signal, this.#constants);
    if (signal?.v === this.#constants.UNINITIALIZED && !stale) return;
    preview.size++;
    if (!this.#takes(preview)) return;
    const value = signal ? (stale ? GETTER : signal.v) : ownData(object, key, GETTER);
    preview.keys = appended(preview.keys ?? [], this.#key(key));
    preview.items = appended(preview.items, this.#any(value));
  }

  /** A whole key needs no copy: the engine never keeps one as a slice of another string. */
  #key(key: string): string {
    return key.length > this.#bounds.characters ? this.#cut(key) : key;
  }

  #collection(value: object, type: 'map' | 'set'): Composite {
    const preview: Composite = { type, size: sizeOf(value, type), items: [] };
    preview.name = className(value);
    if (type === 'map') preview.keys = [];
    for (const [key, item] of entriesOf(value, type)) {
      if (!this.#takes(preview)) break;
      preview.keys?.push(this.#any(key));
      preview.items.push(this.#any(item));
    }
    return preview;
  }
}
