import type { Entry, Site, TraceNode } from '../../model/types.ts';
import { timesText } from '../count-text.ts';
import type { TextLine } from '../lines.ts';

/** One line of a summary, for the panel and the command line alike. */
export interface SummaryLine {
  pieces: TextLine;
  site?: Site;
  /** What to select for it. */
  node?: TraceNode;
  entry?: Entry;
  /** The lines that are folded into it. */
  parts?(): Pending[];
}

/** A line that is put into words only if it is shown. Where there is no room, low ranks stay. */
export interface Pending {
  rank: number;
  line(): SummaryLine;
}

export function pending<Item>(
  items: readonly Item[],
  line: (item: Item) => SummaryLine,
): Pending[] {
  return items.map((item) => ({ rank: 0, line: () => line(item) }));
}

/** Like ` ×25`, or nothing for one. */
export function timesPieces(count: number): TextLine {
  return count > 1 ? [['quiet', ` ${timesText(count)}`]] : [];
}
