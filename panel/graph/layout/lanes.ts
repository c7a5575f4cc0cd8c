import { each, type Work } from '../../../shared/model/slices.ts';
import { ROW } from './geometry.ts';

/** An upright stretch of a line, in the gutter between two columns. */
export interface Turn {
  /** The heights of its two ends. For a line that crosses the gutter, `start` is the left one. */
  start: number;
  end: number;
  /** Set if both ends lead to the same side. */
  side?: 'left' | 'right';
  /** Counted from the left. */
  lane: number;
  /** The rest of it, if it had to be split. */
  rest?: Turn;
}

/**
 * Gives each turn a lane in which it meets no other, and returns how many lanes there are. To keep
 * within the `room` that the gutter has, it lets more lines cross.
 */
export function* assignLanes(turns: readonly Turn[], room: number): Work<number> {
  const order = ordered(turns);
  yield;
  const count = yield* nest(order);
  return count <= room ? count : ((yield* squeeze(order, room)) ?? count);
}

/** Puts each turn on the right of all those before it that it would meet. */
function* nest(order: readonly Turn[]): Work<number> {
  const heights = [...new Set(order.flatMap(({ start, end }) => [start, end]))];
  const indexes = new Map(heights.sort((a, b) => a - b).map((y, index) => [y, index]));
  // How many lanes are in use at each height.
  const used = new Int32Array(heights.length);
  let count = 0;
  yield* each(order, (turn) => {
    const [a, b] = [indexes.get(turn.start) ?? 0, indexes.get(turn.end) ?? 0];
    const [top, bottom] = [Math.min(a, b), Math.max(a, b)];
    for (let i = top; i <= bottom; i++) turn.lane = Math.max(turn.lane, used[i] ?? 0);
    used.fill(turn.lane + 1, top, bottom + 1);
    count = Math.max(count, turn.lane + 1);
  });
  return count;
}

/** Puts each turn in the first lane that is free. Changes nothing if `room` is too few. */
function* squeeze(order: readonly Turn[], room: number): Work<number | undefined> {
  const lanes: Turn[][] = [];
  const laneAt = new Map<number, number>();
  for (const turn of order) {
    const [top, bottom] = [Math.min(turn.start, turn.end), Math.max(turn.start, turn.end)];
    const meets = ({ start, end }: Turn): boolean =>
      Math.min(start, end) <= bottom && top <= Math.max(start, end);
    let lane = Math.max(laneAt.get(top) ?? -1, laneAt.get(bottom) ?? -1) + 1;
    while (lanes[lane]?.some(meets)) lane++;
    if (lane >= room) return undefined;
    (lanes[lane] ??= []).push(turn);
    laneAt.set(top, lane).set(bottom, lane);
    yield;
  }
  lanes.forEach((turns, lane) => turns.forEach((turn) => (turn.lane = lane)));
  return lanes.length;
}

/**
 * From left to right. Lines that go the same way nest, so that they do not cross. And a line that
 * comes in on a row must turn off it before another turns onto it, or the two would share it.
 */
function ordered(turns: readonly Turn[]): Turn[] {
  const length = ({ start, end }: Turn): number => Math.abs(end - start);
  const on = (side: Turn['side']): Turn[] => turns.filter((turn) => turn.side === side);
  const across = on(undefined);
  const comingIn = new Map(across.map((turn) => [turn.start, turn]));
  // Each has its leftmost last.
  const down = across.filter(({ start, end }) => start < end).sort((a, b) => a.start - b.start);
  const up = across.filter(({ start, end }) => start > end).sort((a, b) => b.start - a.start);
  const order = new Set(on('left').sort((a, b) => length(a) - length(b)));
  const blockerOf = ({ end }: Turn): Turn | undefined => {
    const other = comingIn.get(end);
    return other && !order.has(other) ? other : undefined;
  };
  const halfRows = new Set<number>();
  for (;;) {
    const heads = [down, up].flatMap((queue) => {
      for (let head = queue.at(-1); head && order.has(head); head = queue.at(-1)) queue.pop();
      return queue.slice(-1);
    });
    const next = heads.find((turn) => !blockerOf(turn)) ?? heads[0];
    if (!next) break;
    const chain = new Set([next]);
    let blocker = blockerOf(next);
    for (; blocker && blocker !== next; blocker = blockerOf(blocker)) chain.add(blocker);
    if (blocker) {
      // They wait for each other in a ring, so this one goes half way first, between two rows.
      let half = Math.floor((next.start + next.end) / 2 / ROW) * ROW + ROW / 2;
      while (halfRows.has(half)) half += ROW;
      halfRows.add(half);
      next.rest = { start: half, end: next.end, lane: 0 };
      next.end = half;
      order.add(next);
    }
    for (const turn of [...chain].reverse()) order.add(turn);
    if (next.rest) order.add(next.rest);
  }
  return [...order, ...on('right').sort((a, b) => length(b) - length(a))];
}
