/** A column, and the gutter on its left. */
export interface Column {
  x: number;
  width: number;
  gutter: number;
}

/** What a gutter keeps clear of lanes, for the frames of boxes and on the right for arrows. */
const LEFT_MARGIN = 8;
const RIGHT_MARGIN = 11;
const MARGINS = LEFT_MARGIN + RIGHT_MARGIN;
const LANE = 8;
/** Lanes close up to this before their gutter widens, which moves every column on its left. */
const TIGHT_LANE = 4;

/** The last column starts at 0, and the rest count leftwards. None is narrower than `before`. */
export function placeColumns(
  widths: readonly number[],
  lanes: ReadonlyMap<number, number>,
  before: readonly Column[] = [],
): Column[] {
  let right: number | undefined;
  return widths.map((width, index) => {
    const count = lanes.get(index) ?? 0;
    const was = before[index];
    const gutter =
      was && count <= lanesIn(was) ? was.gutter : MARGINS + Math.max(2, count + 1) * LANE;
    const x = right === undefined ? 0 : right - width;
    right = x - gutter;
    return { x, width, gutter };
  });
}

/** The most lanes that a column's gutter holds. */
export function lanesIn(column: Column | undefined): number {
  return column ? Math.floor((column.gutter - MARGINS) / TIGHT_LANE) : 0;
}

/** Gutter -1 is on the right of the last column. */
export function laneX(
  columns: readonly Column[],
  gutter: number,
  lane: number,
  count: number,
): number {
  const column = columns[gutter];
  if (!column) return (columns[0]?.width ?? 0) + LEFT_MARGIN + (lane + 1) * LANE;
  const pitch = Math.floor((column.gutter - MARGINS) / count);
  const middle = column.x - (column.gutter + RIGHT_MARGIN - LEFT_MARGIN) / 2;
  return Math.round(middle + (lane - (count - 1) / 2) * pitch);
}
