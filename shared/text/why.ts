import { groupCauses } from '../analysis/cause-groups.ts';
import { authorOf, causesOf } from '../analysis/causes.ts';
import { leadOf, type Lead } from '../analysis/chains.ts';
import { onePerCall } from '../analysis/collection-calls.ts';
import { countedWritesNote } from '../analysis/counted-writes.ts';
import { destructionsOf, replacesInstance } from '../analysis/destructions.ts';
import { gapCauseText, gapsOfRuns } from '../analysis/gaps.ts';
import { runsOf } from '../analysis/json.ts';
import { isKits } from '../analysis/kit-steps.ts';
import { instanceText, labelOf, whichText } from '../analysis/labels.ts';
import { leading, type Instances } from '../analysis/lookup.ts';
import { recreationOf, type Rebuild } from '../analysis/rebuilds.ts';
import { writesOf } from '../analysis/state-writes.ts';
import type { Ways } from '../analysis/ways.ts';
import {
  changeText,
  reasonText,
  rebuilderName,
  rebuildVerb,
  startText,
} from '../analysis/wording.ts';
import { lastUntil } from '../model/history.ts';
import { nameOf } from '../model/names.ts';
import type { Trace } from '../model/trace.ts';
import type { Moment, Run, TraceNode, Update, Write } from '../model/types.ts';
import { counted, indented, type TextLine } from './lines.ts';
import { sourcePieces, waitLines } from './chains.ts';
import { changePieces, differenceLines, resultLines } from './differences.ts';
import { changeLine, forkPieces, nodeLine, placePieces } from './nodes.ts';
import { labelLine, valuePieces, writeLine } from './nodes.ts';

/** How many effects back a chain is followed, and how many causes of one run are listed. */
const MAX_AUTHORS = 4;
const MAX_CAUSES = 6;
const MAX_STEPS = 12;

/** A chain that is being followed back. */
interface Chain {
  trace: Trace;
  at: Moment;
  /** The runs that it has explained. */
  seen: Set<Run>;
  /** How many effects back it is. */
  depth: number;
}

/** What something is, and the causes of its last runs, or for state its last writes. */
export function whyLines(
  trace: Trace,
  instances: Instances,
  { last = 10, at = Infinity }: { last?: number; at?: Moment } = {},
): TextLine[] {
  const node = leading(instances, at);
  const isAlone = instances.length === 1;
  const isState = node.kind === 'state';
  const events = isState ? writesOf(trace, instances, at) : runsOf(instances, at);
  const shown = events.slice(Math.max(0, events.length - last));
  const summary = [
    counted(events.length, isState ? 'write' : 'run'),
    isAlone ? '' : ` in ${instances.length} instances`,
    shown.length < events.length ? `, of which these are the last ${shown.length}` : '',
  ];
  // The first line has the name to ask for it by.
  const label = labelOf(node, at);
  const which = isAlone && instanceText(node, at);
  const lines: TextLine[] = [
    [...nodeLine(node, at), ...(isAlone ? valuePieces(trace, node, at) : [])],
    ...(label === nameOf(node, at) ? [] : [[['quiet', label]] satisfies TextLine]),
    ...(which ? [[['quiet', `Instance ${whichText(node, at)}`]] satisfies TextLine] : []),
    [['quiet', summary.join('')]],
  ];
  const gaps = instances.flatMap((instance) => gapsOfRuns(instance, at));
  if (gaps.length > 0)
    lines.push([['quiet', `Other runs are not in the trace: ${gapCauseText(gaps)}.`]]);
  const note = countedWritesNote(instances, at);
  if (note) lines.push([['quiet', note]]);
  const sections = shown.map((event) => ({
    at: event.at,
    lines: eventLines(trace, event, at, isAlone),
  }));
  const since = shown.length < events.length ? (shown[0]?.at ?? Infinity) : -1;
  const ended = instances.filter(({ destroyedAt }) => destroyedAt > since);
  const ends = destructionsOf(trace, ended, at);
  for (const { node: gone, rebuild } of ends.slice(Math.max(0, ends.length - last))) {
    sections.push({ at: gone.destroyedAt, lines: endLines(trace, gone, rebuild, at, isAlone) });
  }
  sections.sort((a, b) => a.at - b.at);
  return [...lines, ...sections.flatMap((section) => [[], ...section.lines])];
}

