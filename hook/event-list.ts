import { Op } from '../shared/format/events.ts';
import { FIELD_COUNTS, LAYOUTS, packed } from '../shared/format/packing.ts';
import { toBytes } from '../shared/format/utf8.ts';

/** A chunk's numbers nearly always fit. */
const CAPACITY = 2 ** 15;
/** A code and the most fields that any has. */
const WIDEST = 10;
/** Fresh memory is slow to touch, so this many lists of numbers are kept for later chunks. */
const MAX_SPARE = 16;
const spare: Int32Array[] = [];

/** The characters of one number and its comma. */
const MAX_CHARACTERS = 17;
const MAX_NARROW = 2 ** 30 - 1;
const ZERO = '0'.charCodeAt(0);
const COMMA = ','.charCodeAt(0);
const characters = new Uint8Array(CAPACITY * 4);

/** For each code, a bit for each of its fields that is of this type. */
const fieldsOf = (type: string): Int32Array =>
  Int32Array.from(LAYOUTS, (layout = '') =>
    layout.split('').reduce((bits, field, i) => (field === type ? bits | (1 << i) : bits), 0),
  );
const NODE_FIELDS = fieldsOf('n');
const VALUE_FIELDS = fieldsOf('v');

/** The events of one chunk, as numbers. Adding one leaves nothing for the garbage collector. */
export class EventList {
  /** How many numbers are in use. */
  length = 0;
  /** How many events they make. */
  count = 0;
  #numbers = spare.pop() ?? new Int32Array(CAPACITY);
  /** Numbers that are too large for the list, where −1 stands for the first of them. */
  readonly #wide: number[] = [];

  /** Adds a code and its fields. Those that are left out are 0. */
  push(op: number, a = 0, b = 0, c = 0, d = 0, e = 0, f = 0, g = 0, h = 0, i = 0): void {
    const at = this.length;
    const fields = FIELD_COUNTS[op] ?? 0;
    const numbers = this.#room(WIDEST);
    this.length = at + 1 + fields;
    this.count++;
    numbers[at] = op;
    numbers[at + 1] = a;
    numbers[at + 2] = b;
    numbers[at + 3] = c;
    numbers[at + 4] = d;
    numbers[at + 5] = e;
    numbers[at + 6] = f;
    numbers[at + 7] = g;
    numbers[at + 8] = h;
    numbers[at + 9] = i;
  }

  /** As `push`, for the start and end of a run. It is small enough for the engine to inline. */
  pushRun(op: number, fields: 3 | 4, a: number, b: number, c: number, d: number): void {
    const at = this.length;
    const numbers = this.#room(WIDEST);
    this.length = at + 1 + fields;
    this.count++;
    numbers[at] = op;
    numbers[at + 1] = a;
    numbers[at + 2] = b;
    numbers[at + 3] = c;
    numbers[at + 4] = d;
  }

  /** Adds the pairs that follow a `Deps` event. */
  append(pairs: readonly number[]): void {
    const numbers = this.#room(pairs.length);
    for (let i = 0; i < pairs.length; i++) numbers[this.length++] = pairs[i] ?? 0;
  }

  set(offset: number, field: number): void {
    this.#numbers[offset] = field;
  }

  /** What to push for a time step. After some minutes with no event, one is too large as it is. */
  narrow(step: number): number {
    return step <= MAX_NARROW ? step | 0 : -this.#wide.push(step);
  }

  /**
   * Gives the packed numbers as text, with commas between them. The bytes hold until the next
   * call, and the list cannot be used after it.
   */
  encode(): Uint8Array {
    const numbers = this.#numbers;
    const text = write(numbers, this.length, this.#wide);
    if (numbers.length === CAPACITY && spare.length < MAX_SPARE) spare.push(numbers);
    return text;
  }

  #room(count: number): Int32Array {
    return this.length + count > this.#numbers.length ? this.#grow(count) : this.#numbers;
  }

  #grow(count: number): Int32Array {
    const larger = new Int32Array((this.length + count) * 2);
    larger.set(this.#numbers);
    return (this.#numbers = larger);
  }
}

/** Packs the numbers and writes their digits, in one pass. */
function write(numbers: Int32Array, length: number, wide: readonly number[]): Uint8Array {
  let out = characters;
  let end = 0;
  let node = 0;
  let value = 0;
  for (let at = 0; at < length;) {
    const op = numbers[at] ?? 0;
    const stop = at + 1 + (FIELD_COUNTS[op] ?? 0) + (op === Op.Deps ? (numbers[at + 2] ?? 0) : 0);
    const needed = end + (stop - at) * MAX_CHARACTERS;
    if (needed > out.length) out = enlarged(out, needed * 2);
    // The lowest bit is for the number in hand, and the first of those is the code.
    let nodes = (NODE_FIELDS[op] ?? 0) << 1;
    let values = (VALUE_FIELDS[op] ?? 0) << 1;
    // A `Deps` event has a node in every second place, to its end.
    const again = op === Op.Deps ? 0b100 : 0;
    for (; at < stop; at++, nodes >>= 1, values >>= 1) {
      let number = numbers[at] ?? 0;
      const whole = number;
      if (nodes & 1) {
        nodes |= again;
        if (whole !== 0) {
          number = packed(whole, node);
          node = whole;
        }
      } else if (values & 1 && whole !== 0) {
        number = packed(whole, value);
        value = whole;
      }
      if (number < 0) end = writeWide(out, end, wide[-number - 1] ?? 0);
      else if (number < 10) out[end++] = ZERO + number;
      else end = writeDigits(out, end, number);
      out[end++] = COMMA;
    }
  }
  return out.subarray(0, Math.max(0, end - 1));
}

function enlarged(bytes: Uint8Array, size: number): Uint8Array<ArrayBuffer> {
  const larger = new Uint8Array(size);
  larger.set(bytes);
  return larger;
}

function writeDigits(out: Uint8Array, start: number, number: number): number {
  let end = start;
  for (let rest = number; rest > 0; rest = (rest / 10) | 0) end++;
  for (let at = end, rest = number; rest > 0; rest = (rest / 10) | 0)
    out[--at] = ZERO + (rest % 10);
  return end;
}

function writeWide(out: Uint8Array, start: number, number: number): number {
  const digits = toBytes(String(number));
  out.set(digits, start);
  return start + digits.length;
}
