import { each, type Work } from '../../../shared/model/slices.ts';
import type { Card, Group, Link } from '../projection/types.ts';
import { assignColumns } from './columns.ts';
import { BOX_PADDING, CARD_WIDTH, boundsOf, countPassed, heightOf } from './geometry.ts';
import type { Box, Placement, Rect, Slot, Wire } from './geometry.ts';
import { pack, repack, type Shelf } from './packing.ts';
import { directRoute, planCourses, routeAlong, type Route } from './routes.ts';
import { assignRows } from './rows.ts';
import { laneX, placeColumns, type Column } from './widths.ts';

export interface Layout extends Placement {
  /** Those of links and writes, by key. A write that is also a link has one line. */
  routes: Map<string, Route>;
  columns: Column[];
  bounds: Rect;
  /** It owes nothing to the layout before it. */
  isFresh: boolean;
}

export interface Graph {
  cards: readonly Card[];
  links: readonly Link[];
  /** They have lines as links do, but no say in where cards go. */
  writes: readonly Link[];
  /** The width that each card needs, and each header. */
  needs: ReadonlyMap<Card | Group, number>;
}

/** How many gutters all the lines may cross between them. Past it, the longest are plain curves. */
export const MAX_STEPS = 20_000;
/** What a column takes beyond its need when it has to widen, so that typing seldom moves it. */
const SPARE_WIDTH = 30;

/**
 * Columns come from the dependencies, and heights from untangling. Each line then gets its own row
 * through every column, port on both cards and lane in every gutter, and the widths come last.
 */
export function* layOut(graph: Graph, previous?: Layout): Work<Layout> {
  const { cards } = graph;
  const lines = [...new Map([...graph.links, ...graph.writes].map((l) => [l.key, l])).values()];
  if (previous && suits(previous, graph, lines)) {
    // An old group would keep its trace alive, after another has taken its place.
    for (const { group } of cards) {
      const box = previous.boxes.get(group.key);
      if (box) box.group = group;
    }
    return previous;
  }
  // With most of the picture new, as after a change of page, a tidy one is worth more.
  const known = cards.filter(({ key }) => previous?.slots.has(key)).length;
  const before =
    known * 2 >= Math.max(cards.length, previous?.slots.size ?? 0) ? previous : undefined;
  const slots = new Map<Card, Slot>();
  const columnOf = assignColumns(cards, graph.links, before?.slots);
  for (const card of cards) {
    slots.set(card, { column: columnOf.get(card) ?? 0, x: 0, y: 0, width: 0, height: 0 });
  }
  yield;
  const { wires, loose } = wiresOf(lines, slots);
  setHeights(slots, wires.values(), before);
  yield;

  const links = graph.links.filter(({ key }) => wires.has(key));
  const { shelves, rows } = before
    ? { shelves: yield* repack(slots, links, before), rows: undefined }
    : yield* pack(slots, links);
  for (const wire of wires.values()) {
    wire.rows = rows?.get(wire.key) ?? keptRows(wire, before?.routes.get(wire.key));
  }
  yield* assignRows([...wires.values()], slots.values(), shelves);
  const { courses, lanes } = yield* planCourses([...wires.values()], before?.columns);

  const columns = placeColumns(widthsOf(graph, slots, shelves, before), lanes, before?.columns);
  for (const slot of slots.values()) {
    const { x = 0, width = 0 } = columns[slot.column] ?? {};
    [slot.x, slot.width] = [x, width];
  }
  const boxes = new Map(
    [...shelves].map(([group, shelf]) => [group.key, boxOf(group, shelf, columns)]),
  );
  const routes = new Map<string, Route>();
  const xOf = (gutter: number, lane: number) =>
    laneX(columns, gutter, lane, lanes.get(gutter) ?? 1);
  yield* each(courses, (course) => routes.set(course.wire.key, routeAlong(course, xOf)));
  yield* each(loose, ({ key, from, to }) => routes.set(key, directRoute(from, to)));
  return {
    slots: new Map([...slots].map(([{ key }, slot]) => [key, slot])),
    boxes,
    routes,
    columns,
    bounds: boundsOf([...boxes.values(), ...routes.values()]),
    isFresh: !before,
  };
}

