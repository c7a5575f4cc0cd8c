import { each, type Work } from '../../../shared/model/slices.ts';
import { Lists } from '../lists.ts';
import type { Card, Group, Link } from '../projection/types.ts';
import { BOX_GAP, BOX_HEADER, BOX_PADDING, gapIn, middleOf, onRow } from './geometry.ts';
import type { Placement, Rect, Slot } from './geometry.ts';
import { piecesOf, topOf } from './pieces.ts';
import { untangle } from './untangle.ts';

export interface Seat {
  card: Card;
  slot: Slot;
}

type Span = Pick<Rect, 'y' | 'height'>;

/** Where a box is, before columns have widths. */
export interface Shelf extends Span {
  first: number;
  last: number;
}

export interface Packing {
  shelves: Map<Group, Shelf>;
  /** The rows that are kept free for each link, by its key. */
  rows: Map<string, number[]>;
}

/** Sets the height of every card, so that nothing overlaps and each group is one box. */
export function* pack(slots: ReadonlyMap<Card, Slot>, links: readonly Link[]): Work<Packing> {
  const pieces = yield* piecesOf(slots, links);
  yield* untangle(pieces);
  for (const [card, slot] of slots) {
    const piece = pieces.cards.get(card);
    if (piece) slot.y = topOf(piece);
  }
  const rows = new Map<string, number[]>();
  yield* each(pieces.lines, ([{ key }, line]) => {
    rows.set(
      key,
      line.flatMap((piece) =>
        Array.from({ length: piece.first - piece.last + 1 }, () => topOf(piece)),
      ),
    );
  });
  return { shelves: pieces.boxes, rows };
}

/** What was placed `before` stays, unless something above it has had to grow. */
export function* repack(
  slots: ReadonlyMap<Card, Slot>,
  links: readonly Link[],
  before: Placement,
): Work<Map<Group, Shelf>> {
  const isNew = ({ group }: Card): boolean =>
    before.boxes.get(group.key)?.group.collapsed !== group.collapsed;
  const { shelves } = yield* pack(
    new Map([...slots].filter(([card]) => isNew(card))),
    links.filter(({ from, to }) => isNew(from) && isNew(to)),
  );
  const neighbours = new Lists<Card, number>();
  yield* each(links, ({ from, to }) => {
    const [start, end] = [before.slots.get(from.key), before.slots.get(to.key)];
    if (start) neighbours.add(to, middleOf(start));
    if (end) neighbours.add(from, middleOf(end));
  });
  const members = new Lists<Group, Seat>();
  for (const [card, slot] of slots) members.add(card.group, { card, slot });

  const [old, fresh]: [Shelf[], Shelf[]] = [[], []];
  for (const [group, seats] of members) {
    const was = before.boxes.get(group.key);
    let shelf = shelves.get(group);
    if (!shelf && was) shelves.set(group, (shelf = yield* refill(seats, was, before, neighbours)));
    if (!shelf) continue;
    for (const { slot } of seats) slot.y -= shelf.y;
    const level = meanOf(seats.flatMap(({ card }) => neighbours.of(card)));
    shelf.y = was?.y ?? (level === undefined ? Infinity : onRow(level - shelf.height / 2));
    (was ? old : fresh).push(shelf);
    yield;
  }

  const placed: Shelf[] = [];
  const inTheWay = ({ first, last }: Shelf): Shelf[] =>
    placed.filter((other) => other.last <= first && last <= other.first);
  for (const shelf of old.sort((a, b) => a.y - b.y)) {
    for (const { y, height } of inTheWay(shelf)) shelf.y = Math.max(shelf.y, y + height + BOX_GAP);
    placed.push(shelf);
    yield;
  }
  const bottom = placed.reduce((most, { y, height }) => Math.max(most, y + height), 0);
  for (const shelf of fresh) {
    shelf.y = Math.min(shelf.y, bottom);
    shelf.y = nearestFree(shelf, inTheWay(shelf), BOX_GAP, 0);
    placed.push(shelf);
    yield;
  }
  for (const [group, { y }] of shelves) for (const { slot } of members.of(group)) slot.y += y;
  return shelves;
}

/** Arranges a box that was there before. Newcomers take the nearest free places. */
function* refill(
  seats: readonly Seat[],
  box: Span & { group: Group },
  before: Placement,
  neighbours: Lists<Card, number>,
): Work<Shelf> {
  const [header, footer] = box.group.collapsed ? [0, 0] : [BOX_HEADER, BOX_PADDING];
  const columns = new Lists<number, Slot>();
  const [stayers, newcomers]: [Slot[], Slot[]] = [[], []];
  for (const { card, slot } of seats) {
    const was = before.slots.get(card.key);
    const level = meanOf(neighbours.of(card)) ?? Infinity;
    const lowest = box.y + box.height - footer - slot.height;
    slot.y = was?.y ?? onRow(Math.min(level - slot.height / 2, lowest));
    (was?.column === slot.column ? stayers : newcomers).push(slot);
  }
  for (const slot of stayers.sort((a, b) => a.y - b.y)) {
    const above = columns.of(slot.column).at(-1);
    slot.y = Math.max(slot.y, above ? above.y + above.height + gapIn(slot.column) : box.y + header);
    columns.add(slot.column, slot);
  }
  for (const slot of newcomers) {
    slot.y = nearestFree(slot, columns.of(slot.column), gapIn(slot.column), box.y + header);
    columns.add(slot.column, slot);
    yield;
  }
  const bottom = Math.max(...seats.map(({ slot }) => slot.y + slot.height));
  const [first, last] = [Math.max(...columns.keys()), Math.min(...columns.keys())];
  return { first, last, y: box.y, height: Math.max(box.height, bottom + footer - box.y) };
}

function meanOf(numbers: readonly number[]): number | undefined {
  return numbers.length > 0 ? numbers.reduce((a, b) => a + b) / numbers.length : undefined;
}

/** The top nearest to `span.y`, and not above `floor`, at which it is clear of all that is taken. */
function nearestFree(span: Span, taken: readonly Span[], gap: number, floor: number): number {
  let best = Infinity;
  let top = floor;
  const consider = (bottom: number): void => {
    if (bottom - top < span.height) return;
    const y = Math.max(top, Math.min(span.y, bottom - span.height));
    if (Math.abs(y - span.y) < Math.abs(best - span.y)) best = y;
  };
  for (const other of taken.toSorted((a, b) => a.y - b.y)) {
    consider(other.y - gap);
    top = Math.max(top, other.y + other.height + gap);
  }
  consider(Infinity);
  return best;
}
