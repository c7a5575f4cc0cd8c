/** A bounded preview of an app's value, taken at the moment of an event. Plain JSON. */
export type Value = null | boolean | number | string | Leaf | Composite;

export const LEAF_TYPES = [
  'undefined',
  /** No value: a derived that has not run, or a property that does not exist. */
  'unset',
  /** NaN, an infinity or -0. */
  'number',
  /** A string that was cut short. Its text is empty if it was too long to look at. */
  'string',
  'bigint',
  'symbol',
  'function',
  'date',
  'regexp',
  'error',
  'element',
  /** An accessor. It is never called. */
  'getter',
  'circular',
  /** Something that cannot be read without running the app's code, such as a Proxy. */
  'opaque',
  'redacted',
] as const;

export interface Leaf {
  type: (typeof LEAF_TYPES)[number];
  text: string;
  /** The full length of a string that was cut short. */
  length?: number;
  /** Where the text starts in that string, if it is the stretch round a difference. */
  start?: number;
  /** As for a `Composite`. */
  collection?: number;
  /** An object in a package that was not looked into. The number tells it from all others. */
  shallow?: number;
}

export const COMPOSITE_TYPES = ['object', 'array', 'map', 'set'] as const;

export interface Composite {
  type: (typeof COMPOSITE_TYPES)[number];
  /** The class, unless it is Object or Array. */
  name?: string;
  /** How many entries there were. `items` holds the first of them. */
  size: number;
  /**
   * How many entries there were is not known, and `items` holds some of them. `size` is then one
   * more than their number, and only says that there may be others.
   */
  uncounted?: true;
  /** For objects and maps, the key of each item. */
  keys?: Value[];
  items: Value[];
  /** For a `$state` proxy, the id of its node. */
  ref?: number;
  /** For a `SvelteMap` or the like, the id of the signal that stands for it. */
  collection?: number;
}

export const UNSET: Leaf = { type: 'unset', text: '' };
export const UNDEFINED: Leaf = { type: 'undefined', text: 'undefined' };
/** An export without values has one value in place of a mark's whole list. */
export const LEFT_OUT: Leaf = { type: 'redacted', text: '' };

/** Several values as one, for a mark. */
export function listValue(items: Value[]): Value {
  return { type: 'array', size: items.length, items };
}

export function itemsOf(value: Value | undefined): Value[] {
  return isComposite(value) ? value.items : [];
}

export function isComposite(value: Value | undefined): value is Composite {
  return typeof value === 'object' && value !== null && 'items' in value;
}

export function isUnset(value: Value | undefined): boolean {
  return typeof value === 'object' && value?.type === 'unset';
}

export function isShallow(value: Value | undefined): boolean {
  return typeof value === 'object' && value?.type === 'opaque' && value.shallow !== undefined;
}
