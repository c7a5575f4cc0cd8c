import type { TaskBudget } from '../async/task-budget.ts';
import { isGraphNode } from '../svelte/graph-node.ts';
import { isStale, type Constants, type Signal } from '../svelte/internals.ts';
import { builtInOf, ownData } from './built-ins.ts';
import { keysOf } from './keys.ts';
import { NOT_READ, type Previewer } from './preview.ts';
import { isProxy } from './proxies.ts';

/** An object that can be looked into. Its signals have the newest values, and its target the rest. */
export interface Opened {
  kind: 'array' | 'object' | 'instance' | 'map' | 'set' | 'date';
  target: object;
  signals?: ReadonlyMap<PropertyKey, Signal>;
}

/** A bounded look into the app's values. It calls no getter, runs no trap and makes no signal. */
export class Reading {
  /** The value of an entry that does not exist. */
  readonly absent: symbol;
  /** How many steps it may still take. One is the reading of one entry. */
  left: number;
  /** How many times it has had to pass something over. */
  misses = 0;
  readonly #previewer: Previewer;
  readonly #constants: Constants;
  readonly #budget: TaskBudget;

  constructor(previewer: Previewer, constants: Constants, steps: number, budget: TaskBudget) {
    this.absent = constants.UNINITIALIZED;
    this.left = steps;
    this.#previewer = previewer;
    this.#constants = constants;
    this.#budget = budget;
  }

  /** Does some reading. Gives undefined if that came to something that throws. */
  attempt<Result>(work: () => Result): Result | undefined {
    this.#previewer.active = true;
    try {
      return work();
    } catch {
      // A revoked Proxy, or an object from another origin.
      this.misses++;
      return undefined;
    } finally {
      this.#previewer.active = false;
    }
  }

  /** Takes some steps, if that many are left. */
  spend(steps: number): boolean {
    if (steps > this.left || !this.#budget.take(steps)) {
      this.misses++;
      return false;
    }
    this.left -= steps;
    return true;
  }

  open(value: object): Opened | undefined {
    const parts = this.#previewer.proxies.get(value);
    if (parts) {
      const { target, signals } = parts;
      return { kind: Array.isArray(target) ? 'array' : 'object', target, signals };
    }
    if (isProxy(value)) return undefined;
    if (Array.isArray(value)) return { kind: 'array', target: value };
    // One of Svelte's signals or effects leads to its whole graph.
    if (isGraphNode(ownData(value, 'rs'), isProxy)) return undefined;
    const prototype: unknown = Object.getPrototypeOf(value);
    if (prototype === Object.prototype || prototype === null) {
      return { kind: 'object', target: value };
    }
    const kind = builtInOf(value);
    if (kind === 'map' || kind === 'set' || kind === 'date') return { kind, target: value };
    if (kind || value === globalThis || ArrayBuffer.isView(value)) return undefined;
    return { kind: 'instance', target: value, signals: this.#previewer.fields.get(value) };
  }

  valueAt({ target, signals }: Opened, key: string | number): unknown {
    const signal = signals?.get(String(key));
    if (signal) return isStale(signal, this.#constants) ? NOT_READ : signal.v;
    // `open` has ruled out a proxy, unless Svelte has put one of its own round it.
    if (signals && isProxy(target)) return NOT_READ;
    const property = Object.getOwnPropertyDescriptor(target, key);
    if (!property) return this.absent;
    return 'value' in property ? property.value : NOT_READ;
  }

  items(list: Opened, start: number, end: number): unknown[] {
    const items = Array<unknown>(end - start);
    for (let i = start; i < end; i++) items[i - start] = this.valueAt(list, i);
    return items;
  }

  /** The keys of a record. One that a proxy has lost is among them, and its value is `absent`. */
  keysOf({ target, signals }: Opened): string[] {
    const { keys, isWhole } = keysOf(target);
    if (!isWhole) this.misses++;
    const isHidden = signals !== undefined && isProxy(target);
    let left = this.left;
    for (const key of signals?.keys() ?? []) {
      if (left-- <= 0) {
        this.misses++;
        break;
      }
      if (typeof key === 'string' && (isHidden || !Object.hasOwn(target, key))) keys.push(key);
    }
    return keys;
  }
}
