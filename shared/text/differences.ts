import { differenceSummary, partsOf, changeSummaryOf } from '../analysis/change-summary.ts';
import { collectionLabel } from '../analysis/collection-names.ts';
import { diffOfWrite } from '../analysis/value-diff.ts';
import { nameOf } from '../model/names.ts';
import type { Run, Write } from '../model/types.ts';
import { counted, type TextLine } from './lines.ts';

const MAX_FURTHER = 4;

/** Like `todos[150].done false → true`, for a write or a derived's run. */
export function changePieces(entry: Write | Run): TextLine {
  const { node, path, change, note } = changeSummaryOf(entry);
  const name = collectionLabel(node, entry.at) ?? nameOf(node, entry.at);
  const value: TextLine = change ? [' ', ['value', change]] : [];
  const rest: TextLine = note ? [['quiet', note]] : [];
  // A load's name and a piece of markup are no start of a path.
  const gap = path && entry.type === 'run' && /[\s{]/.test(name) ? ' ' : '';
  return [['name', name + gap + path], ...value, ...rest];
}

/** The differences that the line of the change itself leaves out. */
export function differenceLines(entry: Write | Run): TextLine[] {
  const diff = diffOfWrite(entry);
  const [, ...further] = diff ? partsOf(diff) : [];
  const name = further.length > 0 ? nameOf(entry.node, entry.at) : '';
  const lines = further
    .slice(0, MAX_FURTHER)
    .map(({ path, change }): TextLine => [
      ['quiet', 'also '],
      ['name', name + path],
      ' ',
      ['value', change],
    ]);
  const more = further.length - lines.length;
  const bound = diff?.isCut ? 'at least ' : '';
  return more > 0 ? [...lines, [['quiet', `and ${bound}${counted(more, 'more change')}`]]] : lines;
}

/** How the object or the long string that a derived gave differs from its last. */
export function resultLines(run: Run): TextLine[] {
  return differenceSummary(run) ? [[['quiet', 'result: '], ...changePieces(run)]] : [];
}
