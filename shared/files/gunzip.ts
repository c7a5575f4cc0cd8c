import { Gunzip } from 'fflate';
import { TraceError } from '../format/trace-error.ts';
import { FREE_BYTES, MAX_EXPANSION } from './limits.ts';

/** Deflate can expand 1,032 times, so one step gives at most 8 MiB. */
const STEP = 8192;
const TRAILER = 8;
const EMPTY_GZIP = Uint8Array.of(0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 3, 3, 0);

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
  return crc;
});

export function isGzip(start: Uint8Array): boolean {
  return start[0] === 0x1f && start[1] === 0x8b;
}

/** Expands gzip piece by piece, within the limits. It checks the checksum, as fflate does not. */
export class Expander {
  readonly #stream = new Gunzip((bytes) => this.#expanded.push(bytes));
  readonly #expanded: Uint8Array[] = [];
  readonly #emit: (bytes: Uint8Array) => void;
  #taken = 0;
  #given = 0;
  #member = { crc: -1, size: 0 };
  #tail: number[] = [];

  constructor(emit: (bytes: Uint8Array) => void) {
    this.#emit = emit;
    this.#stream.onmember = () => {
      this.#drain();
      this.#member = { crc: -1, size: 0 };
    };
  }

  push(bytes: Uint8Array): void {
    this.#tail = [...this.#tail, ...bytes.subarray(-TRAILER)].slice(-TRAILER);
    for (let start = 0; start < bytes.length; start += STEP) {
      const step = bytes.subarray(start, start + STEP);
      this.#taken += step.length;
      const failure = this.#failureOf(step);
      if (failure !== undefined) throw new TraceError(`The gzip data is damaged: ${failure}.`);
      this.#drain();
    }
  }

  /** Returns whether the stream was whole. */
  finish(): boolean {
    // fflate does not say where a stream ends, but it does say where the next one starts.
    let nextAt = 0;
    this.#stream.onmember = (offset) => (nextAt = offset);
    const isWhole = this.#failureOf(EMPTY_GZIP) === undefined && nextAt === this.#taken;
    if (!isWhole) return false;
    const { crc, size } = this.#member;
    const trailer = [~crc, size].flatMap((word) => [0, 8, 16, 24].map((n) => (word >>> n) & 255));
    if (trailer.every((byte, i) => byte === this.#tail[i])) return true;
    throw new TraceError('The gzip data is damaged: its checksum is wrong.');
  }

  #failureOf(bytes: Uint8Array): string | undefined {
    try {
      this.#stream.push(bytes);
      return undefined;
    } catch (error) {
      if (error instanceof TraceError || !(error instanceof Error)) throw error;
      return error.message;
    }
  }

  #drain(): void {
    for (const bytes of this.#expanded.splice(0)) {
      this.#given += bytes.length;
      if (this.#given > FREE_BYTES && this.#given > this.#taken * MAX_EXPANSION) {
        throw new TraceError(
          `The gzip data expands more than ${MAX_EXPANSION} times, which is past the limit.`,
        );
      }
      let { crc } = this.#member;
      for (let i = 0; i < bytes.length; i++) {
        crc = (CRC_TABLE[(crc ^ (bytes[i] ?? 0)) & 255] ?? 0) ^ (crc >>> 8);
      }
      this.#member = { crc, size: this.#member.size + bytes.length };
      this.#emit(bytes);
    }
  }
}
