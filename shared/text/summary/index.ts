import { isOldTrace } from '../../analysis/old-traces/is-old.ts';
import type { Summary } from '../../analysis/summary/index.ts';
import type { Work } from '../../model/slices.ts';
import { effectLines } from './effects.ts';
import type { Pending } from './line.ts';
import { pageLines } from './page.ts';
import { stepLines } from './steps.ts';
import { costLines, idleLines, mountLines } from './work.ts';

/** A summary's lines, its head included. */
export const MAX_LINES = 15;

export interface SummarySection {
  id: 'steps' | 'page' | 'effects' | 'mounts' | 'time' | 'idle';
  /** It stands before the first line. */
  title: string;
  lines: Pending[];
}

/** The microseconds of script from which its time is told, and from which it is told at length. */
const NOTICEABLE = 1000;
const FRAME = 16_000;

const PARTLY_DROPPED =
  'Its middle was dropped when the buffer was full. Only the rest is told here.';

/** How the room is shared, when several sections have more to say. */
const WEIGHTS: Partial<Record<SummarySection['id'], number>> = { steps: 2.5, page: 1.5 };

export function* sectionsOf(summary: Summary): Work<SummarySection[]> {
  const { trace, mounted, scriptDuration } = summary;
  const steps = stepLines(summary);
  yield;
  const page = pageLines(summary);
  yield;
  const isEmpty = steps.length + page.length + mounted.size === 0;
  if (isEmpty) steps.push(remark('It wrote none of your state, and made no request.'));
  // An old trace has no record of the page.
  else if (page.length + mounted.size === 0 && !isOldTrace(trace)) {
    page.push(remark('Svelte changed nothing'));
  }
  if (summary.since !== undefined) steps.unshift(remark('Only its latest updates are told here.'));
  if (summary.interaction.gaps) steps.unshift(remark(PARTLY_DROPPED));
  const sections: SummarySection[] = [
    { id: 'steps', title: '', lines: steps },
    { id: 'page', title: 'On the page', lines: page },
    { id: 'effects', title: 'Effects', lines: effectLines(summary) },
    { id: 'mounts', title: mounted.size > 0 ? 'Mounted' : 'Destroyed', lines: mountLines(summary) },
    { id: 'time', title: 'Time', lines: scriptDuration < NOTICEABLE ? [] : costLines(summary) },
    { id: 'idle', title: 'For nothing', lines: idleLines(summary) },
  ];
  return sections.filter(({ lines }) => lines.length > 0);
}

function remark(text: string): Pending {
  return { rank: 0, line: () => ({ pieces: [['quiet', text]] }) };
}

/** The lines of each section that there is room for. Each section has at least one. */
export function fitted(
  sections: SummarySection[],
  { scriptDuration }: Summary,
  room: number,
): Pending[][] {
  const shares = sections.map(({ id, lines }) => {
    const most = id === 'time' ? (scriptDuration < FRAME ? 1 : 3) : Infinity;
    return { lines, most: Math.min(most, lines.length), weight: WEIGHTS[id] ?? 1, count: 1 };
  });
  for (let left = room - shares.length; left > 0; left--) {
    const [next] = shares
      .filter(({ count, most }) => count < most)
      .sort((a, b) => a.count / a.weight - b.count / b.weight);
    if (next) next.count++;
  }
  return shares.map(({ lines, count }) => {
    const kept = new Set(lines.toSorted((a, b) => a.rank - b.rank).slice(0, count));
    return lines.filter((line) => kept.has(line));
  });
}
