import { ACTORS, Flag, Op } from '../../shared/format/events.ts';
import { FIELD_COUNTS, NODE_PLACES, packed, VALUE_PLACES } from '../../shared/format/packing.ts';
import type { LineWriter } from './line-writer.ts';

/** No code of the format. With a signal and a run after it, it stands for a whole `Write`. */
export const EQUAL_WRITE = 0;
/** The most numbers of a trace that one of the hook's becomes, which is in such a write. */
export const MAX_GROWTH = 4;
const BY_RUN = ACTORS.indexOf('run');

/** Writes a chunk's `events`, as a trace has them. A number under 0 stands for one of `wide`. */
export function packEvents(numbers: Int32Array, wide: readonly number[], out: LineWriter): void {
  let lastNode = 0;
  let lastValue = 0;
  const node = (id: number): void => {
    out.add(id && packed(id, lastNode));
    lastNode = id || lastNode;
  };
  let at = 0;
  while (at < numbers.length) {
    const op = numbers[at++] ?? 0;
    if (op === EQUAL_WRITE) {
      out.add(Op.Write);
      node(numbers[at++] ?? 0);
      out.add(Flag.Equal);
      out.add(BY_RUN);
      node(numbers[at++] ?? 0);
      for (let left = 5; left > 0; left--) out.add(0);
      continue;
    }
    out.add(op);
    const fields = FIELD_COUNTS[op] ?? 0;
    const nodes = NODE_PLACES[op] ?? 0;
    const values = VALUE_PLACES[op] ?? 0;
    for (let place = 1; place <= fields; place++) {
      const field = numbers[at++] ?? 0;
      if ((nodes >> place) & 1) node(field);
      else if ((values >> place) & 1 && field !== 0) {
        out.add(packed(field, lastValue));
        lastValue = field;
      } else out.add(field < 0 ? (wide[-field - 1] ?? 0) : field);
    }
    if (op !== Op.Deps) continue;
    for (const end = at + (numbers[at - 1] ?? 0); at < end; at += 2) {
      node(numbers[at] ?? 0);
      out.add(numbers[at + 1] ?? 0);
    }
  }
}