function updatePieces(update: Update | undefined): TextLine {
  return update ? [['quiet', `  update ${update.index + 1}, ${startText(update)}`]] : [];
}

function eventLines(trace: Trace, event: Run | Write, at: Moment, isAlone: boolean): TextLine[] {
  const title = event.type === 'run' ? `Run ${event.ordinal}` : 'Write';
  const threw: TextLine = event.type === 'run' && event.threw ? ['  ', ['error', 'threw']] : [];
  const fork = event.type === 'run' ? forkPieces(event, at) : [];
  const causes =
    event.type === 'run'
      ? [...causeLines(trace, event, at), ...resultLines(event)]
      : authoredLines(event, { trace, at, seen: new Set(), depth: 0 });
  return [
    [
      ['strong', isAlone ? title : `${title} of ${whichText(event.node, event.at)}`],
      ...fork,
      ...updatePieces(event.update),
      ...threw,
    ],
    ...indented(causes),
  ];
}

function endLines(
  trace: Trace,
  node: TraceNode,
  rebuild: Rebuild,
  at: Moment,
  isAlone: boolean,
): TextLine[] {
  return [
    [
      ['strong', isAlone ? 'End' : `End of ${whichText(node, at)}`],
      ...updatePieces(lastUntil(trace.updates, node.destroyedAt)),
    ],
    ...indented(rebuildLines('Destroyed', rebuild, { trace, at, seen: new Set(), depth: 0 })),
  ];
}

/** The writes behind a run, the deriveds on the way, and why an effect that wrote them ran. */
export function causeLines(trace: Trace, run: Run, at: Moment): TextLine[] {
  return runLines(run, { trace, at, seen: new Set([run]), depth: 0 });
}

/** The writes behind a block's change of its content. */
export function rebuildCauseLines(trace: Trace, rebuild: Rebuild, at: Moment): TextLine[] {
  return blockCauseLines(rebuild, { trace, at, seen: new Set(), depth: 0 });
}

function blockCauseLines({ what, run, settled }: Rebuild, chain: Chain): TextLine[] {
  const isExplained = run && what !== 'hot-update' && (run.ordinal > 1 || recreationOf(run));
  return [
    ...(isExplained ? runLines(run, chain) : []),
    ...(settled ? authoredLines(settled, chain) : []),
  ];
}

function rebuildLines(start: string, rebuild: Rebuild, chain: Chain): TextLine[] {
  const head: TextLine = [
    ['quiet', `${start} when `],
    ['name', rebuilderName(rebuild, labelOf)],
    ...placePieces(isKits(rebuild.by) ? undefined : rebuild.site?.location, ' at '),
    ['quiet', ` ${rebuildVerb(rebuild)}`],
  ];
  return [head, ...indented(blockCauseLines(rebuild, chain))];
}

/** Each dependency of a load that had changed, and then the navigation or the invalidation. */
function loadLines(run: Run, { because }: NonNullable<Run['load']>, chain: Chain): TextLine[] {
  const reads = because.map(({ node, site }): TextLine => {
    const write = run.triggers.find((trigger) => trigger.node === node);
    const change =
      write?.type === 'write' && write.to !== 'invalidated'
        ? changeText(write)
        : node.kind === 'state'
          ? 'was invalidated'
          : 'ran';
    return [
      ['name', node.name],
      ' ',
      ['value', change],
      ...placePieces(site?.location, ', read at '),
    ];
  });
  const [trigger] = run.triggers;
  const lead = leadOf(trigger?.type === 'write' ? trigger : run);
  const before = lead && { ...lead, waits: lead.waits.filter((wait) => wait !== run.load?.wait) };
  return [
    ...(reads.length > 0 ? reads : [[['quiet', reasonText(run)]] satisfies TextLine]),
    ...(before ? leadLines(before, chain) : []),
  ];
}

