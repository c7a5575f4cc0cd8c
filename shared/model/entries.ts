import type { Entry } from './types.ts';

/** Entries and all that is nested in them, in the order that they began, each with its depth. */
export function* walkEntries(entries: readonly Entry[]): Generator<[Entry, number]> {
  const open = [entries[Symbol.iterator]()];
  for (let top = open.at(-1); top; top = open.at(-1)) {
    const { done, value } = top.next();
    if (done) {
      open.pop();
      continue;
    }
    yield [value, open.length - 1];
    if ('children' in value) open.push(value.children[Symbol.iterator]());
  }
}
