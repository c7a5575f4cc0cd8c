import type { Shape } from '../../shared/format/in-place.ts';
import { isGraphNode } from '../svelte/graph-node.ts';
import { builtInOf, entriesOf, ownData, sizeOf } from './built-ins.ts';
import { isProxy } from './proxies.ts';

/** The most entries of one object that are compared. Its size is compared whatever it is. */
export const MAX_ENTRIES = 10_000;

/** What one object holds, one level deep. */
export interface Contents {
  /** `reactive` is a `SvelteMap` or the like: it signals its own changes, but not its values'. */
  shape: Shape | 'reactive';
  size: number;
  /** The key of each value, in an object or an instance. */
  keys: string[] | null;
  values: unknown[];
}

const ACCESSOR = Symbol('accessor');
const TYPED_ARRAY: object = Object.getPrototypeOf(Uint8Array.prototype);

/** Reads an object with no getter or trap run. Gives undefined for one that is not plain data. */
export function contentsOf(object: object): Contents | undefined {
  if (isProxy(object)) return undefined;
  const prototype: unknown = Object.getPrototypeOf(object);
  if (prototype === Object.prototype || prototype === null) return record('object', object);
  if (Array.isArray(object)) return list(object, object.length);
  const builtIn = builtInOf(object);
  if (builtIn === 'map' || builtIn === 'set') return collection(builtIn, object);
  if (prototype === Date.prototype) return whole('date', object, Date.prototype.getTime);
  if (prototype === URL.prototype) return whole('url', object, URL.prototype.toString);
  if (prototype === URLSearchParams.prototype) {
    return whole('url', object, URLSearchParams.prototype.toString);
  }
  if (ArrayBuffer.isView(object)) {
    const isTyped = Reflect.get(TYPED_ARRAY, Symbol.toStringTag, object) !== undefined;
    return isTyped ? list(object, Number(Reflect.get(TYPED_ARRAY, 'length', object))) : undefined;
  }
  const isPlatform =
    object === globalThis || builtIn === 'node' || builtIn === 'element' || builtIn === 'string';
  return isPlatform ? undefined : record('instance', object);
}

/** Whether `contentsOf` would find an instance of a class, if anything. */
export function isInstance(object: object): boolean {
  const prototype: unknown = Object.getPrototypeOf(object);
  if (prototype === Object.prototype || prototype === null || Array.isArray(object)) return false;
  const isData = ArrayBuffer.isView(object) || prototype === URLSearchParams.prototype;
  return !isData && builtInOf(object) === undefined;
}

function record(shape: Shape, object: object): Contents | undefined {
  const keys = Object.keys(object);
  const size = keys.length;
  if (size > MAX_ENTRIES) keys.length = MAX_ENTRIES;
  const values = Array<unknown>(keys.length);
  for (let i = 0; i < keys.length; i++) {
    values[i] = ownData(object, keys[i] ?? '', ACCESSOR);
    // One of Svelte's signals or effects, which leads to its whole graph.
    if (keys[i] === 'rs' && isGraphNode(values[i], isProxy)) return undefined;
  }
  return { shape, size, keys, values };
}

function list(object: object, size: number): Contents {
  const values = Array<unknown>(Math.min(size, MAX_ENTRIES));
  for (let i = 0; i < values.length; i++) values[i] = ownData(object, i, ACCESSOR);
  return { shape: 'array', size, keys: null, values };
}

function collection(shape: 'map' | 'set', object: object): Contents {
  const values: unknown[] = [];
  let left = MAX_ENTRIES;
  for (const [key, value] of entriesOf(object, shape)) {
    if (shape === 'map') values.push(key);
    values.push(value);
    if (--left === 0) break;
  }
  const isPlain = Object.getPrototypeOf(object) === (shape === 'map' ? Map : Set).prototype;
  return { shape: isPlain ? shape : 'reactive', size: sizeOf(object, shape), keys: null, values };
}

function whole(shape: Shape, object: object, read: () => unknown): Contents {
  return { shape, size: 1, keys: null, values: [read.call(object)] };
}
