/** What the overlay in the page agrees on with the panel's files, which come from the same release. */

/** Beside the panel's address: the panel that attaches to the page around it. It needs no token. */
export const IN_PAGE_PANEL = 'index.html?in-page';

/** Beside the panel's address: the worker that counts findings while the panel is closed. */
export const COUNTER_SCRIPT = 'counter.js';

/** The start of each key that the panel and the overlay keep in `localStorage`. */
export const STORAGE_PREFIX = 'runescope:';

/** The number on the Findings tab and on the overlay's button. */
export interface Tally {
  count: number;
  /** That of the gravest finding. */
  severity: 'error' | 'warning' | 'hint';
  /** Such as "2 problems". */
  text: string;
}

/** A message of the protocol, as text or in UTF-8, or the panel's setting for libraries. */
export type ToCounter = string | Uint8Array | { libraries: boolean };

/** A message of the protocol, or the count. It has no tally while there is no finding. */
export type FromCounter = string | { tally: Tally | undefined };
