import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Archive } from '../../shared/format/archive.ts';
import { compress, decompress } from '../../shared/format/compress.ts';

test('any bytes come back from compression as they were', () => {
  const repeated = fc
    .tuple(fc.uint8Array({ maxLength: 700, size: 'max' }), fc.nat(200))
    .map(([bytes, count]) => Buffer.concat(Array(count).fill(bytes)));
  const property = fc.property(fc.array(repeated), (parts) => {
    const bytes = Buffer.concat(parts);
    expect(bytes.equals(decompress(compress(bytes), bytes.length))).toBe(true);
  });
  fc.assert(property, { seed: 7, numRuns: 50 });
});

test('a full archive holds 2.5 times its limit in text, and gives each line back', () => {
  const limit = 100_000;
  const archive = new Archive({}, limit);
  const lines = Array.from({ length: 300 }, (_, seq) => {
    const values = Array(100).fill(`Ünïcode ${seq}`);
    return JSON.stringify({ type: 'chunk', seq, at: 0, time: 0, data: [], values, events: [] });
  });
  for (const line of lines) archive.add(Buffer.from(line));
  const kept = archive.linesFrom(archive.first);
  expect(kept).toEqual(lines.slice(archive.first));
  expect(Buffer.byteLength(kept.join('')) / limit).toBeCloseTo(2.5, 1);
  expect(archive.size).toBeLessThanOrEqual(limit);
});
