/** The kinds of object whose changes Svelte does not see. `url` is a URL or its search params. */
export const SHAPES = ['object', 'instance', 'array', 'set', 'map', 'date', 'url'] as const;
export type Shape = (typeof SHAPES)[number];

/**
 * The mark for an object that changed with no signal written. Its node is the signal that holds the
 * object. For a `$state` that has no signal, its site is the declaration and its node the component.
 * Its value, where it has one, is a list of the old value and the new.
 */
export const IN_PLACE = 'changed-in-place';

/** A property's key, an array's index, or null for an entry of a map or a set. */
export type Step = string | number | null;

/** A statement that can change an object, as it first ran after the object was last seen. */
export type Statement = [site: number, at: number, microsecondsAgo: number, run: number];

export type InPlaceData = {
  /** The object that changed, and the way to it from the signal's value. */
  shape: Shape;
  path: Step[];
  /** The property that changed. Null if it is the entries of a list, a collection or a date. */
  key: string | null;
  resized: boolean;
  /** It, or an object on the way to it, is an instance of a class. */
  inInstance: boolean;
  /** It is the original behind a proxy, and the signal is that of the proxy's property. */
  original: boolean;
  /** The number of the first event after it was last seen unchanged. */
  since: number;
  /** Those that have run since then and written no signal, newest first. */
  statements: Statement[];
};
