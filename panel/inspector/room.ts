import { createContext } from 'preact';

/** How many rows the first section has, before the inspector needs scrolling. */
export const RoomContext = createContext(Infinity);

const ROW = 20;
/** The head, and a section's title and margins. */
const AROUND = 78;
const FEWEST = 5;
/** More is no longer read at a glance, and leaves no room for the other sections. */
const MOST = 18;

export function rowsIn(height: number): number {
  return Math.max(FEWEST, Math.min(MOST, (height - AROUND) / ROW));
}

/** The rows that are left after some others. */
export function rowsAfter(rows: number, taken: number): number {
  return Math.max(FEWEST, rows - taken);
}
