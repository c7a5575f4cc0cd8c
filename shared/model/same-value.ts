import type { Value } from '../format/value.ts';

/** Whether two previews are alike. Previews are bounded, so the values may still differ. */
export function sameValue(a: Value | undefined, b: Value | undefined): boolean {
  return a === b || (typeof a === 'object' && JSON.stringify(a) === JSON.stringify(b));
}
