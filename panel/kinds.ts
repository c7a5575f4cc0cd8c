import type { Kind } from '../shared/format/lines.ts';

/** Each kind's one shape, as a path in a box of 12 by 12. Its one colour is `--kind-<kind>`. */
export const KIND_SHAPES: Readonly<Record<Kind, string>> = {
  state: 'M6 1.5a4.5 4.5 0 1 0 0 9a4.5 4.5 0 0 0 0-9Z',
  object: 'M6 1.5a4.5 4.5 0 1 0 0 9a4.5 4.5 0 0 0 0-9Z',
  derived: 'M6 .6 11.4 6 6 11.4 .6 6Z',
  effect: 'M2 1 11 6 2 11Z',
  template: 'M1.8 1.8h8.4v8.4H1.8Z',
  component: 'M6 .8 10.6 3.4v5.2L6 11.2 1.4 8.6V3.4Z',
};
