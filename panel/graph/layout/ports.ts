import { each, type Work } from '../../../shared/model/slices.ts';
import { Lists } from '../lists.ts';
import { ROW, middleOf, onRow, type Slot, type Wire } from './geometry.ts';

/** The heights at which a wire leaves its source and reaches its target. */
export type Ports = Record<'from' | 'to', Map<Wire, number>>;

/** Gives each wire its own row on both of its cards, in the order of where the wires go. */
export function* assignPorts(wires: readonly Wire[]): Work<Ports> {
  const ports: Ports = { from: new Map(), to: new Map() };
  const heading = {
    from: (wire: Wire) => wire.rows[0] ?? middleOf(wire.to),
    to: (wire: Wire) => wire.rows.at(-1) ?? ports.from.get(wire) ?? 0,
  };
  for (const end of ['from', 'to'] as const) {
    const sides = new Lists<Slot, Wire>();
    for (const wire of wires) sides.add(wire[end], wire);
    yield* each(sides, ([slot, list]) => {
      const headings = list.sort((a, b) => heading[end](a) - heading[end](b)).map(heading[end]);
      const rows = spread(slot, headings);
      list.forEach((wire, i) => ports[end].set(wire, rows[i] ?? 0));
    });
  }
  return ports;
}

/** Ports sit about the middle of the side, but one that can be level with its line is. */
function spread({ y, height }: Slot, headings: readonly number[]): number[] {
  const count = headings.length;
  const step = 2 * count * ROW <= height ? 2 * ROW : ROW;
  const first = onRow(y + (height - (count - 1) * step) / 2);
  const rows = headings.map((_, i) => first + i * step);
  let free = y + ROW;
  let settled = 0;
  headings.map(onRow).forEach((level, i) => {
    const fitsAbove = level >= free + (i - settled) * ROW;
    if (!fitsAbove || level + (count - i) * ROW > y + height) return;
    for (let j = settled; j < count; j++) {
      const [row = 0, packed] = [rows[j], level + (j - i) * ROW];
      rows[j] = j < i ? Math.min(row, packed) : j > i ? Math.max(row, packed) : level;
    }
    [free, settled] = [level + ROW, i + 1];
  });
  return rows;
}
