import { groupsOf, type Group } from '../../analysis/groups.ts';
import { instanceText, labelOf } from '../../analysis/labels.ts';
import type { Summary } from '../../analysis/summary/index.ts';
import type { Run } from '../../model/types.ts';
import { countText } from '../count-text.ts';
import { pending, timesPieces, type Pending, type SummaryLine } from './line.ts';

const MAX_TRIGGERS = 3;

/** The user's effects that ran again, by their line, and one line for those that ran for the first time. */
export function effectLines({ effectRuns }: Summary): Pending[] {
  const byLine = (isFirst: boolean): Group<Run>[] =>
    groupsOf(
      effectRuns.filter(({ reason }) => (reason === 'first') === isFirst),
      ({ node }) => node.site,
    );
  const [again, first] = [byLine(false), byLine(true)];
  if (first.length <= 1) return pending([...again, ...first], groupLine);
  const line = (): SummaryLine => ({
    pieces: [['quiet', `${countText(first.flat().length, 'effect')} ran for the first time`]],
    parts: () => pending(first, groupLine),
  });
  return [...pending(again, groupLine), { rank: 1, line }];
}

function groupLine(runs: Group<Run>): SummaryLine {
  const last = runs.at(-1) ?? runs[0];
  if (runs.length === 1) return runLine(last);
  return {
    ...runLine(last),
    pieces: [
      ['name', labelOf(last.node, last.at)],
      ...timesPieces(runs.length),
      ['quiet', ` ${causeText(last)}`],
    ],
    parts: () => pending(runs, runLine),
  };
}

function runLine(run: Run): SummaryLine {
  const { node, at } = run;
  const instance = instanceText(node, at);
  return {
    pieces: [
      ['name', labelOf(node, at)],
      ['quiet', `${instance ? ` (${instance})` : ''} ${causeText(run)}`],
    ],
    site: node.site,
    node,
    entry: run,
  };
}

function causeText({ reason, triggers, at }: Run): string {
  if (reason === 'first') return 'first run';
  const nodes = [...new Set(triggers.map(({ node }) => node))];
  const names = nodes.slice(0, MAX_TRIGGERS).map((node) => labelOf(node, at));
  return names.length > 0 ? `← ${names.join(', ')}${nodes.length > names.length ? ', …' : ''}` : '';
}
