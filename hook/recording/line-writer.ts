const encoder = new TextEncoder();
const [ZERO, COMMA] = [48, 44];
/** The most bytes that a UTF-16 unit takes, and a safe integer with its comma. */
const [UNIT_BYTES, NUMBER_BYTES] = [3, 17];
/** Fresh memory is slow to touch, so one buffer serves every line that fits it. */
const shared = new Uint8Array(2 ** 21);

/**
 * Writes one line of JSON as UTF-8: some text, a list of whole numbers and some more text. It is
 * twice as fast as making an array of the numbers and a string of that. Only one can be in use.
 */
export class LineWriter {
  readonly #bytes: Uint8Array;
  readonly #tail: string;
  readonly #start: number;
  #length: number;

  constructor(head: string, mostNumbers: number, tail: string) {
    const size = (head.length + tail.length) * UNIT_BYTES + mostNumbers * NUMBER_BYTES;
    this.#bytes = size <= shared.length ? shared : new Uint8Array(size);
    this.#tail = tail;
    this.#start = this.#length = encoder.encodeInto(head, this.#bytes).written;
  }

  /** Takes no negative number. */
  add(number: number): void {
    const bytes = this.#bytes;
    let end = this.#length + 1;
    if (number < 10) {
      bytes[end - 1] = ZERO + number;
    } else {
      for (let limit = 10; limit <= number; limit *= 10) end++;
      for (let at = end, rest = number; rest > 0; rest = Math.floor(rest / 10)) {
        bytes[--at] = ZERO + (rest % 10);
      }
    }
    bytes[end] = COMMA;
    this.#length = end + 1;
  }

  finish(): Uint8Array {
    // The tail takes the place of the last comma.
    const end = Math.max(this.#start, this.#length - 1);
    const { written } = encoder.encodeInto(this.#tail, this.#bytes.subarray(end));
    return this.#bytes.slice(0, end + written);
  }
}
