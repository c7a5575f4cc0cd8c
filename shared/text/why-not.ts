import type { WhyNot } from '../analysis/why-not/index.ts';
import type { TextLine } from './lines.ts';
import { nodeLine, placePieces, writeLine } from './nodes.ts';

export function whyNotLines({ reaction, write, reasons }: WhyNot): TextLine[] {
  const after: TextLine[] = write ? [[['quiet', 'after '], ...writeLine(write)]] : [];
  return [
    nodeLine(reaction),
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
