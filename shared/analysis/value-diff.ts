import { isComposite, type Composite, type Value } from '../format/value.ts';
import { valueText } from './value-text.ts';

/** One place at which two values differ. A side is unset where the entry does not exist. */
export interface Difference {
  /** Like `[2].done`. Empty for the value as a whole. */
  path: string;
  from: Value | undefined;
  to: Value | undefined;
}

export interface Diff {
  differences: Difference[];
  /** False if a part of either value was not recorded, and so could not be compared. */
  isComplete: boolean;
}

/** Leaves whose text does not tell whether they are the same. */
const UNCOMPARABLE = new Set([
  'string',
  'getter',
  'opaque',
  'redacted',
  'circular',
  'function',
  'element',
]);

export function diffValues(from: Value, to: Value): Diff {
  const diff: Diff = { differences: [], isComplete: true };
  compare(from, to, '', diff);
  return diff;
}

function compare(from: Value, to: Value, path: string, diff: Diff): void {
  if (!isComposite(from) || !isComposite(to) || from.type !== to.type || from.name !== to.name) {
    if (JSON.stringify(from) !== JSON.stringify(to)) diff.differences.push({ path, from, to });
    else if (typeof to === 'object' && to && UNCOMPARABLE.has(to.type)) diff.isComplete = false;
    return;
  }
  const [before, after] = [entriesOf(from), entriesOf(to)];
  const [hasAllBefore, hasAllAfter] = [before.size === from.size, after.size === to.size];
  for (const [key, item] of before) {
    const next = after.get(key);
    if (next !== undefined) compare(item, next, path + key, diff);
    else if (hasAllAfter) diff.differences.push({ path: path + key, from: item, to: undefined });
  }
  for (const [key, item] of after) {
    if (!before.has(key) && hasAllBefore) {
      diff.differences.push({ path: path + key, from: undefined, to: item });
    }
  }
  if (hasAllBefore && hasAllAfter) return;
  diff.isComplete = false;
  if (from.size !== to.size) {
    const size = from.type === 'array' ? '.length' : ' (size)';
    diff.differences.push({ path: path + size, from: from.size, to: to.size });
  }
}

function entriesOf({ type, keys, items }: Composite): Map<string, Value> {
  return new Map(
    items.map((item, index) => {
      const key = keys?.[index];
      if (type === 'set') return [`.has(${valueText(item, 200)})`, true];
      if (type === 'map') return [`.get(${valueText(key, 200)})`, item];
      return [
        key === undefined ? `[${index}]` : `.${typeof key === 'string' ? key : valueText(key)}`,
        item,
      ];
    }),
  );
}
