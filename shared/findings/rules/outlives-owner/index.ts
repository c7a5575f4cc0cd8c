import type { Rule } from '../../types.ts';
import { frozenDeriveds } from './frozen-deriveds.ts';
import { leakedRoots } from './leaked-roots.ts';
import { leakedWrites } from './leaked-writes.ts';

export const outlivesOwner: Rule = {
  name: 'outlives-owner',
  *check(trace) {
    yield* leakedRoots(trace);
    yield* frozenDeriveds(trace);
    yield* leakedWrites(trace);
  },
};
