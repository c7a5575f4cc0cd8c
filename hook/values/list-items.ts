import { align, type Alignment } from './alignment.ts';
import { isObject } from './built-ins.ts';
import type { Reading } from './reading.ts';
import { SHORT_STRING } from './strings.ts';

/** How much of an item tells it from the others. */
const MAX_DEPTH = 3;
const MAX_FIELDS = 24;
const MAX_CHARACTERS = 48;
const FEW = 8;

/** What an item is known by. */
interface Traits {
  /** The item itself, or a hash of what is in it. */
  key: unknown;
  /** A hash of each of its first fields. */
  fields: number[];
}

/**
 * Finds each item of one list in another: the very same one, or else one with the same contents,
 * as all are new after a request. Gives undefined if they are best compared index by index.
 */
export function alignItems(
  before: unknown[],
  after: unknown[],
  reading: Reading,
): Alignment | undefined {
  const places = placesThatMatter(before, after);
  if (!places) return alignAll(before, after, reading);
  const found = alignAll(
    places.map((i) => before[i]),
    places.map((i) => after[i]),
    reading,
  );
  if (!found) return undefined;
  // One object can stand in several places, and then be paired with another of them.
  const kept = found.pairs.filter(([from, to]) => from === to).map(([i]) => places[i]);
  if (places.some((i) => before[i] === after[i] && !kept.some((one) => one === i))) {
    return alignAll(before, after, reading);
  }
  const index = (i: number): number => places[i] ?? 0;
  const pair = ([from, to]: [number, number]): [number, number] => [index(from), index(to)];
  return {
    pairs: found.pairs.map(pair),
    moved: found.moved.map(pair),
    removed: found.removed.map(index),
    added: found.added.map(index),
  };
}

/**
 * In a long list of objects with few out of place: the indexes of those, and of enough of each
 * stretch between them to outweigh them, so that the stretch keeps its place.
 */
function placesThatMatter(before: unknown[], after: unknown[]): number[] | undefined {
  if (before.length !== after.length || before.length <= FEW * FEW) return undefined;
  const differing: number[] = [];
  for (let i = 0; i < before.length; i++) {
    if (!isObject(before[i])) return undefined;
    if (before[i] !== after[i] && differing.push(i) > FEW) return undefined;
  }
  return differing.flatMap((index, n) => {
    const next = differing[n + 1] ?? before.length;
    const length = Math.min(next - index, differing.length + 2);
    return Array.from({ length }, (_, i) => index + i);
  });
}

function alignAll(before: unknown[], after: unknown[], reading: Reading): Alignment | undefined {
  const traitsIn = (items: unknown[], others: unknown[]): Traits[] => {
    const shared = new Set(others.filter(isObject));
    return items.map((item) => {
      const fields: number[] = [];
      const isLong = typeof item === 'string' && item.length > SHORT_STRING;
      const isHashed = isObject(item) ? !shared.has(item) : isLong;
      return { key: isHashed ? hashOf(item, reading, 0, fields) : item, fields };
    });
  };
  const [olds, news] = [traitsIn(before, after), traitsIn(after, before)];
  const [oldKeys, newKeys] = [olds.map(({ key }) => key), news.map(({ key }) => key)];
  const found = align(oldKeys, newKeys, (from, to) => isAlike(olds[from], news[to]));
  if (before.length !== after.length) return found;
  const { pairs, moved, removed, added } = found;
  const changed = pairs.filter(([from, to]) => !Object.is(oldKeys[from], newKeys[to]));
  // An object that gave way to another is one change. A number that did is simply a new value.
  const edits = changed.length + moved.length + removed.length;
  const byIndex = oldKeys.filter((key, i) => !Object.is(key, newKeys[i])).length;
  const hasRecords = [...olds, ...news].some(({ fields }) => fields.length > 0);
  return byIndex < edits + (hasRecords ? 0 : added.length + Math.sign(added.length))
    ? undefined
    : found;
}

/** Two records that start with the same field, as with an id, or have three in four fields in common. */
function isAlike(a: Traits | undefined, b: Traits | undefined): boolean {
  if (!a || !b || a.fields.length === 0) return false;
  if (a.fields[0] === b.fields[0]) return true;
  return a.fields.filter((field, i) => field === b.fields[i]).length * 4 >= a.fields.length * 3;
}

function hashOf(value: unknown, reading: Reading, depth: number, fields?: number[]): number {
  if (typeof value === 'number') return hashOfText(String(value)) + 1;
  if (typeof value === 'string') return hashOfText(value);
  if (typeof value === 'boolean') return value ? 3 : 2;
  const opened = isObject(value) && depth < MAX_DEPTH ? reading.open(value) : undefined;
  if (!opened || !reading.spend(1)) return 0;
  if (opened.kind === 'date') return Date.prototype.getTime.call(value) | 0;
  const isList = opened.kind === 'array';
  const keys = isList ? undefined : reading.keysOf(opened);
  const size = keys?.length ?? reading.valueAt(opened, 'length');
  let hash = 1;
  for (let i = 0; typeof size === 'number' && i < Math.min(size, MAX_FIELDS); i++) {
    if (!reading.spend(1)) break;
    const field = reading.valueAt(opened, keys?.[i] ?? i);
    if (field === reading.absent) continue;
    const part = hashOf(field, reading, depth + 1);
    if (!isList) fields?.push(part);
    hash = Math.imul(hash ^ part, 0x01000193) ^ (hash >>> 15);
  }
  return hash;
}

function hashOfText(text: string): number {
  let hash = Math.imul(text.length, 0x9e3779b1);
  if (text.length > SHORT_STRING) return hash;
  // Both ends, as names and addresses often start alike.
  for (let i = 0; i < Math.min(text.length, MAX_CHARACTERS) / 2; i++) {
    const pair = (text.charCodeAt(i) << 16) | text.charCodeAt(text.length - 1 - i);
    hash = Math.imul(hash ^ pair, 0x01000193) ^ (hash >>> 15);
  }
  return hash;
}
