import { INTERNAL } from '../format/roles.ts';
import { collectionIn, collectionOf, entries } from '../model/collections.ts';
import { recordedValueAt } from '../model/history.ts';
import { nameOf } from '../model/names.ts';
import type { Moment, TraceNode } from '../model/types.ts';
import { factTexts } from './facts.ts';
import { valueText } from './value-text.ts';

/** The signals that can give a name to what they hold, the best first. Others only pass it on. */
const HOLDERS = ['state', 'raw', 'legacy', 'property', 'derived', 'async', 'store'];
const MAX_HOLDERS = 100;
const MEMBER = /\.(size|protocol|username|password|hostname|port|pathname|hash|search)$/;

/** The variable that a collection was made for, or else the signal that holds it. */
export function collectionName(collection: TraceNode, at: Moment = Infinity): string {
  const [variable] = factTexts(collection.site, 'collection-variable');
  if (variable) return variable;
  const holder = holderOf(collection, at);
  if (holder) return nameOf(holder, at);
  const [key] = factTexts(collection.site, 'collection-key');
  return (
    key ??
    (collection.role === INTERNAL ? collection.name : (collection.site?.name ?? collection.name))
  );
}

function holderOf(collection: TraceNode, at: Moment): TraceNode | undefined {
  let best: { holder: TraceNode; rank: number } | undefined;
  let left = MAX_HOLDERS;
  for (const holder of collection.holders ?? []) {
    if (left-- === 0) break;
    const place = HOLDERS.findIndex((role) => role === holder.role);
    if (place < 0) continue;
    // One that has let go of it, or is about to get it, still gives a better name than none.
    const holds = collectionIn(recordedValueAt(holder, at)) === collection.id;
    const rank = Math.max(0, place - HOLDERS.indexOf('property')) + (holds ? 0 : HOLDERS.length);
    if (!best || rank < best.rank) best = { holder, rank };
  }
  return best?.holder;
}

/** Whether a list of declarations already has a signal under another: its collection, or what holds that. */
export function isListedElsewhere(node: TraceNode, at: Moment = Infinity): boolean {
  const collection = collectionOf(node);
  if (collection !== node) return collection !== undefined;
  if (factTexts(node.site, 'collection-variable').length > 0) return false;
  return holderOf(node, at) !== undefined;
}

/** Like `prices`, `prices.size` or `prices.get("tea")`, for a signal of a collection. */
export function collectionLabel(node: TraceNode, at: Moment = Infinity): string | undefined {
  const collection = collectionOf(node);
  if (!collection) return undefined;
  const name = collectionName(collection, at);
  if (node === collection) return name;
  const entry = entries.get(node);
  if (entry) return `${name}.${entry.values ? 'get' : 'has'}(${valueText(entry.key, 40)})`;
  const [member] = MEMBER.exec(node.name) ?? [];
  return member && name + member;
}
