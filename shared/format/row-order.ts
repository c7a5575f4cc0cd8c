import type { MarkEvent } from './events.ts';
import { count, listOf } from './fields.ts';

export const ROW_ORDER_MARKS = {
  /**
   * The rows of this each block in the order of the page, each as the id of the first effect or
   * component that was made in it. Empty if that is the order of their creation again.
   */
  'row-order': listOf(count),
};

/** Undefined for any other mark. */
export function rowStartsOf({ name, data }: MarkEvent): number[] | undefined {
  if (name !== 'row-order') return undefined;
  return Array.isArray(data) ? data.filter((id) => typeof id === 'number').filter(isId) : [];
}

function isId(id: number): boolean {
  return Number.isSafeInteger(id) && id > 0;
}
