import { isComposite, isUnset, UNDEFINED, type Composite, type Value } from '../format/value.ts';
import { collectionIn, contentsOf } from './collections.ts';
import type { NodeTable } from './node-table.ts';
import type { Dependency, Moment, TraceNode } from './types.ts';

// Any node at any moment, by binary search of its own history.

/** How many items of a list, in order of `at`, had happened by a moment. */
export function countUntil(list: readonly { at: Moment }[], at: Moment): number {
  let low = 0;
  let high = list.length;
  // A live view asks about the end.
  if (high > 0 && (list[high - 1]?.at ?? 0) <= at) return high;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((list[middle]?.at ?? 0) > at) high = middle;
    else low = middle + 1;
  }
  return low;
}

export function lastUntil<T extends { at: Moment }>(list: readonly T[], at: Moment): T | undefined {
  return list[countUntil(list, at) - 1];
}

/** The item that happened at this very moment. */
export function exactlyAt<T extends { at: Moment }>(list: readonly T[], at: Moment): T | undefined {
  const last = lastUntil(list, at);
  return last?.at === at ? last : undefined;
}

export function existsAt(node: TraceNode, at: Moment): boolean {
  return node.createdAt <= at && (node.collectedAt === Infinity || at < node.collectedAt);
}

export function isDestroyedAt(node: TraceNode | undefined, at: Moment): boolean {
  return node !== undefined && node.destroyedAt !== Infinity && node.destroyedAt <= at;
}

export function dependenciesAt(node: TraceNode, at: Moment = Infinity): Dependency[] {
  return lastUntil(node.dependencies, at)?.list ?? [];
}

/** How often a node had run by a moment, counting runs that the trace does not have. */
export function runCountAt({ runs, unrecordedRuns }: TraceNode, at: Moment = Infinity): number {
  const unrecorded = unrecordedRuns && lastUntil(unrecordedRuns, at);
  return Math.max(lastUntil(runs, at)?.ordinal ?? 0, unrecorded?.count ?? 0);
}

/** The value as it was previewed when the signal was given it. */
export function recordedValueAt(node: TraceNode, at: Moment = Infinity): Value | undefined {
  return lastUntil(node.values, at)?.value;
}

const MAX_DEPTH = 3;
const MAX_ENTRIES = 50;

/** A signal's value, with what has since been written to the properties of the proxies and collections in it. */
export function valueAt(
  trace: { nodes: NodeTable },
  node: TraceNode,
  at: Moment = Infinity,
): Value | undefined {
  const value = lastUntil(contentsOf(node) ?? node.values, at)?.value;
  if (typeof value !== 'object') return value;
  let budget = MAX_ENTRIES * 10;

  const fresh = (recorded: Value, depth: number): Value => {
    const collection = trace.nodes.get(collectionIn(recorded) ?? 0);
    const old = (collection && lastUntil(contentsOf(collection) ?? [], at)?.value) ?? recorded;
    if (!isComposite(old) || depth > MAX_DEPTH || budget-- < 0) return old;
    const properties = old.ref ? trace.nodes.get(old.ref)?.properties : undefined;
    const written = (key: Value | undefined): Value | undefined => {
      const property = properties?.get(String(key));
      return property && recordedValueAt(property, at);
    };
    let updated = old;
    if (properties && old.type === 'array') updated = freshArray(old, written);
    else if (properties) updated = freshObject(old, properties.keys(), written);
    return { ...updated, items: updated.items.map((item) => fresh(item, depth + 1)) };
  };
  return fresh(value, 0);
}

type Written = (key: Value | undefined) => Value | undefined;

function freshArray(old: Composite, written: Written): Composite {
  const length = written('length');
  const size = typeof length === 'number' ? length : old.size;
  const items: Value[] = [];
  for (let i = 0; i < Math.min(size, MAX_ENTRIES); i++) {
    const newer = written(i);
    const item = newer === undefined ? old.items[i] : newer;
    if (item === undefined) break;
    items.push(isUnset(item) ? UNDEFINED : item);
  }
  return { ...old, size, items };
}

function freshObject(old: Composite, known: Iterable<string>, written: Written): Composite {
  const entries = new Map((old.keys ?? []).map((key, i) => [key, old.items[i] ?? null]));
  // With some keys left out of the preview, one that it lacks may not be new.
  const unlisted = old.size - entries.size;
  for (const key of unlisted === 0 ? known : [...entries.keys()]) {
    const newer = written(key);
    if (isUnset(newer)) entries.delete(key);
    else if (newer !== undefined) entries.set(key, newer);
  }
  const keys = [...entries.keys()].slice(0, MAX_ENTRIES);
  const items = [...entries.values()].slice(0, MAX_ENTRIES);
  return { ...old, size: entries.size + unlisted, keys, items };
}

/** Whether the value that a signal has on record at a moment had been changed with no write. */
export function isChangedInPlaceAt({ changesInPlace, values }: TraceNode, at: Moment): boolean {
  const change = changesInPlace && lastUntil(changesInPlace, at);
  return change !== undefined && change.since > (lastUntil(values, at)?.at ?? Infinity);
}
