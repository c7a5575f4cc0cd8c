import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Op } from '../../shared/format/events.ts';
import { aliveAt, isAliveAt } from '../../shared/model/alive.ts';
import { Trace } from '../../shared/model/trace.ts';
import { pack } from '../support/pack.js';

const EFFECT = 2;

test('at any moment of a growing trace, the census finds the nodes that a full search finds', () => {
  const property = fc.property(fc.infiniteStream(fc.nat(9999)), (stream) => {
    const random = (limit) => stream.next().value % limit;
    const trace = new Trace({});
    let id = 0;
    for (let seq = 0; seq < 4; seq++) {
      const events = Array.from({ length: 2500 }, () =>
        id === 0 || random(5) < 3
          ? [Op.Create, ++id, EFFECT, 0, 0, 0, 0, 0, 0, 0]
          : [Op.Destroy, id - random(id)],
      );
      trace.add({
        type: 'chunk',
        seq,
        at: trace.end + 1,
        time: 0,
        data: [],
        values: [],
        events: pack(events),
      });
      for (const at of [random(trace.end), Infinity, random(trace.end), 0]) {
        const ids = (nodes) => nodes.map((node) => node.id).join();
        expect(ids(aliveAt(trace, at))).toBe(
          ids(trace.created.filter((node) => isAliveAt(node, at))),
        );
      }
    }
  });
  fc.assert(property, { seed: 7, numRuns: 10 });
});
