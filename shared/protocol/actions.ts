import type { Value } from '../format/value.ts';

// The inputs and results of the commands that act on the running app.

/**
 * What a panel has switched on lapses unless it asks again, so that a panel that has gone leaves
 * nothing behind. A browser may let a hidden panel ask only once a minute.
 */
export const RENEW_MS = 1000;
export const POINTER_LEASE_MS = 5000;
export const SETTING_LEASE_MS = 90_000;

/** A node's value, or a part of it. A key into a map or a set is the index of its entry. */
export type Address = { id: number; path: string[] };

/** The result of `expand`, whose input is an address and an `offset`. */
export interface Expansion {
  value: Value;
  /** It is a derived's last value, and would be worked out again if it were read. */
  stale: boolean;
  editable: boolean;
  /** How many entries the value has. At most `PAGE_SIZE` are listed. */
  size: number;
  entries: { key: string; label: Value; value: Value; editable: boolean }[];
}

export const PAGE_SIZE = 100;

/** One of the list that `break` takes. `ids` are a node and, for state, the proxies in it. */
export type Breakpoint = { on: 'write' | 'run'; ids: number[]; value?: string };

/**
 * The input of `pick`. `next` and `previous` move the outline, and `take` picks what it is round.
 * `again` describes the last pick as it is now.
 */
export type PickStep = 'start' | 'poll' | 'stop' | 'next' | 'previous' | 'take' | 'again';

/** What a key does while picking, in the page and in the panel. */
export function pickStepOf(event: { key: string; shiftKey: boolean }): PickStep | undefined {
  if (event.key === 'Tab') return event.shiftKey ? 'previous' : 'next';
  if (event.key === 'Enter') return 'take';
  return event.key === 'Escape' ? 'stop' : undefined;
}

/** The result of `pick`. */
export type PickResult = { picking: boolean; picked: PickedElement | null };

export type PickedElement = {
  /** Like `<button#save>`. */
  label: string;
  /** Where its tag is, if Svelte knows. The column counts from 1. */
  tag: { file: string; line: number; column: number } | null;
  /** The reactions that keep it, its text and then what is inside it up to date. */
  reactions: number[];
  /** The blocks that it is in, innermost first. */
  blocks: number[];
  /** The directives of the elements inside it, and the blocks that have content there. */
  inner: number[];
  /** The expressions of those reactions that are its own, or are inside it. */
  expressions: PickedExpression[];
  /** The start of its text, or of a field's value. Null if it has none. */
  text: string | null;
  /** Whether it has left the page since. */
  isGone: boolean;
  /** The keys that the trace's changes have for it, and then for what is inside it. */
  keys: number[];
};

export type PickedExpression = {
  reaction: number;
  site: number;
  /** Null for a run in a pause. */
  reads: number[] | null;
  /** Whether it gives text, and no attribute. */
  isText: boolean;
  /** Whether it belongs to an element inside the one that was picked. */
  isInside: boolean;
};
