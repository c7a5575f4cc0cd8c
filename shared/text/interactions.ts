import type { Story, StoryOptions } from '../analysis/interactions.ts';
import { summaryOf, type Summary } from '../analysis/summary/index.ts';
import { durationText } from '../analysis/wording.ts';
import { runAtOnce } from '../model/slices.ts';
import type { Trace } from '../model/trace.ts';
import type { Interaction } from '../model/types.ts';
import { sourcePieces } from './chains.ts';
import { indented, type TextLine } from './lines.ts';
import { placePieces } from './nodes.ts';
import { fitted, MAX_LINES, sectionsOf } from './summary/index.ts';
import type { Pending } from './summary/line.ts';

const TITLE_WIDTH = 13;
/** How many of the lines in one fold are printed. JSON has every write and change. */
const MAX_PARTS = 50;

/** The summary of each interaction. With `isWhole`, no line is left out, and folds are open. */
export function interactionLines(
  trace: Trace,
  interactions: readonly Interaction[],
  options: StoryOptions & { isWhole?: boolean } = {},
): TextLine[] {
  if (interactions.length === 0) return [['The trace has no interactions.']];
  return interactions.flatMap((interaction, index): TextLine[] => {
    const summary = runAtOnce(summaryOf(trace, interaction, options));
    const head: TextLine = [
      `${interaction.id}  `,
      ...sourcePieces(interaction),
      ['quiet', `  ${timesText(summary)}`],
    ];
    return [...(index > 0 ? [[]] : []), head, ...indented(bodyLines(summary, options.isWhole))];
  });
}

/** Like `212 ms, 9.0 ms of script, painted after 24 ms`. */
function timesText({ duration, scriptDuration, interaction: { paint } }: Story): string {
  const painted = paint === undefined ? '' : `, painted after ${durationText(paint)}`;
  return `${durationText(duration)}, ${durationText(scriptDuration)} of script${painted}`;
}

function bodyLines(summary: Summary, isWhole = false): TextLine[] {
  const sections = runAtOnce(sectionsOf(summary));
  const shown = isWhole ? undefined : fitted(sections, summary, MAX_LINES - 1);
  return sections.flatMap(({ id, title, lines: all }, index) => {
    const kept = shown?.[index] ?? all;
    const lines = kept.flatMap((line) => textLines(line, isWhole));
    const left = all.length - kept.length;
    if (left > 0 && id !== 'time') lines.at(-1)?.push(['quiet', `  (+${left} more)`]);
    if (!title) return lines;
    return lines.map((line, i) => [(i === 0 ? title : '').padEnd(TITLE_WIDTH), ...line]);
  });
}

function textLines(pending: Pending, isOpen: boolean): TextLine[] {
  const { pieces, site, parts } = pending.line();
  const all = (isOpen && parts?.()) || [];
  const inside = all.slice(0, MAX_PARTS).flatMap((part) => textLines(part, false));
  if (all.length > MAX_PARTS) inside.push([['quiet', `and ${all.length - MAX_PARTS} more`]]);
  return [[...pieces, ...placePieces(site?.location)], ...indented(inside)];
}
