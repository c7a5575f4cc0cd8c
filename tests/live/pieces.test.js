import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cutIntoPieces } from '../../hook/pieces.ts';

test('pieces are within their size, and join into the lines after each has been UTF-8', () => {
  const line = fc.string({ unit: fc.constantFrom('a', 'é', '🧵'), maxLength: 30 });
  const property = fc.property(fc.array(line), fc.integer({ min: 2, max: 20 }), (lines, size) => {
    const pieces = cutIntoPieces(lines, size).map((parts) => parts.join(''));
    expect(pieces.length).toBeGreaterThan(0);
    expect(pieces.filter((piece) => piece.length > size)).toEqual([]);
    expect(pieces.map((piece) => String(Buffer.from(piece))).join('')).toBe(lines.join('\n'));
  });
  fc.assert(property, { seed: 7, numRuns: 300 });
});
