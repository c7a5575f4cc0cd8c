import { appKey, count, either, flag, listOf, oneOf, record, type TypeOf } from './fields.ts';

/** A property's key, an array's index, or an entry whose key is in the mark's value. */
const step = either(appKey, either(count, record({ in: oneOf(['map', 'set']) })));

export type PathStep = TypeOf<typeof step>;

/**
 * With `list`, the path leads to a list and has no values: this many of its items came, went or
 * moved, all in one stretch from `at` if that is given. With `item`, it leads to one of those.
 */
const detail = record(
  {},
  {
    list: record({ added: count, removed: count, moved: count }, { at: count }),
    item: flag,
    movedFrom: count,
  },
);

export type PathDetail = TypeOf<typeof detail>;

const differences = { paths: listOf(listOf(step)), partial: flag };
const details = { details: listOf(detail) };

/**
 * What differs between the value that a write or a derived's run replaced and the new one. `write`
 * is that event's number, and the run is the one that has just ended. The mark's value has a list
 * for each path: the old value, the new one, and the key of each entry on the way. `partial` says
 * that there may be other differences, and `details` has one entry for each path.
 */
export const REPLACEMENT_MARKS = {
  replaced: record({ write: count, ...differences }, details),
  recomputed: record(differences, details),
};
