import { Fold } from './fold.ts';
import type { Checkpoint, Chunk, Header } from './lines.ts';

/** A trace as text, within a size: the oldest chunks fold into one checkpoint. */
export class Archive {
  readonly header: Header;
  readonly #limit: number;
  readonly #fold = new Fold();
  #chunks: string[] = [];
  #size = 0;

  /** `limit` is in characters of chunk text. */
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

  add(chunk: string): void {
    this.#chunks.push(chunk);
    this.#size += chunk.length;
    this.shrink(this.#limit);
  }

  /** Starts again from a checkpoint. */
  restart(checkpoint: Checkpoint): void {
    this.#fold.add(checkpoint);
    this.#chunks = [];
    this.#size = 0;
  }

  /** Folds old chunks until at most `size` characters are left. */
  shrink(size: number): void {
    while (this.#size > size) {
      const oldest = this.#chunks.shift();
      if (oldest === undefined) return;
      this.#size -= oldest.length;
      const chunk: Chunk = JSON.parse(oldest);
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
    const lines = from < this.first ? [JSON.stringify(this.checkpoint())] : [];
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
