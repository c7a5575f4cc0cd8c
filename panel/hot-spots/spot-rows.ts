import { labelOf } from '../../shared/analysis/labels.ts';
import type { Kind } from '../../shared/format/lines.ts';
import { indexOf } from '../../shared/model/node-index.ts';
import type { Trace } from '../../shared/model/trace.ts';
import type { Moment, Site, TraceNode } from '../../shared/model/types.ts';
import { fileName } from '../parts/links.tsx';
import { NO_WORK, type Figures, type HotSpot } from './totals.ts';

export interface SpotRow extends Figures {
  name: string;
  /** What the row counts, where its name does not say. */
  help?: string;
  kind?: Kind;
  site?: Site;
  node?: TraceNode;
  /** For a component, the line that took the longest. */
  spot: HotSpot;
}

export function lineRow(spot: HotSpot, at: Moment): SpotRow {
  const kind = spot.type === 'tag' ? 'component' : spot.node?.kind;
  const [name, help] = wordsFor(spot, at);
  return { ...spot, spot, kind, name, help };
}

function wordsFor({ type, site, node }: HotSpot, at: Moment): [name: string, help?: string] {
  if (!site) {
    return type === 'handler'
      ? [
          'Svelte and other handlers',
          'Those of libraries, with any of yours that they call, and Svelte’s work between runs',
        ]
      : ['Svelte and libraries', 'Runs that no line of yours is behind'];
  }
  const label = node ? labelOf(node, at) : site.name;
  switch (type) {
    case 'run':
      return [label];
    case 'made':
      return [site.name || label, 'What Svelte or a library made for this line'];
    case 'tag':
      return [site.name, 'All the folded code under this tag'];
    case 'set-up':
      return [`set-up of ${label}`, 'Its script, and the making of its elements'];
    case 'handler':
      return ['handler or callback', 'At the last line that it ran. One under 0.5 ms is not timed'];
  }
}

/** One row for each file, as a snippet is its author's work wherever it is rendered. */
export function componentRows(trace: Trace, lines: SpotRow[], at: Moment): SpotRow[] {
  const rows = new Map<string, SpotRow>();
  for (const line of lines.toSorted((a, b) => b.time - a.time)) {
    const file = line.site?.location.file ?? line.name;
    const row = rows.get(file) ?? { ...fileRow(trace, line, at), ...NO_WORK };
    rows.set(file, Object.assign(row, sumOf([row, line])));
  }
  return [...rows.values()];
}

export function sumOf(all: readonly Figures[]): Figures {
  const sum = { ...NO_WORK };
  for (const { time, runs, runsForNothing, timeForNothing } of all) {
    sum.time += time;
    sum.runs += runs;
    sum.runsForNothing += runsForNothing;
    sum.timeForNothing += timeForNothing;
  }
  return sum;
}

function fileRow(trace: Trace, line: SpotRow, at: Moment): SpotRow {
  if (!line.site) return line;
  const { module, location } = line.site;
  const isOwn = ({ site }: TraceNode): boolean => site?.module === module;
  let node = line.node?.kind === 'component' ? line.node : line.node?.component;
  while (node && !isOwn(node)) node = node.component;
  const declared = trace.code.sitesOf(module).find(({ role }) => role === 'component');
  if (!node && declared)
    node = indexOf(trace)
      .bySite.get(declared)
      ?.findLast(({ createdAt }) => createdAt <= at);
  const name = node ? labelOf(node, at) : (module.route ?? fileName(location.file));
  return { ...line, name, help: location.file, kind: node?.kind, node: node ?? line.node };
}
