import { countUntil } from '../../shared/model/history.ts';
import type { Trace } from '../../shared/model/trace.ts';
import type { Entry, Gap, Update } from '../../shared/model/types.ts';
import { entryRows, type EntryRow, type EntryTest } from './entry-rows.ts';

export type TimelineRow = { gap: Gap } | { update: Update; isOpen: boolean } | EntryRow;

/** An update with more writes and runs than this starts folded, unless the list is filtered. */
const OPEN_UP_TO = 30;
const SLICE_MS = 8;
const MAX_CACHED = 100;

interface Block {
  /** The index of its first row. */
  at: number;
  update: Update;
  gaps: Gap[];
  /** 0 if the update is left out. */
  size: number;
  isOpen: boolean;
}

/**
 * The timeline as numbered rows. It holds only a count for each update, works through new ones a
 * slice at a time, and lists an update's entries when they come into view.
 */
export class TimelineRows {
  readonly #trace: Trace;
  readonly #passes: EntryTest;
  readonly #isFiltered: boolean;
  readonly #blocks: Block[] = [];
  readonly #chosen = new Map<Update, boolean>();
  readonly #cache = new Map<Update, { endAt: number; rows: EntryRow[] }>();

  /** If `isFiltered`, updates with no entry that passes are left out. */
  constructor(trace: Trace, passes: EntryTest, isFiltered: boolean) {
    this.#trace = trace;
    this.#passes = passes;
    this.#isFiltered = isFiltered;
  }

  get count(): number {
    return this.#end + this.#gapsBefore(this.#blocks.length).length;
  }

  /** Takes in updates for a few milliseconds. Returns whether it has them all. */
  advance(): boolean {
    const { updates } = this.#trace;
    const until = performance.now() + SLICE_MS;
    // The last update may have grown.
    this.#blocks.pop();
    for (let taken = 0; ; taken++) {
      const update = updates[this.#blocks.length];
      if (!update) return true;
      if (taken > 1 && performance.now() > until) return false;
      this.#blocks.push(this.#measure(update, this.#end));
    }
  }

  row(index: number): TimelineRow | undefined {
    const block = index < this.#end && this.#blocks[countUntil(this.#blocks, index) - 1];
    const gaps = block ? block.gaps : this.#gapsBefore(this.#blocks.length);
    const offset = index - (block ? block.at : this.#end);
    const gap = gaps[offset];
    if (gap || !block) return gap && { gap };
    return offset === gaps.length ? block : this.#entries(block.update)[offset - gaps.length - 1];
  }

  /** The row of an entry, or else that of its update. -1 if neither is listed. */
  indexOf(update: Update, entry?: Entry): number {
    const block = this.#blocks[update.index];
    if (!block || block.size === 0) return -1;
    const rows = entry && block.isOpen ? this.#entries(update) : [];
    return block.at + block.gaps.length + 1 + rows.findIndex((row) => row.entry === entry);
  }

  setOpen(update: Update, isOpen: boolean): void {
    this.#chosen.set(update, isOpen);
    const before = this.#blocks[update.index];
    if (!before || before.isOpen === isOpen) return;
    const after = (this.#blocks[update.index] = this.#measure(update, before.at));
    for (const block of this.#blocks.slice(update.index + 1)) block.at += after.size - before.size;
  }

  get #end(): number {
    const last = this.#blocks.at(-1);
    return last ? last.at + last.gaps.length + last.size : 0;
  }

  #measure(update: Update, at: number): Block {
    const isSmall = update.counts.runs + update.counts.writes <= OPEN_UP_TO;
    const isOpen = this.#chosen.get(update) ?? (isSmall || this.#isFiltered);
    const count = isOpen || this.#isFiltered ? this.#entries(update).length : undefined;
    const isLeftOut = count === 0 && (this.#isFiltered || !this.#chosen.has(update));
    const size = isLeftOut ? 0 : 1 + (isOpen ? (count ?? 0) : 0);
    return { at, update, gaps: this.#gapsBefore(update.index), size, isOpen };
  }

  #gapsBefore(index: number): Gap[] {
    const { gaps, updates } = this.#trace;
    const from = countUntil(gaps, updates[index - 1]?.at ?? -Infinity);
    return gaps.slice(from, countUntil(gaps, updates[index]?.at ?? Infinity));
  }

  #entries(update: Update): EntryRow[] {
    const cached = this.#cache.get(update);
    if (cached?.endAt === update.endAt) return cached.rows;
    if (this.#cache.size >= MAX_CACHED) this.#cache.clear();
    const rows = entryRows(update, this.#passes);
    this.#cache.set(update, { endAt: update.endAt, rows });
    return rows;
  }
}
