import { Fold } from './fold.ts';
import type { Checkpoint, Chunk, Header } from './lines.ts';
import { LongInteractions, type Turn } from './long-interactions.ts';
import { StoredChunk, textOfChunks } from './stored-chunk.ts';
import { StretchFold } from './stretch-fold.ts';

/** About the bytes that a node of the checkpoint takes, with its value. */
const NODE_SIZE = 200;
/** From this share of its room on, long interactions give way, a few turns at a time. */
const NEARLY_FULL = 7 / 8;
/**
 * The share of the limit that the middle of a long interaction keeps while there is older history
 * to drop, and when only the user's latest interactions are left.
 */
const [LARGE_MIDDLE, SMALL_MIDDLE] = [1 / 8, 1 / 128];
/** For each byte that is added, it looks at or drops about this many old ones. */
const PACE = 3;
/** A stretch of this size is closed, and one with lines of this length is not opened again. */
const [MAX_STRETCH, MAX_REOPENED] = [5 * 2 ** 20, 2 ** 18];
/** Compression lets it hold more text than its limit. All that must still open, and fit in a string. */
const [MAX_GAIN, MAX_TEXT] = [2.5, 400 * 2 ** 20];

/**
 * A trace as text, within a size. The middle of a long interaction gives way first, and leaves
 * chunks that only say what it came to. Then the oldest chunks fold into one checkpoint.
 */
export class Archive {
  readonly header: Header;
  /** Called with each chunk that is added, which may have been dropped at once. */
  readonly listeners = new Set<(chunk: StoredChunk) => void>();
  readonly #limit: number;
  readonly #fold = new Fold();
  #chunks: StoredChunk[] = [];
  /** The stretch that was last dropped, while it may still grow. It has no place in `#chunks`. */
  #stretch: StretchFold | undefined;
  #long = new LongInteractions();
  #next = 0;
  #wholeFrom = 0;
  #size = 0;
  /** The chunks that `#long` has yet to see, and those before the user's latest interactions. */
  #unseen = { from: 0, size: 0 };
  #older = { until: 0, size: 0 };

  /** `limit` is on the size of the chunks. Up to half of it gives way to the checkpoint. */
  constructor(header: Header, limit: number) {
    this.header = header;
    this.#limit = limit;
  }

  /** The number of the first chunk after the checkpoint. */
  get first(): number {
    return this.#fold.seq;
  }

