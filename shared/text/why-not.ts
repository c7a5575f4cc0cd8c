import { whichText } from '../analysis/labels.ts';
import type { WhyNot } from '../analysis/why-not/index.ts';
import type { TextLine } from './lines.ts';
import { nodeLine, placePieces, writeLine } from './nodes.ts';

export function whyNotLines({ reaction, write, reasons, instances = 1 }: WhyNot): TextLine[] {
  const after: TextLine[] = write ? [[['quiet', 'after '], ...writeLine(write)]] : [];
  const which: TextLine =
    instances > 1 ? [['quiet', `  ${whichText(reaction)}, one of ${instances} instances`]] : [];
  return [
    [...nodeLine(reaction), ...which],
    ...after,
    ...reasons.flatMap(({ message, places }): TextLine[] => [
      [],
      [message],
      ...places.map(({ label, site }): TextLine => [
        ...placePieces(site.location),
        ['quiet', `  ${label}`],
      ]),
    ]),
  ];
}