function suits(
  { slots, boxes, routes }: Layout,
  { cards, needs }: Graph,
  lines: readonly Link[],
): boolean {
  if (slots.size !== cards.length || routes.size !== lines.length) return false;
  const fits = (card: Card): boolean => {
    const [slot, box] = [slots.get(card.key), boxes.get(card.group.key)];
    if (!slot || !box || slot.width < (needs.get(card) ?? 0)) return false;
    return box.headerWidth >= (needs.get(card.group) ?? 0);
  };
  return cards.every(fits) && lines.every(({ key }) => routes.has(key));
}

function wiresOf(lines: readonly Link[], slots: ReadonlyMap<Card, Slot>) {
  const all = lines.flatMap(({ key, ...link }): Wire[] => {
    const [from, to] = [slots.get(link.from), slots.get(link.to)];
    return from && to ? [{ key, from, to, rows: [] }] : [];
  });
  const [wires, loose]: [Map<string, Wire>, Wire[]] = [new Map(), []];
  let steps = 0;
  for (const wire of all.sort((a, b) => countPassed(a) - countPassed(b))) {
    steps += countPassed(wire) + 1;
    if (steps <= MAX_STEPS) wires.set(wire.key, wire);
    else loose.push(wire);
  }
  return { wires, loose };
}

function setHeights(slots: ReadonlyMap<Card, Slot>, wires: Iterable<Wire>, before?: Layout): void {
  const [leaving, arriving] = [new Map<Slot, number>(), new Map<Slot, number>()];
  for (const { from, to } of wires) {
    leaving.set(from, (leaving.get(from) ?? 0) + 1);
    arriving.set(to, (arriving.get(to) ?? 0) + 1);
  }
  for (const [card, slot] of slots) {
    const lines = Math.max(leaving.get(slot) ?? 0, arriving.get(slot) ?? 0);
    slot.height = Math.max(heightOf(card, lines), before?.slots.get(card.key)?.height ?? 0);
  }
}

/** A line keeps its way for as long as its ends keep their places. */
function keptRows({ from, to }: Wire, was: Route | undefined): number[] {
  const isSame = (a: Slot, b: Slot): boolean => a.column === b.column && a.y === b.y;
  return was?.rows && isSame(was.from, from) && isSame(was.to, to) ? was.rows : [];
}

function widthsOf(
  { needs }: Graph,
  slots: ReadonlyMap<Card, Slot>,
  shelves: ReadonlyMap<Group, Shelf>,
  before?: Layout,
): number[] {
  const widths: (number | undefined)[] = [];
  const widen = (column: number, need = 0): void => {
    widths[column] = Math.max(widths[column] ?? CARD_WIDTH, Math.ceil(need));
  };
  for (const [card, { column }] of slots) widen(column, needs.get(card));
  for (const [group, { first }] of shelves) widen(first, needs.get(group));
  return Array.from(widths, (need = 0, column) => {
    const was = before?.columns[column]?.width ?? 0;
    return need <= was ? was : need + (was > 0 && column > 0 ? SPARE_WIDTH : 0);
  });
}

function boxOf(group: Group, { first, last, y, height }: Shelf, columns: readonly Column[]): Box {
  const padding = group.collapsed ? 0 : BOX_PADDING;
  const { x = 0, width: headerWidth = 0 } = columns[first] ?? {};
  const { x: lastX = 0, width: lastWidth = 0 } = columns[last] ?? {};
  return {
    group,
    x: x - padding,
    y,
    width: lastX + lastWidth - x + 2 * padding,
    height,
    headerWidth,
  };
}