  /** The number of the first chunk after all that were dropped. */
  get wholeFrom(): number {
    return Math.max(this.first, this.#wholeFrom);
  }

  /** The number that the next chunk must have. */
  get next(): number {
    return this.#next;
  }

  get size(): number {
    return this.#size + (this.#stretch?.size ?? 0);
  }

  /** About how long the checkpoint's line is. */
  get checkpointSize(): number {
    return this.#fold.size * NODE_SIZE + this.#fold.codeSize;
  }

  /**
   * As UTF-8, a chunk takes just its length in memory, and is ready to be sent. One that comes from
   * another archive needs `parsed`, as it may stand for several.
   */
  add(line: string | Uint8Array, parsed?: Chunk): void {
    const next = parsed?.dropped ? parsed.seq + 1 : this.#next + 1;
    const chunk = new StoredChunk(line, this.#next, next, parsed?.dropped !== undefined);
    this.#next = next;
    if (chunk.isGap) this.#wholeFrom = next;
    this.#replace(this.#chunks.length, 0, [chunk]);
    if (parsed && this.#unseen.from === chunk.seq) this.#see(parsed);
    if (this.#limit !== Infinity) this.#makeRoom(line.length * PACE);
    for (const listener of this.listeners) listener(chunk);
  }

  #makeRoom(budget: number): void {
    const room = this.#limit - Math.min(this.checkpointSize, this.#limit / 2);
    const full = room * NEARLY_FULL;
    // A page that never fills its archive is spared this, and any other has seen it all in time.
    while (this.#unseen.size > Math.max(0, full - this.size) * PACE) this.#see();
    for (let left = budget; left > 0 && this.size > full;) {
      const isPressed = this.size - this.#older.size > full;
      const turn = this.#long.take(this.#limit * (isPressed ? SMALL_MIDDLE : LARGE_MIDDLE));
      if (!turn) break;
      this.#drop(turn);
      left -= turn.size;
    }
    // A growing checkpoint takes more room than its chunks gave up, so it gets that by degrees.
    for (let left = budget; left > 0 && this.size > room && this.first < this.#next;) {
      left -= this.#chunks[0]?.length ?? 0;
      this.#foldOldest();
    }
    this.shrink(this.#limit);
  }

  /**
   * Comes down to the size `wanted`, in steps. To keep the user's latest interactions, it stops
   * short of that, at up to `most`.
   */
  *trim(wanted: number, most: number): Generator<void, void> {
    while (this.#unseen.size > 0) yield this.#see();
    while (this.size > wanted) {
      const hasOlder = this.#older.size > 0;
      const isPressed = !hasOlder && this.size > most;
      const turn = this.#long.take(isPressed ? most * SMALL_MIDDLE : wanted / 2);
      if (turn) yield this.#drop(turn);
      else if (hasOlder || isPressed) yield this.#foldOldest();
      else return;
    }
  }

  /** Starts again from a checkpoint, in steps. */
  *restart(checkpoint: Checkpoint): Generator<void, void> {
    yield* this.#fold.restore(checkpoint);
    this.#chunks = [];
    this.#stretch = undefined;
    this.#long = new LongInteractions();
    this.#next = this.#wholeFrom = checkpoint.seq;
    this.#size = 0;
    this.#unseen = { from: checkpoint.seq, size: 0 };
    this.#older = { until: 0, size: 0 };
  }

  /** How many events the user has cleared. */
  get cleared(): number {
    return this.#fold.cleared ?? 0;
  }

  /** Folds the first `count` events because the user asked for it, a chunk a step. */
  *clear(count = Infinity): Generator<void, void> {
    while (this.first < this.#next && this.#fold.at < count) yield this.#foldOldest();
    this.#fold.cleared = Math.min(count, this.#fold.at);
  }

  /** Folds the oldest chunks until the size is at most `size`. */
  shrink(size: number): void {
    while (this.size > size && this.first < this.#next) this.#foldOldest();
  }

  #foldOldest(): void {
    if (this.#stretch?.start.seq === this.first) this.#closeStretch();
    for (const oldest of this.#replace(0, 1, [])) this.#fold.add(oldest.parse());
    this.#unseen.from = Math.max(this.#unseen.from, this.first);
    this.#long.forget(this.first);
  }

  /** Shows `#long` the next chunk, and compresses that unless it is likely to be dropped soon. */
  #see(parsed?: Chunk): void {
    const index = this.#indexOf(this.#unseen.from);
    const whole = this.#chunks[index];
    if (!whole) return;
    const share = Math.max(1 / MAX_GAIN, this.#limit / MAX_TEXT);
    const chunk = share < 1 && !this.#long.isGivingWay ? whole.compressed(share) : whole;
    this.#replace(index, 1, [chunk]);
    this.#unseen = { from: chunk.next, size: this.#unseen.size - chunk.size };
    this.#long.add(parsed ?? whole.parse(), chunk.size);
    const older = this.#older;
    const { recentFrom } = this.#long;
    if (recentFrom <= older.until) return;
    const passed = this.#chunks.slice(this.#indexOf(older.until), this.#indexOf(recentFrom));
    this.#older = { until: recentFrom, size: older.size + sizeOf(passed) };
  }

  /** Puts a turn into a stretch, with the small stretches on either side of it. */
  #drop({ seq, next }: Turn): void {
    if (this.#stretch?.next !== seq) this.#closeStretch();
    const [first, last] = [this.#indexOf(seq), this.#indexOf(next)];
    const start = first - (this.#stretch ? 0 : this.#gapsFrom(first - 1, -1));
    const end = last + this.#gapsFrom(last, 1);
    for (const stored of this.#replace(start, end - start, [])) {
      if (this.#stretch) this.#stretch.add(stored.parse());
      else this.#stretch = new StretchFold(stored.parse());
    }
    this.#wholeFrom = Math.max(this.#wholeFrom, next);
    if ((this.#stretch?.size ?? 0) > MAX_STRETCH) this.#closeStretch();
  }

  /** How many lines of a stretch follow one another from here, if it is small enough to open. */
  #gapsFrom(index: number, step: number): number {
    let [count, size] = [0, 0];
    for (let chunk; (chunk = this.#chunks[index + count * step])?.isGap; count++) {
      if ((size += chunk.size) > MAX_REOPENED) return 0;
    }
    return count;
  }

  #closeStretch(): void {
    const stretch = this.#stretch;
    if (!stretch) return;
    this.#stretch = undefined;
    const chunks = Array.from(stretch.chunks(), (chunk) => StoredChunk.of(chunk));
    this.#replace(this.#indexOf(stretch.start.seq), 0, chunks);
  }

  #replace(index: number, count: number, added: StoredChunk[]): StoredChunk[] {
    const removed = this.#chunks.splice(index, count, ...added);
    for (const chunk of removed) this.#count(chunk.seq, -chunk.size);
    for (const chunk of added) this.#count(chunk.seq, chunk.size);
    return removed;
  }

  #count(seq: number, size: number): void {
    this.#size += size;
    if (seq >= this.#unseen.from) this.#unseen.size += size;
    if (seq < this.#older.until) this.#older.size += size;
  }

  /** The place of the first chunk that starts at `seq` or later. */
  #indexOf(seq: number): number {
    let [low, high] = [0, this.#chunks.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if ((this.#chunks[middle]?.seq ?? Infinity) < seq) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** The graph as it stood before the oldest chunk. It holds until more are folded. */
  checkpoint(): Checkpoint {
    return this.#fold.checkpoint();
  }

  /** Whether a reader that has every chunk before `from` can go on. Any other must start again. */
  #goesOnFrom(from: number): boolean {
    if (from >= this.wholeFrom) return true;
    this.#closeStretch();
    const index = this.#indexOf(from);
    const chunk = this.#chunks[index];
    // The later lines of a gap do not follow on from the chunks that it stands for.
    const mayFollowGap = this.#chunks[index - 1]?.isGap ?? from > 0;
    return chunk?.seq === from && !(chunk.isGap && mayFollowGap);
  }

  /** The chunks that a reader needs if it has every chunk before `from`. */
  chunksFrom(from: number): StoredChunk[] {
    const index = this.#goesOnFrom(from) ? this.#indexOf(from) : 0;
    return this.#chunks.slice(index);
  }

  /** Their lines, after the checkpoint if the reader must start again. */
  linesFrom(from: number): string[] {
    const chunks = this.chunksFrom(from).map((chunk) => chunk.text());
    return this.#goesOnFrom(from) ? chunks : [JSON.stringify(this.checkpoint()), ...chunks];
  }

  /**
   * The text of those lines, in small parts, as they stand when the first is asked for. It ends
   * when the chunks have passed `size`. A checkpoint brings at least its own length in chunks, or
   * a busy page would drop the next ones while it was being read.
   */
  *read(from: number, size: number): Generator<string | Uint8Array, void> {
    const chunks = this.chunksFrom(from);
    let checkpointSize = 0;
    for (const part of this.#goesOnFrom(from) ? [] : this.#fold.inParts()) {
      checkpointSize += part.length;
      yield part;
    }
    if (checkpointSize > 0 && chunks.length > 0) yield '\n';
    yield* textOfChunks(chunks, Math.max(size, checkpointSize));
  }

  /** The lines of a trace file. */
  lines(): string[] {
    return [JSON.stringify(this.header), ...this.linesFrom(0)];
  }

  text(): string {
    return `${this.lines().join('\n')}\n`;
  }
}

export function sizeOf(chunks: readonly StoredChunk[]): number {
  return chunks.reduce((sum, chunk) => sum + chunk.size, 0);
}
