import type { Value } from '../../shared/format/value.ts';
import { clip } from '../values/strings.ts';

const LONGEST_COMPARED = 200;
const NOTHING = {};
const tokens = new WeakMap<object, object>();

/** Stands for a value in comparisons, and keeps nothing of it alive. */
export function tokenOf(value: unknown): unknown {
  // Comparing long strings would flatten them. Only their start is recorded in any case.
  if (typeof value === 'string' && value.length > LONGEST_COMPARED) return `\0${value.length}`;
  if (!isObject(value)) return value;
  let token = tokens.get(value);
  if (!token) tokens.set(value, (token = {}));
  return token;
}

/** A token that may be kept. A slice would keep the whole of its string alive. */
export function kept(token: unknown): unknown {
  return typeof token === 'string' ? clip(token, LONGEST_COMPARED) : token;
}

export function isObject(value: unknown): value is object {
  return (typeof value === 'object' && value !== null) || typeof value === 'function';
}

export const NO_READS: readonly number[] = [];

/** What the trace was last told of one expression. */
export class LastSeen {
  token: unknown = NOTHING;
  /** Of the signals that it read: see `ReadLog`. */
  stamp = -1;
  reads = NO_READS;
  /** For a spread, the keys of its object and the tokens of their values. */
  contents: unknown[] | undefined;
  /** What an attribute gave during a pause. */
  missed: Value | WeakRef<object> | undefined;

  get isBlank(): boolean {
    return this.token === NOTHING;
  }
}

export function sameItems(a: readonly unknown[], b: readonly unknown[] | undefined): boolean {
  return a.length === b?.length && a.every((item, i) => Object.is(item, b[i]));
}
