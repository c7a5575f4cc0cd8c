/** The one empty list. Nothing may be added to it. */
export const NONE: never[] = [];

/**
 * Adds to a list that may be `NONE`, and returns the list to keep. Most lists of the model have
 * one item or none, and a first `push` would make room for seventeen.
 */
export function appended<T>(list: T[], item: T): T[] {
  if (list.length === 0) return [item];
  const first = list[0];
  if (list.length === 1 && first !== undefined) return [first, item];
  const second = list[1];
  if (list.length === 2 && first !== undefined && second !== undefined)
    return [first, second, item];
  list.push(item);
  return list;
}
