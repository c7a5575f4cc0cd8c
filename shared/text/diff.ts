import type { RunChange, TraceDiff } from '../analysis/trace-diff.ts';
import { counted, type TextLine } from './lines.ts';
import { placePieces } from './nodes.ts';

export function diffLines({ appeared, wentAway }: TraceDiff): TextLine[] {
  if (appeared.length + wentAway.length === 0)
    return [[['good', 'The traces have the same runs.']]];
  const section = (changes: RunChange[], verb: string): TextLine[] => {
    const total = changes.reduce((sum, { before, after }) => sum + Math.abs(after - before), 0);
    return total === 0
      ? []
      : [[['strong', `${counted(total, 'run')} ${verb}`]], ...changes.map(runChangeLine)];
  };
  return [...section(appeared, 'appeared'), ...section(wentAway, 'went away')];
}

export function runChangeLine({
  name,
  location,
  causes,
  firstRun,
  before,
  after,
}: RunChange): TextLine {
  const unexplained = firstRun ? 'first run' : 'with no recorded cause';
  const reason = causes.length > 0 ? `because of ${causes.join(', ')}` : unexplained;
  return [
    '  ',
    after > before ? ['warning', `+${after - before}`] : ['good', `-${before - after}`],
    '  ',
    ['name', name],
    ...placePieces(location),
    ['quiet', `  ${reason} (${before} → ${after})`],
  ];
}
