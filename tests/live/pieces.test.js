import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cutIntoPieces } from '../../hook/pieces.ts';

test('pieces are within their size, and join into the lines when each is decoded alone', () => {
  const line = fc.string({ unit: fc.constantFrom('a', 'é', '🧵'), maxLength: 30 });
  const property = fc.property(fc.array(line), fc.integer({ min: 4, max: 20 }), (lines, size) => {
    const pieces = cutIntoPieces(lines, size).map((parts) => Buffer.concat(parts));
    expect(pieces.length).toBeGreaterThan(0);
    expect(pieces.filter((piece) => piece.length > size)).toEqual([]);
    expect(pieces.map((piece) => String(piece)).join('')).toBe(lines.join('\n'));
  });
  fc.assert(property, { seed: 7, numRuns: 300 });
});
