import type { Rule } from '../../types.ts';
import { blockedChildren } from './blocked-children.ts';
import { stepsInSeries } from './steps-in-series.ts';

export const awaitWaterfall: Rule = {
  name: 'await-waterfall',
  *check(trace) {
    yield* stepsInSeries(trace);
    yield* blockedChildren(trace);
  },
};
