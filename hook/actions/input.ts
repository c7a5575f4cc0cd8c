import type { Json } from '../../shared/format/lines.ts';
import type { Address } from '../../shared/protocol/actions.ts';

// A command's input comes from outside the page, and is checked before use.

export function fieldOf(input: Json | undefined, name: string): Json | undefined {
  return typeof input === 'object' && input !== null && !Array.isArray(input)
    ? input[name]
    : undefined;
}

export function listOf(input: Json | undefined, name: string): Json[] {
  if (!Array.isArray(input)) throw new Error(`The command needs a list of ${name}.`);
  return input;
}

export function idsOf(input: Json | undefined): Set<number> {
  return new Set(
    listOf(input, 'node ids')
      .filter((id) => typeof id === 'number' && id > 0)
      .map(Number),
  );
}

export function addressOf(input: Json): Address {
  const id = fieldOf(input, 'id');
  if (typeof id !== 'number') throw new Error('The command needs the id of a node.');
  return { id, path: listOf(fieldOf(input, 'path'), 'keys').map(String) };
}

const WORDS = new Map<string, unknown>([
  ['undefined', undefined],
  ['NaN', NaN],
  ['Infinity', Infinity],
  ['-Infinity', -Infinity],
]);

/** Reads a value that the user typed. It is data, and is never run. */
export function parseValue(input: Json | undefined): unknown {
  const text = typeof input === 'string' ? input.trim() : '';
  if (WORDS.has(text)) return WORDS.get(text);
  if (/^-?\d+n$/.test(text)) return BigInt(text.slice(0, -1));
  try {
    return JSON.parse(text);
  } catch {
    throw new Error(
      'That is not a value. Write JSON, such as "text", 12, true or {"a": [1]}, ' +
        'or undefined, NaN, Infinity or 12n. Code is never run.',
    );
  }
}
