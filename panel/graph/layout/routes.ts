import { each, type Work } from '../../../shared/model/slices.ts';
import { Lists } from '../lists.ts';
import { boundsOf, isForward, middleOf } from './geometry.ts';
import type { Point, Rect, Slot, Wire } from './geometry.ts';
import { assignLanes, type Turn } from './lanes.ts';
import { assignPorts } from './ports.ts';
import { lanesIn, type Column } from './widths.ts';

/** The line of one link. Its bounds are the rectangle. */
export interface Route extends Rect {
  from: Slot;
  to: Slot;
  /** Its ends and corners. It arrives heading right. */
  points: Point[];
  /** SVG path data, which stops short for the arrow. */
  path: string;
  /** Its heights in the columns that it passes. Unset if it has no way of its own. */
  rows?: number[];
}

/** A wire's way, in rows and lanes. A gutter has the number of the column on its right. */
export interface Course {
  wire: Wire;
  start: number;
  turns: { gutter: number; turn: Turn; isReversed: boolean }[];
}

const CORNER = 7;
const ARROW_LENGTH = 5;

/** Also tells how many lanes each gutter needs. */
export function* planCourses(
  wires: readonly Wire[],
  before: readonly Column[] = [],
): Work<{ courses: Course[]; lanes: Map<number, number> }> {
  const ports = yield* assignPorts(wires);
  const gutters = new Lists<number, Turn>();
  const courses: Course[] = [];
  yield* each(wires, (wire) => {
    const course: Course = { wire, start: ports.from.get(wire) ?? 0, turns: [] };
    const isBack = !isForward(wire);
    [...wire.rows, ports.to.get(wire) ?? 0].forEach((next, i) => {
      const here = wire.rows[i - 1] ?? course.start;
      if (here === next) return;
      const side =
        isBack && i === 0 ? 'left' : isBack && i === wire.rows.length ? 'right' : undefined;
      const isReversed = isBack && !side;
      const turn: Turn = {
        start: isReversed ? next : here,
        end: isReversed ? here : next,
        side,
        lane: 0,
      };
      const gutter = wire.from.column - 1 + (isBack ? i : -i);
      gutters.add(gutter, turn);
      course.turns.push({ gutter, turn, isReversed });
    });
    courses.push(course);
  });
  const lanes = new Map<number, number>();
  for (const [gutter, turns] of gutters) {
    lanes.set(gutter, yield* assignLanes(turns, lanesIn(before[gutter])));
  }
  return { courses, lanes };
}

export function routeAlong(
  { wire: { from, to, rows }, start, turns }: Course,
  laneX: (gutter: number, lane: number) => number,
): Route {
  const corners = turns.flatMap(({ gutter, turn, isReversed }) => {
    const list = (turn.rest ? [turn, turn.rest] : [turn]).flatMap((part) =>
      [part.start, part.end].map((y) => ({ x: laneX(gutter, part.lane), y })),
    );
    return isReversed ? list.reverse() : list;
  });
  const [first, last] = [
    { x: from.x + from.width, y: start },
    { x: to.x, y: corners.at(-1)?.y ?? start },
  ];
  const points = [first, ...corners, last];
  let path = `M${first.x} ${first.y}`;
  corners.forEach((corner, i) => {
    const [a, b] = [towards(corner, points[i] ?? first), towards(corner, points[i + 2] ?? last)];
    path += `L${a.x} ${a.y}Q${corner.x} ${corner.y} ${b.x} ${b.y}`;
  });
  return { ...around(points), from, to, rows, points, path: `${path}H${last.x - ARROW_LENGTH}` };
}

/** One curve, which heeds nothing in its way. */
export function directRoute(from: Slot, to: Slot): Route {
  const [start, end] = [
    { x: from.x + from.width, y: middleOf(from) },
    { x: to.x, y: middleOf(to) },
  ];
  const bends = `${start.x + 60} ${start.y} ${end.x - 60} ${end.y}`;
  const path = `M${start.x} ${start.y}C${bends} ${end.x - ARROW_LENGTH} ${end.y}`;
  return { ...around([start, end]), from, to, points: [start, end], path };
}

/** Where the rounding of a corner meets the straight line to the next point. */
function towards({ x, y }: Point, next: Point): Point {
  const part = (distance: number): number => Math.max(-CORNER, Math.min(CORNER, distance / 2));
  return { x: x + part(next.x - x), y: y + part(next.y - y) };
}

function around(points: readonly Point[]): Rect {
  return boundsOf(points.map(({ x, y }) => ({ x, y, width: 0, height: 0 })));
}
