import { TraceError } from './trace-error.ts';

/**
 * The fields after each event code: `n` is a node, `v` a value, `t` the microseconds since the
 * last such field, and `.` any other number. `Deps` goes on with pairs of a node and a site.
 */
export const LAYOUTS = [
  undefined,
  'n.....nnv', // Create
  'n..n..vvt', // Write
  'n..n..v', // Read
  'n.', // Deps
  'n.t', // RunStart
  'n.vt', // RunEnd
  'nt', // TeardownStart
  'nt', // TeardownEnd
  'n', // Destroy
  'n', // Collect
  'n.vt', // Error
  '..t', // UpdateStart
  '.t', // UpdateEnd
  '', // Idle
  '..t', // DomEvent
  'nv', // Value
  '.n..vt', // Mark
];

const DEPS = 4;

/** For each code, a bit for each field of one kind. Bit 0 is the code's own place. */
const placesOf = (kind: string): Uint16Array =>
  Uint16Array.from(LAYOUTS, (layout = '') =>
    layout.split('').reduce((bits, field, i) => (field === kind ? bits | (2 << i) : bits), 0),
  );
export const NODE_PLACES = placesOf('n');
export const VALUE_PLACES = placesOf('v');

/** For each code, without the pairs of `Deps`. */
export const FIELD_COUNTS = Uint8Array.from(LAYOUTS, (layout) => layout?.length ?? 0);
export const IS_TIMED = LAYOUTS.map((layout) => layout?.endsWith('t') ?? false);

/** How many fields follow the code at `start`. Throws if they are not all there. */
export function fieldCount(events: ArrayLike<number>, start: number): number {
  const op = events[start] ?? 0;
  const layout = LAYOUTS[op];
  if (layout === undefined) throw new TraceError(`${op} is not an event code`);
  const fields = layout.length + (op === DEPS ? (events[start + 2] ?? 0) : 0);
  if (fields < 0 || start + fields >= events.length) throw new TraceError('an event is cut short');
  return fields;
}

/**
 * In a trace, each node and each value is written as its distance from the one before it in the
 * chunk, which is mostly one digit. 0 is none; 1, 3, 5… are +0, +1, +2…; 2, 4… are −1, −2….
 */
export function packed(field: number, last: number): number {
  return field >= last ? (field - last) * 2 + 1 : (last - field) * 2;
}

/** Gives a chunk's events one at a time, unpacked, so that no copy of them all is made. */
export class Unpacker {
  /** The code and the fields of the event in hand. What follows them is left from earlier events. */
  readonly event = [0, 0, 0, 0, 0, 0, 0, 0, 0, 0];
  /** The pairs of the last `Deps` event. The list is its own, and may be kept. */
  pairs: number[] = [];
  readonly #numbers: readonly number[];
  #start = 0;
  #node = 0;
  #value = 0;

  constructor(packedEvents: readonly number[]) {
    this.#numbers = packedEvents;
  }

  /** Takes the next event in hand. Returns false if there is none. */
  next(): boolean {
    const { event } = this;
    const numbers = this.#numbers;
    const start = this.#start;
    if (start >= numbers.length) return false;
    const op = (event[0] = numbers[start] ?? 0);
    this.#start += 1 + fieldCount(numbers, start);
    const fields = FIELD_COUNTS[op] ?? 0;
    const nodes = NODE_PLACES[op] ?? 0;
    const values = VALUE_PLACES[op] ?? 0;
    for (let place = 1; place <= fields; place++) {
      const field = numbers[start + place] ?? 0;
      if (field === 0) event[place] = 0;
      else if ((nodes >> place) & 1) event[place] = this.#node = unpacked(field, this.#node);
      else if ((values >> place) & 1) event[place] = this.#value = unpacked(field, this.#value);
      else event[place] = field;
    }
    if (op === DEPS) this.#takePairs(start + 1 + fields);
    return true;
  }

  #takePairs(start: number): void {
    const pairs = (this.pairs = this.#numbers.slice(start, this.#start));
    for (let i = 0; i < pairs.length; i += 2) {
      const field = pairs[i] ?? 0;
      if (field !== 0) pairs[i] = this.#node = unpacked(field, this.#node);
    }
  }
}

function unpacked(field: number, last: number): number {
  const distance = field < 2 ** 30 ? field >> 1 : Math.floor(field / 2);
  return (field & 1) === 1 ? last + distance : last - distance;
}
