import { compress, decompress } from './compress.ts';
import type { Chunk } from './lines.ts';
import { toBytes, toText } from './utf8.ts';

const NEWLINE = toBytes('\n');

/** A line of an archive, which stands for the chunks from `seq` up to `next`. */
export class StoredChunk {
  readonly seq: number;
  readonly next: number;
  /** Those chunks were dropped, and it has only what they came to. */
  readonly isGap: boolean;
  /** What it counts for in the archive, which is at least the bytes that it takes. */
  size: number;
  #kept: string | Uint8Array;
  /** Set if it is compressed. */
  #length: number | undefined;

  constructor(line: string | Uint8Array, seq: number, next: number, isGap: boolean) {
    this.#kept = line;
    this.size = line.length;
    this.seq = seq;
    this.next = next;
    this.isGap = isGap;
  }

  static of(chunk: Chunk): StoredChunk {
    const { seq, dropped } = chunk;
    const line = toBytes(JSON.stringify(chunk));
    return new StoredChunk(line, dropped?.seq ?? seq, seq + 1, dropped !== undefined);
  }

  /** That of its line. */
  get length(): number {
    return this.#length ?? this.#kept.length;
  }

  get line(): string | Uint8Array {
    return this.#length === undefined ? this.#kept : decompress(toBytes(this.#kept), this.#length);
  }

  /** A copy that takes less room, and counts for at least `share` of its line. */
  compressed(share: number): StoredChunk {
    const bytes = toBytes(this.line);
    const copy = new StoredChunk(compress(bytes), this.seq, this.next, this.isGap);
    copy.#length = bytes.length;
    copy.size = Math.max(copy.size, Math.ceil(bytes.length * share));
    return copy.size < this.size ? copy : this;
  }

  text(): string {
    return toText(this.line);
  }

  parse(): Chunk {
    return JSON.parse(this.text());
  }
}

/** Their lines, until those have passed `size`. A reader cannot stop in the middle of a gap. */
export function* textOfChunks(
  chunks: readonly StoredChunk[],
  size: number,
): Generator<string | Uint8Array, void> {
  let total = 0;
  let last: StoredChunk | undefined;
  for (const chunk of chunks) {
    if (total > size && !(last?.isGap && chunk.isGap)) return;
    if (last) yield NEWLINE;
    const { line } = (last = chunk);
    yield line;
    total += line.length;
  }
}
