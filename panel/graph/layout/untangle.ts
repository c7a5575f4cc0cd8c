import { countUntil } from '../../../shared/model/history.ts';
import { each, type Work } from '../../../shared/model/slices.ts';
import { Lists } from '../lists.ts';
import { middleOf } from './geometry.ts';
import { centreOf, type Piece, type Pieces, type Tie } from './pieces.ts';
import { stack } from './stacking.ts';

const SWEEPS = 8;
const LEVELLINGS = 6;
/** A crossing is as bad as this much more line. */
const CROSSING = 120;
/** Trials times pieces. It lets a graph of a few dozen cards try every move, and a large one none. */
const TRIAL_BUDGET = 60_000;
const MAX_TRIED = 400;
const FAR = 1e7;

type Side = 'inward' | 'outward';

/** Gives each piece a height at which nothing overlaps, few lines cross, and many are level. */
export function* untangle(all: Pieces): Work<void> {
  const boxes = [...all.boxes.values()];
  const best = new Best(all);
  yield* each(boxes, fill);
  stack(all.outer);
  for (let round = 0; round < SWEEPS; round++) {
    const side = round % 2 === 0 ? 'inward' : 'outward';
    sweep(all.outer, side);
    stack(all.outer);
    yield;
    for (const box of boxes) {
      sweep(box.members, side);
      yield fill(box);
    }
    stack(all.outer);
    yield;
    best.offer();
    yield;
  }
  best.restore();
  if (best.pieces.length <= MAX_TRIED) yield* tryMoves(all, best);
  for (let round = 0; round < LEVELLINGS; round++) {
    for (const list of [...boxes.map(({ members }) => members), all.outer]) {
      if (list.length < 2) continue;
      sortDown(list);
      for (const piece of round % 2 === 0 ? list : list.toReversed()) piece.y += levelling(piece);
      stack(list);
      yield;
    }
  }
}

/** The least tangled places that have been seen. */
class Best {
  readonly pieces: Piece[];
  readonly #gutters = new Lists<number, Tie>();
  #cost = Infinity;
  #places: Pick<Piece, 'y' | 'height'>[] = [];

  constructor({ outer, ties }: Pieces) {
    this.pieces = [...outer, ...outer.flatMap(({ members }) => members)];
    for (const tie of ties) this.#gutters.add(tie.to.first, tie);
  }

  /** Keeps the places as they are now if they are better, and tells whether they were. */
  offer(): boolean {
    const cost = [...this.#gutters.values()].reduce((sum, ties) => sum + costOf(ties), 0);
    if (cost >= this.#cost) return false;
    this.#cost = cost;
    this.#places = this.pieces.map(({ y, height }) => ({ y, height }));
    return true;
  }

  restore(): void {
    this.pieces.forEach((piece, i) => Object.assign(piece, this.#places[i]));
  }
}

/** Tries each piece in the place of each other, for as long as that helps. */
function* tryMoves({ outer }: Pieces, best: Best): Work<void> {
  let trials = TRIAL_BUDGET / best.pieces.length;
  for (let isBetter = true; isBetter;) {
    isBetter = false;
    for (const piece of best.pieces) {
      const { box } = piece;
      const list = box?.members ?? outer;
      for (const other of list.filter((one) => one !== piece && sharesColumn(one, piece))) {
        if (trials-- <= 0) return;
        const to = sortDown(list).indexOf(other);
        list.splice(to, 0, ...list.splice(list.indexOf(piece), 1));
        const helps = (): boolean => {
          if (box) fill(box);
          stack(box ? sortDown(outer) : outer);
          return isInOrder(list) && best.offer();
        };
        let isKept = helps();
        if (!isKept && box) {
          // Many moves help only if what the piece leads to comes along.
          sweep(list, 'inward', piece.last - 1);
          isKept = helps();
        }
        if (isKept) isBetter = true;
        else best.restore();
        yield;
      }
    }
  }
}

function fill(box: Piece): void {
  box.height = box.header + stack(box.members) + box.footer;
}

function sharesColumn(a: Piece, b: Piece): boolean {
  return a.island === b.island && a.last <= b.first && b.last <= a.first;
}

function sortDown(list: Piece[]): Piece[] {
  return list.sort((a, b) => middleOf(a) - middleOf(b));
}

/** Whether properties still come straight after their roots. */
function isInOrder(list: readonly Piece[]): boolean {
  const above = new Map<number, Piece>();
  return list.every((piece) => {
    if (piece.kind !== 'card') return true;
    const { leader, first } = piece;
    const last = above.get(first);
    above.set(first, leader ?? piece);
    return leader?.first !== first || leader === last;
  });
}

/** How far a piece would have to go down for each of the lines on one side to be level. */
function pulls(piece: Piece, side: Side): number[] {
  const sign = side === 'inward' ? 1 : -1;
  return piece[side].map(({ from, to }) => sign * (centreOf(from) - centreOf(to)));
}

/** Column by column, moves each piece to the mean of its neighbours on one side, and sorts them. */
function sweep(list: Piece[], side: Side, fromColumn = Infinity): void {
  const byColumn = (a: Piece, b: Piece): number =>
    side === 'inward' ? b.first - a.first : a.last - b.last;
  for (const piece of list.filter(({ first }) => first <= fromColumn).sort(byColumn)) {
    const wanted = pulls(piece, side);
    for (const pull of wanted) piece.y += pull / wanted.length;
    // What has no line goes last, out of the way.
    if (piece.inward.length + piece.outward.length === 0) piece.y += FAR;
  }
  const places = new Map(list.map((piece, index) => [piece, index]));
  const place = (piece: Piece): number => places.get(piece.leader ?? piece) ?? 0;
  list.sort(
    (a, b) =>
      a.island - b.island ||
      middleOf(a.leader ?? a) - middleOf(b.leader ?? b) ||
      place(a) - place(b) ||
      (a.leader && b.leader ? a.y - b.y : a.leader ? 1 : -1),
  );
}

/** The median, and not the mean, which would leave every line a little off level. */
function levelling(piece: Piece): number {
  const wanted = [...pulls(piece, 'inward'), ...pulls(piece, 'outward')].sort((a, b) => a - b);
  const [low = 0, high = 0] = [wanted[(wanted.length - 1) >> 1], wanted[wanted.length >> 1]];
  return Math.abs(low) < Math.abs(high) ? low : high;
}

/** The length of the upright lines in a gutter, and its crossings. */
function costOf(ties: readonly Tie[]): number {
  const lines = ties.map(({ from, to }) => ({ start: centreOf(from), at: centreOf(to) }));
  const passed: typeof lines = [];
  let cost = 0;
  for (const line of lines.sort((a, b) => a.start - b.start || a.at - b.at)) {
    const index = countUntil(passed, line.at);
    cost += CROSSING * (passed.length - index) + Math.abs(line.at - line.start);
    passed.splice(index, 0, line);
  }
  return cost;
}
