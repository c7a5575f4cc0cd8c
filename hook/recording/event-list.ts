import { FIELD_COUNTS } from '../../shared/format/packing.ts';
import { LineWriter } from './line-writer.ts';
import { EQUAL_WRITE, MAX_GROWTH, packEvents } from './pack-events.ts';

/** A chunk's numbers nearly always fit. */
const CAPACITY = 2 ** 15;
/** A code and the most fields that any has. */
const WIDEST = 10;
/** Fresh memory is slow to touch, so this many lists of numbers are kept for later chunks. */
const MAX_SPARE = 16;
const MAX_NARROW = 2 ** 30 - 1;
const spare: Int32Array[] = [];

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

  /** As `push`, for an event whose one field is a node. */
  pushEnd(op: number, id: number): void {
    const numbers = this.#room(2);
    this.count++;
    numbers[this.length++] = op;
    numbers[this.length++] = id;
  }

  /** A run's equal write, with no site, value or time. An each block makes one for every row. */
  pushEqualWrite(id: number, by: number): void {
    const at = this.length;
    const numbers = this.#room(3);
    this.length = at + 3;
    this.count++;
    numbers[at] = EQUAL_WRITE;
    numbers[at + 1] = id;
    numbers[at + 2] = by;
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

  /** Gives the events as a trace has them, between two texts, in UTF-8. That is the list's last use. */
  encode(head: string, tail: string): Uint8Array {
    const numbers = this.#numbers;
    const line = new LineWriter(head, this.length * MAX_GROWTH, tail);
    packEvents(numbers.subarray(0, this.length), this.#wide, line);
    if (numbers.length === CAPACITY && spare.length < MAX_SPARE) spare.push(numbers);
    return line.finish();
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
