import type { NamedConcerns } from '../analysis/why-not/by-name.ts';
import type { Concern } from '../analysis/why-not/concerns.ts';
import type { TextLine } from './lines.ts';
import { nodeLine, placePieces, writeLine } from './nodes.ts';

const NOTHING = 'Nothing is known to concern it. Name the signal that it should have followed.';

export function concernLines({ reaction, concerns }: NamedConcerns): TextLine[] {
  const lines = concerns.flatMap((concern) =>
    linesOf(concern, reaction.site !== concern.reaction.site),
  );
  return [nodeLine(reaction), ...(lines.length > 0 ? lines : [[], [NOTHING]])];
}

function linesOf({ reaction, write, reasons, finding }: Concern, isOthers: boolean): TextLine[] {
  const lines: TextLine[] = [[]];
  if (write) lines.push([['quiet', 'after '], ...writeLine(write)]);
  if (isOthers) lines.push([['quiet', 'by way of '], ...nodeLine(reaction)]);
  for (const { message, places } of reasons.length > 0 || !finding ? reasons : [finding]) {
    lines.push([message]);
    for (const { label, site } of places) {
      if (site) lines.push([...placePieces(site.location), ['quiet', `  ${label}`]]);
    }
  }
  return finding ? [...lines, [['quiet', 'Fix: '], finding.fix]] : lines;
}
