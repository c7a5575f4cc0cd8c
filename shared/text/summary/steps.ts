import { isTold } from '../../analysis/chains.ts';
import { changeSummaryOf } from '../../analysis/change-summary.ts';
import { groupsOf, type Group } from '../../analysis/groups.ts';
import { waitDuration, waitText } from '../../analysis/interaction-text.ts';
import { loadsOf, routeComponentsOf } from '../../analysis/kit-steps.ts';
import { instanceText, labelOf } from '../../analysis/labels.ts';
import type { Summary } from '../../analysis/summary/index.ts';
import { valueText } from '../../analysis/value-text.ts';
import { durationText, loadReasonText } from '../../analysis/wording.ts';
import type { Failure, Moment, Run, TraceNode, Wait } from '../../model/types.ts';
import type { TextLine } from '../lines.ts';
import { pending, type Pending, type SummaryLine } from './line.ts';
import { writeSteps, type Step } from './writes.ts';

const MAX_APART = 2;

/** Its writes, requests, navigations, loads and errors, in the order that they began. */
export function stepLines(summary: Summary): Pending[] {
  const { requests, failures, at } = summary;
  // One line may make a request at each key, or for each row.
  const calls = groupsOf(requests.filter(isTold), (wait) =>
    wait.site ? `${wait.site.id} ${wait.request?.method} ${hasFailed(wait, at)}` : wait,
  ).flatMap(apartIfFew);
  const steps: Step[] = [
    ...writeSteps(summary),
    ...calls.map((waits) => ({
      at: waits[0].at,
      rank: hasFailed(waits[0], at) ? 0 : 1,
      line: () => repeatedLine(waits, (wait) => waitLine(wait, at)),
    })),
    ...kitSteps(summary),
    ...groupsOf(summary.arrivals, ({ node }) => node.site).flatMap(arrivalSteps),
    ...groupsOf(failures, ({ site, error }) => `${site?.id} ${valueText(error)}`).map((same) => ({
      at: same[0].at,
      rank: 0,
      line: () => repeatedLine(same, failureLine),
    })),
  ];
  return steps.sort((a, b) => a.at - b.at);
}

function apartIfFew<Item>(items: Group<Item>): Group<Item>[] {
  return items.length > MAX_APART ? [items] : items.map((item) => [item]);
}

/** The last of several, with their number. */
function repeatedLine<Item>(items: Group<Item>, line: (item: Item) => SummaryLine): SummaryLine {
  const last = line(items.at(-1) ?? items[0]);
  if (items.length === 1) return last;
  const count = items.length.toLocaleString('en');
  const pieces: TextLine = [...last.pieces, ['quiet', `, the last of ${count}`]];
  return { ...last, pieces, parts: () => pending(items, line) };
}

/** A library's state is told by the user's deriveds that took it up, if that gave them other contents. */
function arrivalSteps(runs: Group<Run>): Step[] {
  const [first, ...others] = runs.filter((run) => !changeSummaryOf(run).isSame);
  if (!first) return [];
  return apartIfFew([first, ...others]).map((group) => ({
    at: group[0].at,
    rank: 2,
    line: () => repeatedLine(group, arrivalLine),
  }));
}

function arrivalLine(run: Run): SummaryLine {
  const { node, path, change, note } = changeSummaryOf(run);
  const instance = instanceText(node, run.at);
  return {
    pieces: [
      ['name', labelOf(node, run.at) + path],
      ['quiet', instance ? ` (${instance})` : ''],
      ' ',
      ['value', change],
      ['quiet', note],
    ],
    site: node.site,
    node,
    entry: run,
  };
}

function failureLine(failure: Failure): SummaryLine {
  const { error, site, node } = failure;
  return { pieces: [['error', valueText(error, 200)]], site, node, entry: failure };
}

function hasFailed({ request }: Wait, at: Moment): boolean {
  if (!request || request.endAt > at) return false;
  return request.outcome === 'failed' || (request.status ?? 0) >= 400;
}

function waitLine(wait: Wait, at: Moment): SummaryLine {
  const text = waitText(wait, at);
  return {
    pieces: [[hasFailed(wait, at) ? 'error' : 'name', text], ...durationPieces(wait, at)],
    site: wait.site,
  };
}

function durationPieces(wait: Wait, at: Moment): TextLine {
  const duration = waitDuration(wait, at);
  return duration === undefined ? [] : [['quiet', ` (${durationText(duration)})`]];
}

function kitSteps(summary: Summary): Step[] {
  const { steps, at } = summary;
  // A navigation tells the loads of the preload that it used.
  const used = new Set(steps.map(({ step }) => step?.loaded?.preload));
  return steps.flatMap((wait): Step[] => {
    if (!wait.step || used.has(wait)) return [];
    const loads = loadsOf(wait.step).ran.filter((load) => load.at <= at);
    const isMinor = /^(stream|reset|result|preload)$/.test(wait.step.type);
    return [
      { at: wait.at, rank: isMinor ? 3 : 1, line: () => kitLine(wait, summary) },
      ...loads.map((load) => ({
        at: Math.max(wait.at, load.at),
        rank: load.step?.run?.threw ? 0 : 2,
        line: () => loadLine(load, at),
      })),
    ];
  });
}

/** What a navigation or an invalidation left alone is folded into it. */
function kitLine(wait: Wait, { trace, at }: Summary): SummaryLine {
  const { step } = wait;
  const line = waitLine(wait, at);
  const components = step && step.endAt <= at ? routeComponentsOf(trace, wait) : undefined;
  const listed = (verb: string, nodes: TraceNode[] = []): Pending[] =>
    pending(nodes, (node) => ({ pieces: [['quiet', `${verb} `], node.name], node }));
  const parts = [
    ...listed('skipped', step && loadsOf(step).skipped),
    ...listed('kept', components?.kept),
    ...listed('destroyed', components?.destroyed),
  ];
  if (step?.loaded?.preload) line.pieces.push(['quiet', ', preloaded']);
  return parts.length > 0 ? { ...line, parts: () => parts } : line;
}

function loadLine(wait: Wait, at: Moment): SummaryLine {
  const run = wait.step?.run;
  if (!run || run.at > at) return waitLine(wait, at);
  return {
    pieces: [
      ['name', run.node.name],
      ` ${run.threw ? 'ran and threw' : 'ran'}: ${loadReasonText(run)}`,
      ...durationPieces(wait, at),
    ],
    site: run.load?.because.find((read) => read.site)?.site ?? wait.site,
    node: run.node,
    entry: run,
  };
}
