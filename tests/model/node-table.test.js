import fc from 'fast-check';
import { expect, test } from 'vitest';
import { NodeTable } from '../../shared/model/node-table.ts';

test('a node is found by its id, in whatever order the ids came', () => {
  const runs = fc.array(fc.tuple(fc.integer({ min: 1, max: 60 }), fc.nat(8)), { maxLength: 8 });
  const holds = (starts) => {
    const [table, map] = [new NodeTable(), new Map()];
    for (const [start, length] of starts) {
      for (let id = start; id < start + length; id++) {
        if (map.has(id)) continue;
        map.set(id, { id });
        table.add(map.get(id));
      }
    }
    for (let id = 0; id < 70; id++) expect(table.get(id)).toBe(map.get(id));
    expect([...table.values()]).toEqual([...map.values()]);
  };
  fc.assert(fc.property(runs, holds), { seed: 1 });
});
