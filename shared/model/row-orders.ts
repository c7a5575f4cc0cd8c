import type { MarkEvent } from '../format/events.ts';
import { rowStartsOf } from '../format/row-order.ts';
import { lastUntil } from './history.ts';
import type { Moment } from './types.ts';

/** The orders that the rows of each blocks have had on the page. */
export class RowOrders {
  changedAt: Moment = -1;
  readonly #byBlock = new Map<number, { at: Moment; starts: number[] }[]>();

  /** Returns whether the mark is one of its own. */
  add(mark: MarkEvent, at: Moment): boolean {
    const starts = rowStartsOf(mark);
    if (!starts) return false;
    const orders = this.#byBlock.get(mark.id) ?? [];
    const last = orders.at(-1)?.starts ?? [];
    if (last.length === starts.length && last.every((id, i) => id === starts[i])) return true;
    orders.push({ at, starts });
    this.#byBlock.set(mark.id, orders);
    this.changedAt = at;
    return true;
  }

  /** As in the mark `row-order`. */
  startsAt(block: number, at: Moment): number[] {
    return lastUntil(this.#byBlock.get(block) ?? [], at)?.starts ?? [];
  }

  clear(): void {
    this.#byBlock.clear();
  }
}
