import type { PageDifference, StepDiff } from '../analysis/rerun/step-diff.ts';
import type { StepError } from '../findings/page-errors.ts';
import type { RerunReport, Stop } from '../findings/rerun-report.ts';
import type { Finding } from '../findings/types.ts';
import { runChangeLine } from './diff.ts';
import { counted, indented, type TextLine, type Tone } from './lines.ts';
import { placePieces } from './nodes.ts';

/** How many steps are told, and how many runs and page changes of each. */
interface Room {
  steps: number;
  lines: number;
}

const NOT_WHOLE =
  "The new trace lacks events, so the steps were not compared. Check the plugin's `paused` and `bufferMegabytes` options.";

const THROWN = { error: 'Uncaught error', rejection: 'Unhandled rejection' };

export function stopText({ step, label, reason }: Stop, steps: number): string {
  return `Stopped at step ${step} of ${steps}, ${label}: ${reason}`;
}

export function rerunLines(report: RerunReport, room: Room): TextLine[] {
  const { steps, repeated, errors, differences } = report;
  const done = repeated === steps ? counted(steps, 'step') : `${repeated} of ${steps} steps`;
  const rest = differences.length - room.steps;
  const isInDoubt = errors.length > 0 && report.findings.gone.length > 0;
  return [
    [['strong', `Repeated ${done}.`]],
    [],
    ...errorLines(errors, room.steps),
    ...findingLines(report),
    ...(isInDoubt
      ? [['The page threw, so a finding may be gone only because its code did not run.']]
      : []),
    [],
    ...(differences.length === 0 ? [[sameText(report)]] : []),
    ...differences.slice(0, room.steps).flatMap((step) => stepLines(step, room.lines)),
    ...(rest > 0 ? [[`and ${counted(rest, 'more step')} with differences`]] : []),
  ];
}

function sameText({ isWhole, stopped }: RerunReport): string {
  if (!isWhole) return NOT_WHOLE;
  return stopped
    ? `The steps before step ${stopped.step} had the same runs and page changes. The rest were not compared.`
    : 'Each step had the same runs and page changes.';
}

export function errorLines(errors: StepError[], most: number): TextLine[] {
  const lines = errors
    .slice(0, most)
    .flatMap(({ step, label, kind, message, count }): TextLine[] => [
      [
        ['error', THROWN[kind]],
        step === 0 ? '  before these steps' : `  at step ${step}, ${label}`,
        count > 1 ? `  (${count} times)` : '',
      ],
      ['  ', message],
    ]);
  const rest = errors.length - most;
  return rest > 0 ? [...lines, [`and ${counted(rest, 'more error')}`]] : lines;
}

function findingLines({ findings, stopped }: RerunReport): TextLine[] {
  const part = (tone: Tone, title: string, list: Finding[]): TextLine[] =>
    list.flatMap(({ rule, places, message }) => [
      [[tone, title], '  ', ['strong', rule], ...placePieces(places[0]?.location)],
      ['  ', message],
    ]);
  const lines = [
    ...part('good', 'Gone', findings.gone),
    ...part('error', 'New', findings.appeared),
    ...part('warning', 'Still there', findings.remaining),
    ...part('quiet', 'Not reached', findings.notReached),
  ];
  if (lines.length > 0) return lines;
  return [[stopped ? 'No findings before, or up to the stop.' : 'No findings, before or after.']];
}

function stepLines({ step, label, runs, page }: StepDiff, most: number): TextLine[] {
  const part = (title: string, lines: TextLine[]): TextLine[] => {
    if (lines.length === 0) return [];
    const rest: TextLine = [['quiet', `  and ${lines.length - most} more`]];
    return [[title], ...lines.slice(0, most), ...(lines.length > most ? [rest] : [])];
  };
  return [
    [['strong', `Step ${step}`], '  ', label],
    ...indented(part('Page changes', page.map(pageLine))),
    ...indented(part('Runs', [...runs.appeared, ...runs.wentAway].map(runChangeLine))),
  ];
}

function pageLine({ change, location, before, after }: PageDifference): TextLine {
  const count = after > before ? `+${after - before}` : `-${before - after}`;
  return ['  ', ['value', count], '  ', change, ...placePieces(location)];
}
