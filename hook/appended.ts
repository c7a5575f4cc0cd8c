/**
 * The list with one more item, which may be a new list. Most of the hook's lists are this short,
 * and `push` would give each room for seventeen, for the garbage collector to copy.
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
