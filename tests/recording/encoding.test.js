import fc from 'fast-check';
import { expect, test } from 'vitest';
import { EventList } from '../../hook/recording/event-list.ts';
import { Archive } from '../../shared/format/archive.ts';
import { ACTORS, Flag, Op } from '../../shared/format/events.ts';
import { LAYOUTS } from '../../shared/format/packing.ts';
import { toBytes, toText } from '../../shared/format/utf8.ts';
import { numbersOf, pack, unpack } from '../support/pack.js';

const field = fc.oneof(fc.nat(12), fc.nat(2 ** 29));
// A page that is left overnight makes a step of over 32 bits.
const step = fc.oneof(field, fc.integer({ min: 2 ** 30 - 2, max: 2 ** 45 }));

const anyEvent = fc.oneof(
  ...Object.values(Op).map((op) =>
    op === Op.Deps
      ? fc
          .tuple(field, fc.array(fc.tuple(field, field)))
          .map(([id, pairs]) => [op, id, pairs.length * 2, ...pairs.flat()])
      : fc.tuple(
          fc.constant(op),
          ...LAYOUTS[op].split('').map((type) => (type === 't' ? step : field)),
        ),
  ),
);

test('any events that the hook writes are read back the same', () => {
  const property = fc.property(fc.array(anyEvent, { maxLength: 40 }), (events) => {
    expect(unpack(pack(events))).toEqual(events.flat());
  });
  fc.assert(property, { seed: 7, numRuns: 300 });
});

test('the short form of an equal write is read back as the whole event', () => {
  const id = fc.oneof(fc.integer({ min: 1, max: 12 }), fc.integer({ min: 1, max: 2 ** 29 }));
  const property = fc.property(fc.array(fc.tuple(id, id), { minLength: 1 }), (pairs) => {
    const list = new EventList();
    const expected = [];
    // Past the room that there is at first.
    for (let i = 0; i < 30_000; i++) {
      const [signal, run] = pairs[i % pairs.length];
      list.pushEqualWrite(signal, run);
      expected.push(Op.Write, signal, Flag.Equal, ACTORS.indexOf('run'), run, 0, 0, 0, 0, 0);
      if (i % 7 > 0) continue;
      list.pushEnd(Op.Destroy, signal);
      expected.push(Op.Destroy, signal);
    }
    expect(unpack(numbersOf(list)).join()).toBe(expected.join());
  });
  fc.assert(property, { seed: 7, numRuns: 10 });
});

test('one event can be larger than a whole chunk usually is', () => {
  const pairs = Array.from({ length: 100_000 }, (_, i) => (i * 7919) % 1_000_003);
  const events = [[Op.Idle], [Op.Deps, 5, pairs.length, ...pairs], [Op.Destroy, 5]];
  expect(unpack(pack(events)).join()).toBe(events.join());
});

test('a line keeps its text in any script', () => {
  const text = fc.string({ unit: fc.constantFrom('a', 'é', '語', '🧵', '\uFEFF') });
  const property = fc.property(text, (line) => {
    expect(toText(toBytes(line))).toBe(line);
  });
  fc.assert(property, { seed: 7, numRuns: 100 });
});

test('the checkpoint takes its room from the chunks, up to half of the limit', () => {
  const limit = 100_000;
  const archive = new Archive({}, limit);
  let [seq, at] = [0, 0];
  const add = (events) => {
    const chunk = { type: 'chunk', seq: seq++, at, time: 0, data: [], values: [] };
    archive.add(toBytes(JSON.stringify({ ...chunk, events: pack(events) })));
    at += events.length;
  };
  const ids = Array.from({ length: 1000 }, (_, i) => i + 1);
  const fill = () => {
    for (let i = 0; i < 150; i++) add(ids.map(() => [Op.Idle]));
    return archive.size / limit;
  };
  expect(fill()).toBeCloseTo(1, 1);
  add(ids.map((id) => [Op.Create, id]));
  expect(fill()).toBeCloseTo(0.5, 1);
  add(ids.map((id) => [Op.Collect, id]));
  expect(fill()).toBeCloseTo(1, 1);
});
