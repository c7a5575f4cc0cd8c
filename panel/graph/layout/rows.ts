import { each, type Work } from '../../../shared/model/slices.ts';
import type { Group } from '../projection/types.ts';
import { BOX_HEADER, ROW, columnsPassed, middleOf, onRow } from './geometry.ts';
import type { Slot, Wire } from './geometry.ts';
import type { Shelf } from './packing.ts';

/** How many rows from either of its ends a line looks for a way that is clear for longer. */
const REACH = 24;
/** Passing one more column without a turn is worth going this far out of the way. */
const DETOUR = 60;

/**
 * Gives each wire a row of its own in every column that it passes, clear of cards and headers.
 * It keeps the rows that it has, if all are free.
 */
export function* assignRows(
  wires: readonly Wire[],
  slots: Iterable<Slot>,
  shelves: ReadonlyMap<Group, Shelf>,
): Work<void> {
  const rows = new Rows();
  yield* each(slots, ({ column, y, height }) => rows.take(column, y, height));
  yield* each(shelves, ([{ collapsed }, { first, last, y, height }]) => {
    for (let column = last; column <= first && !collapsed; column++) {
      rows.take(column, y, BOX_HEADER - ROW);
      rows.take(column, y + height);
    }
  });
  const lost: Wire[] = [];
  yield* each(wires, (wire) => {
    const columns = columnsPassed(wire);
    if (columns.every((column, i) => rows.isFree(column, wire.rows[i]))) {
      columns.forEach((column, i) => rows.take(column, wire.rows[i] ?? 0));
    } else lost.push(wire);
  });
  for (const wire of lost) {
    wire.rows = findWay(wire, rows);
    yield;
  }
}

function findWay(wire: Wire, rows: Rows): number[] {
  const columns = columnsPassed(wire);
  const goal = onRow(middleOf(wire.to));
  const way: number[] = [];
  while (way.length < columns.length) {
    const ahead = columns.slice(way.length);
    const here = way.at(-1) ?? onRow(middleOf(wire.from));
    let best = { y: here, length: 0, cost: Infinity };
    for (let step = 0; step <= REACH || best.length === 0; step++) {
      const by = step * ROW;
      for (const y of [goal - by, goal + by, here - by, here + by]) {
        const blocked = ahead.findIndex((column) => !rows.isFree(column, y));
        const length = blocked < 0 ? ahead.length : blocked;
        const cost = Math.abs(y - here) + Math.abs(y - goal) - length * DETOUR;
        if (length > 0 && cost < best.cost) best = { y, length, cost };
      }
    }
    for (const column of ahead.slice(0, best.length)) {
      rows.take(column, best.y);
      way.push(best.y);
    }
  }
  return way;
}

class Rows {
  readonly #taken: Set<number>[] = [];

  isFree(column: number, y: number | undefined): boolean {
    return y !== undefined && !this.#taken[column]?.has(y);
  }

  take(column: number, top: number, height = 0): void {
    const taken = (this.#taken[column] ??= new Set());
    for (let y = top; y <= top + height; y += ROW) taken.add(y);
  }
}
