import { entriesOf, isObject } from './built-ins.ts';
import { NOT_READ } from './preview.ts';
import type { Reading } from './reading.ts';
import { clip, SHORT_STRING } from './strings.ts';

const MAX_DEPTH = 12;

/**
 * A copy of plain data, to compare with once the app has changed the original. It keeps nothing of
 * the app's alive: whatever is not plain, or is too much, becomes `NOT_READ`.
 */
export function copyOf(value: unknown, reading: Reading, outer: object[] = []): unknown {
  if (typeof value === 'string') {
    return value.length > SHORT_STRING ? NOT_READ : clip(value, SHORT_STRING);
  }
  if (!isObject(value)) return typeof value === 'function' ? NOT_READ : value;
  if (outer.length >= MAX_DEPTH || outer.some((each) => each === value)) return NOT_READ;
  outer.push(value);
  const copy = copyOfObject(value, reading, (inner) => copyOf(inner, reading, outer));
  outer.pop();
  return copy;
}

function copyOfObject(value: object, reading: Reading, copy: (inner: unknown) => unknown): unknown {
  const opened = reading.open(value);
  if (!opened) return NOT_READ;
  if (opened.kind === 'array') {
    const length = reading.valueAt(opened, 'length');
    if (typeof length !== 'number' || !reading.spend(length)) return NOT_READ;
    return Array.from({ length }, (_, i) => copy(reading.valueAt(opened, i)));
  }
  if (opened.kind === 'object') {
    const { misses } = reading;
    const keys = reading.keysOf(opened);
    if (reading.misses > misses || !reading.spend(keys.length)) return NOT_READ;
    return Object.fromEntries(keys.map((key) => [key, copy(reading.valueAt(opened, key))]));
  }
  const prototype: unknown = Object.getPrototypeOf(value);
  if (prototype === Date.prototype) return new Date(Date.prototype.getTime.call(value));
  if (prototype !== Map.prototype && prototype !== Set.prototype) return NOT_READ;
  const kind = prototype === Map.prototype ? 'map' : 'set';
  const entries = new Map<unknown, unknown>();
  for (const [key, item] of entriesOf(value, kind)) {
    // A copy of a key would be another key.
    if (isObject(key) || copy(key) === NOT_READ || !reading.spend(1)) return NOT_READ;
    entries.set(copy(key), copy(item));
  }
  return kind === 'map' ? entries : new Set(entries.keys());
}
