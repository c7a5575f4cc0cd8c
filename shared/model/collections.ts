import type { CollectionMethod } from '../format/collection-marks.ts';
import type { Value } from '../format/value.ts';
import type { HeldValue, TraceNode, Write } from './types.ts';

// `SvelteMap` and the like: see `collection-marks.ts`.

/** One call of a method, which may write several signals. */
export interface RecordedCall {
  collection: TraceNode;
  method: CollectionMethod;
  key: Value;
  /** Unset where the entry does not exist. */
  from: Value;
  to: Value;
  writes: Write[];
}

/** By the node that stands for each. `members` are its other signals. */
export const collections = new WeakMap<TraceNode, { contents: TraceNode; members: TraceNode[] }>();
/** By the signal of each. Only an entry of a map has `values`: a set's signal has its own. */
export const entries = new WeakMap<TraceNode, { key: Value; values?: HeldValue[] }>();
export const calls = new WeakMap<Write, RecordedCall>();

/** The node that stands for the collection that a signal belongs to. That may be the signal itself. */
export function collectionOf(node: TraceNode): TraceNode | undefined {
  const { kind, parent } = node;
  if (kind !== 'state') return undefined;
  if (parent) return collections.has(parent) ? parent : undefined;
  return collections.has(node) ? node : undefined;
}

/** The id of the node that stands for a value, if that is a collection. */
export function collectionIn(value: Value | undefined): number | undefined {
  return typeof value === 'object' ? value?.collection : undefined;
}

/** What a collection or a map's entry has held. Their signals hold only a count or a time. */
export function contentsOf(node: TraceNode): HeldValue[] | undefined {
  return collections.get(node)?.contents.values ?? entries.get(node)?.values;
}

/** All the signals of a collection. For any other node, none. */
export function signalsOf(node: TraceNode | undefined): TraceNode[] {
  const members = node && collections.get(node)?.members;
  return node && members ? [node, ...members] : [];
}

/** Whether a write is not the one that stands for its call: that to the whole, or else the first. */
export function isSideWrite(write: Write): boolean {
  const call = calls.get(write);
  if (!call) return false;
  const { writes, collection } = call;
  return write !== (writes.findLast(({ node }) => node === collection) ?? writes[0]);
}
