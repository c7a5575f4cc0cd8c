import { prepareIndex } from '../model/node-index.ts';
import { Archive } from '../format/archive.ts';
import { TraceError } from '../format/trace-error.ts';
import { Trace } from '../model/trace.ts';
import { parseInParts } from './parse-in-parts.ts';
import { firstSlice, type Work } from '../model/slices.ts';

/** The share of its limit that is left after a fold. Making a model of that holds up the rest. */
const KEPT = 1 / 4;
/** The share that the user's latest interactions may keep. */
const MOST_KEPT = 3 / 4;
/** From this share on, the next model is made on the side, while the one in use stays live. */
const NEARLY_FULL = 15 / 16;
/** However far behind it is, the model is made again after this long. */
const MAX_STALE_MS = 10_000;

/**
 * A panel's copy of a page's recording, as text and as a model, within a size. A model cannot
 * forget, so when old events are dropped a new one is made from the text that is left. Do one
 * piece of its work at a time.
 */
export class Recording {
  /** Unset until the first lines are all in. */
  trace: Trace | undefined;
  #model: Trace | undefined;
  /** The length of the chunks that are in the model. */
  #modelSize = 0;
  #renewal: Work<void> | undefined;
  readonly #limit: number;
  #archive: Archive | undefined;
  /** Since when the text has gone on without the model. */
  #staleAt: number | undefined;
  /** When it last took lines in. */
  #takenAt = -Infinity;
  /** How many events the page has cleared. Some may still be on their way here. */
  #cleared = 0;

  /** Past `limit` characters of chunks, the archive drops most of them. */
  constructor(limit: number) {
    this.#limit = limit;
  }

  /** The number of the first chunk that it lacks. */
  get next(): number {
    return this.#archive?.next ?? 0;
  }

  lines(): string[] {
    return this.#archive?.lines() ?? [];
  }

  text(): string {
    return this.#archive?.text() ?? '';
  }

  /**
   * Takes in lines. With more to come it may leave the model behind, as what it would add would
   * soon be dropped. A later call with no more to come brings it up to date.
   */
  *take(lines: readonly string[], isMoreToCome: () => boolean): Work<void> {
    for (const text of lines) {
      yield* this.#takeLine(text);
      yield;
    }
    this.#takenAt = Date.now();
    if (this.#archive && this.#archive.cleared < this.#cleared)
      return yield* this.clear(this.#cleared);
    if (this.#staleAt === undefined) this.trace = this.#model;
    if (this.#modelSize > this.#limit) this.#staleAt ??= Date.now();
    if (this.#staleAt === undefined) {
      if (this.#modelSize > this.#limit * NEARLY_FULL) this.#renewal ??= this.#renew();
      return;
    }
    this.#renewal = undefined;
    yield* this.#trim();
    if (!isMoreToCome() || Date.now() - this.#staleAt > MAX_STALE_MS) yield* this.#remake();
  }

  get isRenewing(): boolean {
    return this.#renewal !== undefined;
  }

  /** Goes on with the next model, for so short a time that new lines hardly wait. */
  *renewSome(): Work<void> {
    if (this.#renewal && firstSlice(this.#renewal)) this.#renewal = undefined;
    yield;
  }

  *#renew(): Work<void> {
    yield* this.#trim();
    yield* this.#remake();
  }

  *#trim(): Work<void> {
    if (this.#archive) yield* this.#archive.trim(this.#limit * KEPT, this.#limit * MOST_KEPT);
  }

  /** Drops the first `count` events, or all that it has, and keeps the graph. */
  *clear(count?: number): Work<void> {
    this.#cleared = count ?? this.#cleared;
    this.#renewal = undefined;
    if (this.#archive) yield* this.#archive.clear(count);
    yield* this.#remake();
  }

  *#takeLine(text: string): Work<void> {
    const line = yield* parseInParts(text);
    const archive = this.#archive;
    if (line.type === 'runetrace') {
      this.#model = new Trace(line);
      this.#archive = new Archive(line, Infinity);
    } else if (!archive) {
      throw new TraceError('it comes before the header');
    } else if (line.type === 'checkpoint') {
      // The page has dropped chunks that never came. The time that this took to come counts too.
      yield* archive.restart(line);
      this.#staleAt ??= this.#takenAt;
    } else {
      if (this.#staleAt === undefined) this.#model?.add(line);
      else if ((line.dropped ?? line).seq !== archive.next)
        throw new TraceError(`chunk ${archive.next} is missing`);
      archive.add(text, line);
      this.#modelSize += text.length;
      // Else the first view to ask would pay for it all, in one task.
      if (this.#model) yield* prepareIndex(this.#model);
    }
  }

  *#remake(): Work<void> {
    const archive = this.#archive;
    if (!archive) return;
    const trace = new Trace(archive.header);
    if (archive.first > 0) yield* trace.addInSteps(archive.checkpoint());
    // More may come while a model is made on the side.
    do {
      for (const chunk of archive.chunksFrom(trace.next)) yield trace.add(chunk.parse());
      yield* prepareIndex(trace);
    } while (trace.next < archive.next);
    this.#modelSize = archive.size;
    this.trace = this.#model = trace;
    this.#staleAt = undefined;
  }
}
