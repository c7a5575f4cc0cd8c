import { causesOf } from '../analysis/causes.ts';
import { countedWritesText } from '../analysis/counted-writes.ts';
import { valueText } from '../analysis/value-text.ts';
import { changeText, recordedStartText } from '../analysis/wording.ts';
import { LOAD, LOAD_INPUT } from '../format/kit-marks.ts';
import { INTERNAL } from '../format/roles.ts';
import { isUnset } from '../format/value.ts';
import { walkEntries } from '../model/entries.ts';
import { isLibrary } from '../model/libraries.ts';
import { locationOf, nameOf } from '../model/names.ts';
import type { Entry, Location, Moment, Run, TraceNode, Update, Write } from '../model/types.ts';
import { indented, type TextLine } from './lines.ts';
import { forkPieces } from './nodes.ts';

export interface TimelineOptions {
  /** Default true. Turn it off if the app's values hold times or random numbers. */
  values?: boolean;
  /** Default true. Turn it off to keep a snapshot the same when lines move. */
  positions?: boolean;
  /** Default false. Also list what happened in libraries' code. */
  libraries?: boolean;
}

const MAX_NAMES = 5;

/**
 * Updates as text that is the same from run to run. It has no times or ids, and nothing that
 * waits on the garbage collector or on idle time. Users keep it as snapshots, so it has no loads,
 * and has SvelteKit's signals by the names that they were recorded with.
 */
export function* timelineLines(
  updates: readonly Update[],
  options: TimelineOptions = {},
  until: Moment = Infinity,
): Generator<TextLine> {
  for (const update of updates) {
    const entries = update.entries.filter(
      ({ node }) => node?.role !== LOAD && node?.role !== LOAD_INPUT,
    );
    const lines = linesOf(entries, options, until, asRecorded);
    const first = lines.next();
    if (first.done) continue;
    yield [['strong', recordedStartText({ ...update, entries }, asRecorded)]];
    yield first.value;
    yield* lines;
  }
}

type Known = <T extends TraceNode | Write>(subject: T) => T;

const asRecorded: Known = (subject) =>
  subject.former ? { ...subject, kit: undefined, ...subject.former } : subject;

export function entryLines({ entries }: Update): TextLine[] {
  return [...linesOf(entries, {}, Infinity, (subject) => subject)];
}

function* linesOf(
  entries: Entry[],
  options: TimelineOptions,
  until: Moment,
  known: Known,
): Generator<TextLine> {
  // The indent of what is nested at each depth. An entry that is left out adds none.
  const indents = [1];
  for (const [entry, depth] of walkEntries(entries)) {
    if (entry.at > until) break;
    const line = lineOf(entry.type === 'write' ? known(entry) : entry, options, until, known);
    const indent = indents[depth] ?? 1;
    indents[depth + 1] = line ? indent + 1 : indent;
    if (line) yield* indented([line], indent);
  }
}

function lineOf(
  entry: Entry,
  options: TimelineOptions,
  until: Moment,
  known: Known,
): TextLine | undefined {
  const { values = true, positions = true, libraries = false } = options;
  const place = (location: Location | null | undefined): TextLine =>
    positions && location ? ['  ', ['place', `${location.file}:${location.line}`]] : [];
  const value = (text: string): TextLine => (values && text ? [' ', ['value', text]] : []);
  if (entry.type === 'error') {
    return [
      ['error', 'error'],
      ...value(valueText(entry.error, 200)),
      ...place(entry.site?.location),
    ];
  }
  if (entry.type === 'mark' || entry.type === 'read') return undefined;
  const { type, at } = entry;
  const node = known(entry.node);
  if (node.role === INTERNAL || (!libraries && isLibrary(node, at))) return undefined;
  const head: TextLine = [`${type} `, ['name', nameOf(node, at)]];
  if (type === 'write') {
    const change: TextLine = entry.equal && !values ? [' (equal)'] : value(changeText(entry));
    return [...head, ...change, ...forkPieces(entry, until), ...place(entry.site?.location)];
  }
  if (type !== 'run') return [...head, ...place(locationOf(node, at))];
  const causes = causeNames(entry, known);
  const shown = causes.slice(0, MAX_NAMES).join(', ') + (causes.length > MAX_NAMES ? ', …' : '');
  const because: TextLine = shown ? [['quiet', ` because of ${shown}`]] : [];
  const result = [...value(resultText(entry)), ...forkPieces(entry, until)];
  if (entry.countedWrites) because.push(['quiet', ` (${countedWritesText(entry)})`]);
  return [...head, ...result, ...because, ...place(locationOf(node, at))];
}

/** The signals whose writes led to a run, each once. */
function causeNames(run: Run, known: Known): string[] {
  return [...new Set(causesOf(run).map(({ write }) => nameOf(known(write.node), write.at)))];
}

function resultText({ from, to, threw }: Run): string {
  if (from === undefined || threw) return '';
  if (to === undefined) return '(equal)';
  return `${isUnset(from) ? '=' : `${valueText(from, 40)} →`} ${valueText(to, 40)}`;
}
