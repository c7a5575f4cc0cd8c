/** The one empty list. Nothing may be added to it. */
export const NONE: never[] = [];

/**
 * Adds to a list that may be `NONE`, and returns the list to keep. Most lists of the hook and the
 * model are very short, and a first `push` would make room for seventeen.
 */
export function appended<Item extends {} | null>(list: Item[], item: Item): Item[] {
  const first = list.length > 0 ? list[0] : undefined;
  if (first === undefined) return [item];
  const second = list.length > 1 ? list[1] : undefined;
  if (second === undefined) return [first, item];
  if (list.length === 2) return [first, second, item];
  list.push(item);
  return list;
}
