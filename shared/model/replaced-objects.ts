import type { Value } from '../format/value.ts';
import type { Run, Write } from './types.ts';

/** A property's key, an array's index, or an entry of a map or a set. */
export type Step = string | number | { in: 'map' | 'set'; key: Value };

/** How many items of a list came, went or moved. With `at`, they are one stretch from that index. */
export interface ListCounts {
  added: number;
  removed: number;
  moved: number;
  at?: number;
}

export interface RecordedDifference {
  path: Step[];
  /** A side is unset where the entry does not exist. */
  from: Value;
  to: Value;
  /** The path leads to a list, and there are no values. */
  counts?: ListCounts;
  /** It is one of the items that a list's counts include. */
  isItem?: boolean;
  movedFrom?: number;
}

/** What the hook found when it compared the value that a change replaced with the new one. */
export interface Comparison {
  differences: RecordedDifference[];
  /** There may be others. */
  isPartial: boolean;
}

export const comparisons = new WeakMap<Write | Run, Comparison>();
