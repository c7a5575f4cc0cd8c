import { CAUSE_MARKS } from './cause-marks.ts';
import { COLLECTION_MARKS } from './collection-marks.ts';
import { DROPPED_MARKS } from './dropped-marks.ts';
import {
  appLabel,
  count,
  either,
  flag,
  listOf,
  nothing,
  oneOf,
  record,
  svelteName,
  type TypeOf,
} from './fields.ts';
import { HYDRATABLE_OUTCOMES } from './hydration.ts';
import { IN_PLACE_MARKS } from './in-place-marks.ts';
import { INPUT_MARKS } from './input-marks.ts';
import { KIT_MARKS } from './kit-marks.ts';
import { PAGE_MARKS } from './page-marks.ts';
import { PLAIN_MARKS } from './plain-marks.ts';
import { PROBLEM_MARKS } from './problem-marks.ts';
import { PROP_MARKS } from './prop-marks.ts';
import { REPLACEMENT_MARKS } from './replacement-marks.ts';
import { RESOURCE_MARKS } from './resource-marks.ts';
import { ROW_ORDER_MARKS } from './row-order.ts';
import { SERVER_MARKS } from './server-marks.ts';

const counts = listOf(count);
const diagnostic = record({ code: svelteName });
const size = { size: count, promises: count, cut: flag };
/** The end came during a pause, and is written on resuming. */
const ending = { unrecorded: flag };

/**
 * Every mark, with its detail. The recorder takes no other, and an export for sharing keeps only
 * what is declared here. A mark's value is the app's, and is shared like any other value.
 */
export const MARKS = {
  trace: record({ label: appLabel, reads: counts }, { logged: count }),
  'svelte-warning': diagnostic,
  'svelte-error': diagnostic,
  deferred: either(flag, nothing),
  settled: record({ run: count, rejected: flag }, ending),
  held: record({ hold: count, fork: flag, signals: counts, waits: counts }),
  released: record(
    { hold: count, outcome: either(oneOf(['committed', 'merged', 'discarded']), svelteName) },
    ending,
  ),
  'in-fork': record({ fork: count }),
  'fork-ended': record({ fork: count, outcome: oneOf(['committed', 'discarded']) }, ending),
  awaited: record({ from: count, duration: count, waited: flag }, { began: count, ended: count }),
  hydratable: record({ outcome: oneOf(HYDRATABLE_OUTCOMES) }, size),
  'hydratable-part': record({ of: count }, size),
  'effects-paused': record({ nodes: counts }),
  'effects-resumed': record({ nodes: counts }),
  saved: nothing,
  pause: nothing,
  resume: nothing,
  'ran-unrecorded': count,
  'ended-unrecorded': nothing,
  'equal-writes': count,
  ...CAUSE_MARKS,
  ...COLLECTION_MARKS,
  ...DROPPED_MARKS,
  ...IN_PLACE_MARKS,
  ...INPUT_MARKS,
  ...KIT_MARKS,
  ...PAGE_MARKS,
  ...PLAIN_MARKS,
  ...PROBLEM_MARKS,
  ...PROP_MARKS,
  ...REPLACEMENT_MARKS,
  ...RESOURCE_MARKS,
  ...ROW_ORDER_MARKS,
  ...SERVER_MARKS,
};

/** The marks whose value Svelte made, of both the app's data and pieces of its source. */
export const DIAGNOSTICS: ReadonlySet<string> = new Set(['svelte-warning', 'svelte-error']);

export type MarkName = keyof typeof MARKS;
export type Detail<N extends MarkName> = TypeOf<(typeof MARKS)[N]>;

/** The marks that need no detail. */
export type BareMark = { [N in MarkName]: null extends Detail<N> ? N : never }[MarkName];

/** The marks for the end of something, which may have to wait for a pause to end. */
export type EndMark = {
  [N in MarkName]: 'unrecorded' extends keyof Detail<N> ? N : never;
}[MarkName];

/** `D`, unless it has a field that the mark does not declare. TypeScript alone checks only literals. */
export type Declared<N extends MarkName, D> = D & {
  [K in Exclude<keyof D, keyof Detail<N>>]: D extends object ? never : unknown;
};
