import { SEVERITIES, type Finding } from '../findings/types.ts';
import { counted, type TextLine } from './lines.ts';
import { placePieces } from './nodes.ts';

function findingLines({ severity, rule, count, message, places, fix }: Finding): TextLine[] {
  return [
    [
      [severity === 'hint' ? 'name' : severity, severity],
      '  ',
      ['strong', rule],
      ['quiet', count > 1 ? `  ${count} times` : ''],
    ],
    ['  ', message],
    ...places.map(({ label, location }): TextLine => [
      ...placePieces(location, '    '),
      ['quiet', `  ${label}`],
    ]),
    ['  ', ['good', 'Fix: '], fix],
  ];
}

/** The first `limit` findings, and a count of all. */
export function reportLines(findings: readonly Finding[], limit = Infinity): TextLine[] {
  if (findings.length === 0) return [[['good', 'No findings.']]];
  const counts = SEVERITIES.flatMap((severity) => {
    const { length } = findings.filter((finding) => finding.severity === severity);
    return length > 0 ? counted(length, severity) : [];
  });
  const rest = findings.length > limit ? `. These are the first ${limit}.` : '';
  return [
    ...findings.slice(0, limit).flatMap((finding) => [...findingLines(finding), []]),
    [['strong', counts.join(', ')], rest],
  ];
}
