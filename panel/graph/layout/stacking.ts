import { BOX_GAP, ROW, gapIn } from './geometry.ts';

/** What takes up room in some columns: a card, a box, or a level stretch of a line. */
export interface Block {
  kind: 'card' | 'box' | 'line';
  /** Its leftmost and rightmost columns. */
  first: number;
  last: number;
  y: number;
  height: number;
}

/**
 * Stacks blocks in the order given, from 0 down and in the least height, which it returns. Within
 * that height, each stays as near as it can to where it is.
 */
export function stack(blocks: readonly Block[]): number {
  const lowest = new Map<number, Entry>();
  const entries = blocks.map((block) => {
    const entry: Entry = { block, above: [], top: 0, down: 0, up: 0 };
    for (let column = block.last; column <= block.first; column++) {
      const other = lowest.get(column);
      lowest.set(column, entry);
      if (!other || other === entry.above.at(-1)) continue;
      entry.above.push(other);
      entry.top = Math.max(entry.top, other.top + stepOf(other, entry));
    }
    return entry;
  });
  const room = entries.reduce((most, { top, block }) => Math.max(most, top + block.height), 0);
  const upwards = entries.toReversed();
  const pushUp = (): void => {
    for (const entry of upwards) {
      for (const other of entry.above)
        other.up = Math.min(other.up, entry.up - stepOf(other, entry));
    }
  };
  for (const entry of entries) entry.up = room - entry.block.height;
  pushUp();
  // Blocks can give way downwards or upwards. Both leave no overlap, and so does their mean.
  for (const entry of entries) {
    entry.down = entry.up = Math.max(entry.top, Math.min(entry.up, Math.round(entry.block.y)));
    for (const other of entry.above)
      entry.down = Math.max(entry.down, other.down + stepOf(other, entry));
  }
  pushUp();
  for (const { block, down, up } of entries) block.y = Math.round((down + up) / 2 / ROW) * ROW;
  return room;
}

interface Entry {
  block: Block;
  above: Entry[];
  /** The highest that it can be. */
  top: number;
  down: number;
  up: number;
}

/** The least distance from the top of one block to the top of the next. */
function stepOf({ block: upper }: Entry, { block: lower }: Entry): number {
  const areCards = upper.kind === 'card' && lower.kind === 'card';
  return upper.height + (areCards ? gapIn(upper.last) : BOX_GAP);
}
