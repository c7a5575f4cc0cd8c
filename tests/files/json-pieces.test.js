import fc from 'fast-check';
import { expect, test } from 'vitest';
import { mapped } from '../../shared/analysis/streamed.ts';
import { jsonPieces } from '../../shared/text/json-pieces.ts';
import { jsonText } from '../../shared/text/lines.ts';

const textOf = (data) => [...jsonPieces(data)].join('');

test('JSON in pieces is the same text as JSON in one', () => {
  const list = fc.array(fc.jsonValue({ maxDepth: 2, stringUnit: 'binary' }), {
    maxLength: 150,
    size: 'max',
  });
  const check = (items, key) => {
    const around = (make) => ({ [`${key}.`]: make([{ gone: undefined, items: make(items) }]) });
    const expected = jsonText(around((all) => all));
    expect(textOf(around((all) => mapped(all, (item) => item)))).toBe(expected);
    expect(textOf(items)).toBe(jsonText(items));
  };
  const examples = [[[], '\u001B']];
  fc.assert(fc.property(list, fc.string(), check), { seed: 1, numRuns: 30, examples });
});

test('an item is made only when its text is wanted', () => {
  const made = [];
  const pieces = jsonPieces({ runs: mapped([1, 2, 3], (n) => made.push(n)) });
  for (const piece of pieces) if (piece === '1') break;
  expect(made).toEqual([1]);
});
