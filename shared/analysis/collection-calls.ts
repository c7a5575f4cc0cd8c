import { isUnset, LEFT_OUT, type Value } from '../format/value.ts';
import { calls, contentsOf, type RecordedCall } from '../model/collections.ts';
import type { TraceNode, Write } from '../model/types.ts';
import { collectionName } from './collection-names.ts';
import { diffValues } from './value-diff.ts';
import { fromToText, valueText } from './value-text.ts';

export interface CollectionCall {
  /** The node that stands for the collection. */
  collection: TraceNode;
  /** All that the call wrote. Each of those writes gives this same list. */
  writes: Write[];
  /** The parts of `text`, like `prices`, `.get("tea")` and `3 → 4`. The last two may be empty. */
  name: string;
  path: string;
  change: string;
  text: string;
}

/** The call of a method of a `SvelteMap` or the like that made a write, on one line. */
export function collectionCallOf(write: Write, limit = 40): CollectionCall | undefined {
  const call = calls.get(write);
  if (!call) return undefined;
  const { collection, writes } = call;
  const name = collectionName(collection, write.at);
  const [path, change] = partsOf(call, limit);
  return { collection, writes, name, path, change, text: `${name}${path} ${change}`.trimEnd() };
}

/** Some writes, with only the first of those that one call made. */
export function onePerCall(writes: readonly Write[]): Write[] {
  const seen = new Set<Write | RecordedCall>();
  return writes.filter((write) => seen.size < seen.add(calls.get(write) ?? write).size);
}

function partsOf(call: RecordedCall, limit: number): [path: string, change: string] {
  const { collection, method, from, to } = call;
  const key = valueText(call.key, limit);
  switch (method) {
    case 'add':
    case 'delete':
      return [`.${method}(${key})`, ''];
    case 'clear':
      return ['.clear()', typeof from === 'number' ? `${from} removed` : ''];
    case 'set': {
      // An export without values does not say whether the key was new.
      if (isUnset(from) || from === LEFT_OUT) return [`.set(${key}, ${valueText(to, limit)})`, ''];
      const [only, other] = diffValues(from, to).differences;
      const { path = '', from: before, to: after } = only ?? { from, to };
      const more = other ? ', and more' : '';
      return [`.get(${key})${path}`, fromToText(before, after, limit) + more];
    }
    case 'change': {
      const [{ value = null } = {}] = contentsOf(collection) ?? [];
      const isDate = typeof value === 'object' && value?.type === 'date';
      return ['', isDate ? datesText(from, to) : fromToText(from, to, limit)];
    }
  }
}

/** Leaves out the day or the time if both have the same, and seconds that both lack. */
function datesText(from: Value, to: Value): string {
  let texts = [from, to].map((value) => (typeof value === 'string' ? value : valueText(value)));
  const dropShared = (pattern: RegExp): boolean => {
    const [first, second] = texts.map((text) => pattern.exec(text)?.[0]);
    if (first === undefined || first !== second) return false;
    texts = texts.map((text) => text.replace(pattern, ''));
    return true;
  };
  if (texts[0] === texts[1]) return `${texts[0]} (equal)`;
  if (dropShared(/^[+-]?\d+-\d\d-\d\d /) || !dropShared(/ [\d:.]+$/)) {
    if (dropShared(/\.\d+$/)) dropShared(/:\d\d$/);
  }
  return texts.join(' → ');
}
