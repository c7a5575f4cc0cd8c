import { FIELD_COUNTS, pack } from '../shared/format/packing.ts';

/** A chunk's numbers nearly always fit. They are doubles, as a time step can pass 32 bits. */
const CAPACITY = 2 ** 15;
/** A code and the most fields that any has. */
const WIDEST = 10;
/** Fresh memory is slow to touch, so this many lists of numbers are kept for later chunks. */
const MAX_SPARE = 8;
const spare: Float64Array[] = [];

/** The characters of one number and its comma. */
const MAX_CHARACTERS = 17;
const ZERO = '0'.charCodeAt(0);
const COMMA = ','.charCodeAt(0);
const decoder = new TextDecoder();
const characters = new Uint8Array(CAPACITY * 4);

/** The events of one chunk, as numbers. Adding one leaves nothing for the garbage collector. */
export class EventList {
  /** How many numbers are in use. */
  length = 0;
  /** How many events they make. */
  count = 0;
  #numbers = spare.pop() ?? new Float64Array(CAPACITY);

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

  /** Gives the packed numbers with commas between them. The list cannot be used after it. */
  encode(): string {
    const numbers = this.#numbers;
    const text = joined(pack(numbers.subarray(0, this.length)));
    if (numbers.length === CAPACITY && spare.length < MAX_SPARE) spare.push(numbers);
    return text;
  }

  #room(count: number): Float64Array {
    return this.length + count > this.#numbers.length ? this.#grow(count) : this.#numbers;
  }

  #grow(count: number): Float64Array {
    const larger = new Float64Array((this.length + count) * 2);
    larger.set(this.#numbers);
    return (this.#numbers = larger);
  }
}

/** As `join`, for whole numbers from 0, and several times as fast where most have one digit. */
function joined(numbers: Float64Array): string {
  const out = characters;
  let text = '';
  let end = 0;
  for (let i = 0; i < numbers.length; i++) {
    if (end + MAX_CHARACTERS > out.length) {
      text += decoder.decode(out.subarray(0, end));
      end = 0;
    }
    const number = numbers[i] ?? 0;
    if (number < 10) {
      out[end++] = ZERO + number;
    } else {
      for (let limit = 1; limit <= number; limit *= 10) end++;
      for (let at = end, rest = number; rest > 0;) {
        const higher = Math.floor(rest / 10);
        out[--at] = ZERO + (rest - higher * 10);
        rest = higher;
      }
    }
    out[end++] = COMMA;
  }
  return text + decoder.decode(out.subarray(0, Math.max(0, end - 1)));
}
