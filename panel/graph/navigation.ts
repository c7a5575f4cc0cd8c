import { middleOf } from './layout/geometry.ts';
import type { Seat } from './layout/packing.ts';
import type { Card } from './projection/types.ts';
import type { Scene } from './scene.ts';

export type Direction = 'left' | 'right' | 'up' | 'down';

/** Left goes to a dependency and right to a dependent, or without one to the nearest card. */
export function neighbour(
  { seats, projection }: Scene,
  card: Card | undefined,
  direction: Direction,
): Card | undefined {
  const here = seats.find((seat) => seat.card === card)?.slot;
  if (!here) return least(seats, ({ slot }) => slot.x * 1e6 + slot.y);
  const rise = ({ slot }: Seat): number => middleOf(slot) - middleOf(here);
  if (direction === 'up' || direction === 'down') {
    const sign = direction === 'down' ? 1 : -1;
    const column = seats.filter((seat) => seat.slot.column === here.column);
    const ahead = column.filter((seat) => rise(seat) * sign > 0);
    return least(ahead, (seat) => rise(seat) * sign);
  }
  const [near, far] = direction === 'right' ? (['from', 'to'] as const) : (['to', 'from'] as const);
  const linked = new Set(projection.links.filter((l) => l[near] === card).map((l) => l[far]));
  const sign = direction === 'right' ? 1 : -1;
  const ahead = seats.filter((seat) =>
    linked.size > 0 ? linked.has(seat.card) : (seat.slot.x - here.x) * sign > 0,
  );
  return least(ahead, (seat) => Math.abs(seat.slot.x - here.x) * 1e6 + Math.abs(rise(seat)));
}

function least(seats: readonly Seat[], cost: (seat: Seat) => number): Card | undefined {
  return seats.toSorted((a, b) => cost(a) - cost(b))[0]?.card;
}
