/** Which item of one list became which item of another, by their indexes. */
export interface Alignment {
  /** Those that kept their order. */
  pairs: [from: number, to: number][];
  moved: [from: number, to: number][];
  removed: number[];
  added: number[];
}

/** How far ahead an item that has changed is looked for. */
const REACH = 8;
const REPEATED = -1;

/**
 * Aligns two lists of keys, as a patience diff does. Of the items whose keys match nothing,
 * `isAlike` tells which are one item that has changed. Any alignment gives true differences, as the
 * caller compares each pair: a good one only gives fewer.
 */
export function align(
  before: unknown[],
  after: unknown[],
  isAlike: (from: number, to: number) => boolean,
): Alignment {
  const [oldPlaces, newPlaces] = [placesOf(before), placesOf(after)];
  const matches: [number, number][] = [];
  for (const [key, from] of oldPlaces) {
    const to = newPlaces.get(key) ?? REPEATED;
    if (from !== REPEATED && to !== REPEATED) matches.push([from, to]);
  }
  const anchors = longestInOrder(matches);
  const kept = new Set(anchors);
  const moved = matches.filter((match) => !kept.has(match));
  const [movedFrom, movedTo] = [new Set(moved.map(([i]) => i)), new Set(moved.map(([, j]) => j))];
  const result: Alignment = { pairs: [], moved, removed: [], added: [] };
  const isSame = (from: number, to: number): boolean => Object.is(before[from], after[to]);
  let [i, j] = [0, 0];
  for (const anchor of [...anchors, undefined]) {
    const [oldEnd, newEnd] = anchor ?? [before.length, after.length];
    if (i < oldEnd || j < newEnd) {
      const gap = [indexes(i, oldEnd, movedFrom), indexes(j, newEnd, movedTo)] as const;
      alignGap(...gap, isSame, isAlike, result);
    }
    if (anchor) result.pairs.push(anchor);
    [i, j] = [oldEnd + 1, newEnd + 1];
  }
  return result;
}

function placesOf(keys: unknown[]): Map<unknown, number> {
  const places = new Map<unknown, number>();
  keys.forEach((key, index) => places.set(key, places.has(key) ? REPEATED : index));
  return places;
}

function indexes(start: number, end: number, except: Set<number>): number[] {
  const found: number[] = [];
  for (let i = start; i < end; i++) if (!except.has(i)) found.push(i);
  return found;
}

/** The most matches whose new indexes go up, as their old ones do. */
function longestInOrder(matches: [number, number][]): [number, number][] {
  interface Link {
    match: [number, number];
    previous: Link | undefined;
  }
  const ends: Link[] = [];
  for (const match of matches) {
    let [low, high] = [0, ends.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if ((ends[middle]?.match[1] ?? 0) < match[1]) low = middle + 1;
      else high = middle;
    }
    ends[low] = { match, previous: low > 0 ? ends[low - 1] : undefined };
  }
  const found: [number, number][] = [];
  for (let link = ends.at(-1); link; link = link.previous) found.push(link.match);
  return found.reverse();
}

/** Aligns what stands between two anchors. */
function alignGap(
  olds: number[],
  news: number[],
  isSame: (from: number, to: number) => boolean,
  isAlike: (from: number, to: number) => boolean,
  { pairs, removed, added }: Alignment,
): void {
  let next = 0;
  for (const from of olds) {
    const near = news.slice(next, next + REACH);
    let skipped = near.findIndex((to) => isSame(from, to));
    if (skipped < 0) skipped = near.findIndex((to) => isAlike(from, to));
    const to = near[skipped];
    if (to === undefined) {
      removed.push(from);
    } else {
      added.push(...near.slice(0, skipped));
      pairs.push([from, to]);
      next += skipped + 1;
    }
  }
  for (const to of news.slice(next)) added.push(to);
}
