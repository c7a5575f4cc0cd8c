import { Fold } from './fold.ts';
import type { Checkpoint, Chunk, Header } from './lines.ts';
import { toText } from './utf8.ts';

/** About the bytes that a node of the checkpoint takes, with its value. */
const NODE_SIZE = 200;

/** A trace as text, within a size: the oldest chunks fold into one checkpoint. */
export class Archive {
  readonly header: Header;
  readonly #limit: number;
  readonly #fold = new Fold();
  #chunks: (string | Uint8Array)[] = [];
  #size = 0;

  /** `limit` is on the length of the chunks. Up to half of it gives way to the checkpoint. */
  constructor(header: Header, limit: number) {
    this.header = header;
    this.#limit = limit;
  }

  /** The number of the oldest chunk that is kept. */
  get first(): number {
    return this.#fold.seq;
  }

  /** The number that the next chunk must have. */
  get next(): number {
    return this.first + this.#chunks.length;
  }

  get size(): number {
    return this.#size;
  }

  /** As UTF-8, a chunk takes just its length in memory, and is ready to be sent. */
  add(chunk: string | Uint8Array): void {
    this.#chunks.push(chunk);
    this.#size += chunk.length;
    this.shrink(this.#limit - Math.min(this.#fold.size * NODE_SIZE, this.#limit / 2));
  }

  /** Starts again from a checkpoint. */
  restart(checkpoint: Checkpoint): void {
    this.#fold.add(checkpoint);
    this.#chunks = [];
    this.#size = 0;
  }

  /** Folds old chunks until their length is at most `size`. */
  shrink(size: number): void {
    while (this.#size > size) {
      const oldest = this.#chunks.shift();
      if (oldest === undefined) return;
      this.#size -= oldest.length;
      const chunk: Chunk = JSON.parse(toText(oldest));
      this.#fold.add(chunk);
    }
  }

  /** The graph as it stood before the oldest chunk. It holds until more are folded. */
  checkpoint(): Checkpoint {
    return this.#fold.checkpoint();
  }

  /**
   * The lines that a reader needs if it has every chunk before `from`: a checkpoint if chunk
   * `from` is gone, then chunks until `size` characters are passed. A checkpoint brings at least
   * its own length in chunks, or a busy page would drop the next ones while it was being read.
   */
  linesFrom(from: number, size = Infinity): string[] {
    return this.storedFrom(from, size).map(toText);
  }

  /** As `linesFrom`, with each chunk as it was added. */
  storedFrom(from: number, size: number): (string | Uint8Array)[] {
    const lines: (string | Uint8Array)[] = [];
    if (from < this.first) lines.push(JSON.stringify(this.checkpoint()));
    const wanted = Math.max(size, lines[0]?.length ?? 0);
    let total = 0;
    for (const chunk of this.#chunks.slice(Math.max(0, from - this.first))) {
      if (total > wanted) break;
      lines.push(chunk);
      total += chunk.length;
    }
    return lines;
  }

  /** The lines of a trace file. */
  lines(): string[] {
    return [JSON.stringify(this.header), ...this.linesFrom(0)];
  }

  text(): string {
    return `${this.lines().join('\n')}\n`;
  }
}