function runLines(run: Run, chain: Chain): TextLine[] {
  if (run.load) return loadLines(run, run.load, chain);
  const rebuild = recreationOf(run);
  if (rebuild) {
    const replaced = replacesInstance(chain.trace, run.node, rebuild);
    return rebuildLines(replaced ? 'Re-created' : 'Created', rebuild, chain);
  }
  const groups = groupCauses(causesOf(run));
  if (groups.length === 0) {
    const names = [...new Set(run.triggers.map((each) => nameOf(each.node, each.at)))].join(', ');
    return [[['quiet', names ? `${names} changed, by no recorded write.` : reasonText(run)]]];
  }
  const lines: TextLine[] = [];
  let omitted = run.omittedTriggers;
  for (const [index, group] of groups.entries()) {
    const writes = onePerCall(group.writes);
    const shown = index < MAX_CAUSES ? writes.slice(0, MAX_CAUSES) : [];
    omitted += writes.length - shown.length;
    for (const write of shown) {
      lines.push(
        ...(write === shown.at(-1) ? authoredLines(write, chain) : writeLines(write, chain.at)),
      );
    }
    if (shown.length > 0) lines.push(...indented(wayLines(group)));
  }
  if (omitted > 0) lines.push([['quiet', `and ${counted(omitted, 'more write')}`]]);
  if (run.reachedBy) lines.push([['quiet', reasonText(run)]]);
  return lines;
}

function writeLines(write: Write, at: Moment): TextLine[] {
  return [writeLine(write, at), ...indented(differenceLines(write))];
}

function authoredLines(write: Write, chain: Chain): TextLine[] {
  const author = authorOf(write);
  const lead = author || (write.parent && !isKits(write.by)) ? undefined : leadOf(write);
  if (!lead) {
    const isExplained = author && (author.reason !== 'first' || recreationOf(author));
    const earlier = isExplained
      ? becauseLines(author, chain)
      : author
        ? mountLines(author, chain)
        : [];
    return [...writeLines(write, chain.at), ...indented(earlier)];
  }
  const details = [...differenceLines(write), ...leadLines(lead, chain)];
  return [changeLine(write, chain.at), ...indented(details)];
}

/** The waits before some code, and then the run or the interaction that began them. */
function leadLines(lead: Lead, chain: Chain): TextLine[] {
  const { span, interaction } = lead;
  const waits = waitLines(lead, chain.at);
  const source: TextLine = [['quiet', 'from '], ...sourcePieces(interaction)];
  if (!span) return [...waits, source];
  const isExplained = span.type === 'run' && (span.reason !== 'first' || recreationOf(span));
  const [head, ...causes] = isExplained ? becauseLines(span, chain) : [];
  const begun: TextLine = [['quiet', `begun by ${span.type === 'run' ? '' : 'the teardown of '}`]];
  if (head) return [...waits, [...begun, ...head], ...causes];
  return [...waits, [...begun, ...labelLine(span.node, span.at)], source];
}

/** For a run that came with a mount. That says nothing new, unless the mount came after a wait. */
function mountLines(run: Run, chain: Chain): TextLine[] {
  const lead = leadOf(run);
  return lead && lead.interaction.kind !== 'load' && lead.waits.length > 0
    ? leadLines(lead, chain)
    : [];
}

function becauseLines(run: Run, chain: Chain): TextLine[] {
  const { seen, depth } = chain;
  if (seen.has(run)) return [];
  seen.add(run);
  const causes: TextLine[] =
    depth < MAX_AUTHORS
      ? runLines(run, { ...chain, depth: depth + 1 })
      : [[['quiet', 'earlier writes']]];
  const verb = run.reason === 'first' ? ' was new' : ' ran because of';
  return [[...labelLine(run.node, run.at), ['quiet', verb]], ...indented(causes)];
}

function wayLines({ ways, hasMore }: Ways): TextLine[] {
  if (ways.length === 1 && !hasMore) return stepLines(ways[0] ?? []);
  const lines = ways.flatMap((way, index) => {
    const label = `way ${index + 1}: `;
    const steps: TextLine[] = way.length > 0 ? stepLines(way) : [[['quiet', 'directly']]];
    return steps.map((step, i): TextLine => [
      ['quiet', i === 0 ? label : ' '.repeat(label.length)],
      ...step,
    ]);
  });
  return hasMore ? [...lines, [['quiet', 'Further ways are not listed.']]] : lines;
}

function stepLines(through: Run[]): TextLine[] {
  const lines = through.slice(0, MAX_STEPS).map((run): TextLine => {
    const place = placePieces(run.node.site?.location, ' at ');
    return [['quiet', 'through '], ...changePieces(run), ...place];
  });
  const more = through.length - lines.length;
  return more > 0 ? [...lines, [['quiet', `and ${counted(more, 'more derived')}`]]] : lines;
}
