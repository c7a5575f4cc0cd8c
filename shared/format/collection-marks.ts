import { count, listOf, oneOf, record } from './fields.ts';

// A collection is a `SvelteMap`, a `SvelteSet`, a `SvelteDate`, a `SvelteURL` or a
// `SvelteURLSearchParams`. One state node stands for it: the signal that every change writes. That
// is the parent of its other signals, and of an `object` node whose values are its contents.

/** The role of that `object` node. */
export const CONTENTS = 'collection';

/** `change` is any change to a date or to search parameters. */
export const COLLECTION_METHODS = ['set', 'add', 'delete', 'clear', 'change'] as const;

export type CollectionMethod = (typeof COLLECTION_METHODS)[number];

export const COLLECTION_MARKS = {
  /**
   * A call has ended that wrote these `signals`, from the event `first` on. The mark's value lists
   * the key, the old value and the new one. For `clear`, the old value is the size.
   */
  'collection-call': record({
    method: oneOf(COLLECTION_METHODS),
    first: count,
    signals: listOf(count),
  }),
  /** The signal of one entry was made. The mark's value lists its key, and in a map its value. */
  'collection-entry': record({}),
};
