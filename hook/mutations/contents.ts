import type { Shape } from '../../shared/format/in-place.ts';
import { ownData } from '../built-ins.ts';
import { isTracked, type IsProxy } from '../tracked.ts';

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

/** Reads an object with no getter called. Returns undefined for one that is not the app's data. */
export function contentsOf(object: object, isProxy: IsProxy): Contents | undefined {
  const prototype: unknown = Object.getPrototypeOf(object);
  if (prototype === Object.prototype || prototype === null)
    return record('object', object, isProxy);
  if (Array.isArray(object)) return list(object, object.length);
  if (object instanceof Map) {
    const contents = collection('map', object, Map.prototype, Map.prototype.entries);
    contents.values = contents.values.flat();
    return contents;
  }
  if (object instanceof Set) return collection('set', object, Set.prototype, Set.prototype.values);
  if (prototype === Date.prototype) return whole('date', object, Date.prototype.getTime);
  if (prototype === URL.prototype) return whole('url', object, URL.prototype.toString);
  if (prototype === URLSearchParams.prototype) {
    return whole('url', object, URLSearchParams.prototype.toString);
  }
  if (ArrayBuffer.isView(object)) {
    if (object instanceof DataView) return undefined;
    return list(object, Number(Reflect.get(TYPED_ARRAY, 'length', object)));
  }
  const isPlatform =
    object === globalThis || (typeof Node !== 'undefined' && object instanceof Node);
  return isPlatform ? undefined : record('instance', object, isProxy);
}

function record(shape: Shape, object: object, isProxy: IsProxy): Contents | undefined {
  const keys = Object.keys(object);
  const size = keys.length;
  if (size > MAX_ENTRIES) keys.length = MAX_ENTRIES;
  const values = Array<unknown>(keys.length);
  for (let i = 0; i < keys.length; i++) {
    values[i] = ownData(object, keys[i] ?? '', ACCESSOR);
    // One of Svelte's signals or effects, which leads to its whole graph.
    if (keys[i] === 'rs' && isTracked(values[i], isProxy)) return undefined;
  }
  return { shape, size, keys, values };
}

function list(object: object, size: number): Contents {
  const values = Array<unknown>(Math.min(size, MAX_ENTRIES));
  for (let i = 0; i < values.length; i++) values[i] = ownData(object, i, ACCESSOR);
  return { shape: 'array', size, keys: null, values };
}

function collection(
  shape: Shape,
  object: object,
  builtIn: object,
  iterate: () => Iterable<unknown>,
): Contents {
  const values: unknown[] = [];
  for (const value of iterate.call(object)) if (values.push(value) === MAX_ENTRIES) break;
  const size = Number(Reflect.get(builtIn, 'size', object));
  const isPlain = Object.getPrototypeOf(object) === builtIn;
  return { shape: isPlain ? shape : 'reactive', size, keys: null, values };
}

function whole(shape: Shape, object: object, read: () => unknown): Contents {
  return { shape, size: 1, keys: null, values: [read.call(object)] };
}
