import { each, type Work } from '../../../shared/model/slices.ts';
import type { Card, Group, Link } from '../projection/types.ts';
import { BOX_HEADER, BOX_PADDING, type Slot } from './geometry.ts';
import { islandsOf } from './islands.ts';
import type { Block } from './stacking.ts';

/** A block with what pulls on it. Inside a box, `y` counts from under the header. */
export interface Piece extends Block {
  box?: Piece;
  members: Piece[];
  /** The room that a box has above its members, and below them. */
  header: number;
  footer: number;
  /** What it comes straight after: for a property, its root. */
  leader?: Piece;
  island: number;
  inward: Tie[];
  outward: Tie[];
}

/** A line's way across one gutter, between cards or level stretches. */
export interface Tie {
  from: Piece;
  to: Piece;
}

export interface Pieces {
  /** Boxes, and the stretches of lines that are in no box. */
  outer: Piece[];
  boxes: Map<Group, Piece>;
  cards: Map<Card, Piece>;
  /** The level stretches of each link, from left to right. */
  lines: Map<Link, Piece[]>;
  ties: Tie[];
}

/** A link that skips columns takes up room in them: in the boxes of its ends, and between those. */
export function* piecesOf(slots: ReadonlyMap<Card, Slot>, links: readonly Link[]): Work<Pieces> {
  const all: Pieces = { outer: [], boxes: new Map(), cards: new Map(), lines: new Map(), ties: [] };
  const add = (kind: Piece['kind'], first: number, last: number, island: number, box?: Piece) => {
    const room = { y: 0, height: 0, header: 0, footer: 0 };
    const piece: Piece = {
      kind,
      first,
      last,
      island,
      box,
      members: [],
      inward: [],
      outward: [],
      leader: undefined,
      ...room,
    };
    (box?.members ?? all.outer).push(piece);
    return piece;
  };
  for (const [island, cards] of islandsOf([...slots.keys()], links).entries()) {
    yield* each(cards, (card) => {
      const { column = 0, height = 0 } = slots.get(card) ?? {};
      const box = all.boxes.get(card.group) ?? add('box', column, column, island);
      all.boxes.set(card.group, box);
      [box.first, box.last] = [Math.max(box.first, column), Math.min(box.last, column)];
      if (!card.group.collapsed) [box.header, box.footer] = [BOX_HEADER, BOX_PADDING];
      all.cards.set(card, Object.assign(add('card', column, column, island, box), { height }));
    });
  }
  for (const [{ root }, piece] of all.cards) piece.leader = root && all.cards.get(root);

  yield* each(links, (link) => {
    const [start, end] = [all.cards.get(link.from), all.cards.get(link.to)];
    if (!start?.box || !end?.box || start.first <= end.first) return;
    const line: Piece[] = [];
    let first = start.first - 1;
    const reach = (last: number, box?: Piece): void => {
      if (last > first) return;
      line.push(add('line', first, last, start.island, box));
      first = last - 1;
    };
    reach(Math.max(start.box.last, end.box.first + 1), start.box);
    reach(end.box.first + 1);
    reach(end.first + 1, end.box);
    all.lines.set(link, line);
    let from = start;
    for (const to of [...line, end]) {
      all.ties.push(tie(from, to));
      from = to;
    }
  });
  return all;
}

function tie(from: Piece, to: Piece): Tie {
  const made = { from, to };
  from.outward.push(made);
  to.inward.push(made);
  if (from.box !== to.box) {
    from.box?.outward.push(made);
    to.box?.inward.push(made);
  }
  return made;
}

export function topOf({ y, box }: Piece): number {
  return box ? box.y + box.header + y : y;
}

export function centreOf(piece: Piece): number {
  return topOf(piece) + piece.height / 2;
}
