import { collectionCallOf } from '../../analysis/collection-calls.ts';
import { groupsOf, type Group } from '../../analysis/groups.ts';
import { instanceText, labelOf } from '../../analysis/labels.ts';
import type { Summary } from '../../analysis/summary/index.ts';
import { isHandedOn, isNews } from '../../analysis/told-writes.ts';
import { keepsElement, statementsOf, statementText } from '../../analysis/summary/write-groups.ts';
import { fromToText } from '../../analysis/value-text.ts';
import { isCounter } from '../../analysis/wording.ts';
import { isComposite } from '../../format/value.ts';
import { isFoldedCode, usersTagOf } from '../../model/libraries.ts';
import { componentOf, siteOf } from '../../model/names.ts';
import { sameValue } from '../../model/same-value.ts';
import type { Moment, Site, TraceNode, Write } from '../../model/types.ts';
import type { TextLine } from '../lines.ts';
import { countText } from '../count-text.ts';
import { pending, timesPieces, type Pending, type SummaryLine } from './line.ts';

/** A line that has a place in the order of events. */
export interface Step extends Pending {
  at: Moment;
}

type Statement = Group<Write>;

const MAX_FOLLOWERS = 3;

/** The writes that mattered. Those of one line to one declaration are told together. */
export function writeSteps(summary: Summary): Step[] {
  const own = summary.writes.filter((write) => isTold(write, summary)).filter(isNews);
  const elements = own.filter(keepsElement);
  const others = own.filter((write) => !keepsElement(write));
  const setUp = others.filter((write) => isSetUp(write, summary) && !write.equal);
  const all = statementsOf(others.filter((write) => !isSetUp(write, summary)));
  const statements = all.some(changes) ? all.filter(changes) : inPlaceOfChanges(all, summary);
  const series = groupsOf(statements, seriesKey);
  const firsts = new Map(series.toReversed().map(([[write]]) => [write.node, write]));
  return [
    ...series.map((one) => ({
      at: one[0][0].at,
      rank: rankOf(one, firsts),
      line: () => seriesLine(one, summary),
    })),
    ...foldedStep('as components were set up', setUp, summary),
    ...foldedStep('of an element, as by bind:this', elements, summary),
  ];
}

function isTold(write: Write, { destroyed }: Summary): boolean {
  if (isHandedOn(write)) return false;
  // One page's data has nothing to do with that of the page before it.
  if (write.node.kit && write.node.name === 'data') {
    return ![...destroyed].some(({ site }) => site?.module.route);
  }
  return true;
}

/** Where the user's state stayed as it was: what their handler tried, or else the first that a library's did. */
function inPlaceOfChanges(equal: Statement[], { libraryWrites, arrivals }: Summary): Statement[] {
  const tried = equal.filter(([{ actor }]) => actor === 'event');
  const telling = libraryWrites.filter(({ to }) => typeof to !== 'object' || isComposite(to));
  return [...tried, ...statementsOf(arrivals.length > 0 ? [] : telling).slice(0, 1)];
}

function changes(statement: Statement): boolean {
  return statement.some(({ equal }) => !equal);
}

/** A new component gave its own state a first value. */
function isSetUp({ node, at, actor, parent }: Write, { mounted }: Summary): boolean {
  const component = componentOf(node, at);
  const isFirst = actor === 'setup' || (parent?.type === 'run' && parent.reason === 'first');
  return isFirst && component !== undefined && mounted.has(component);
}

/** The state that a person would say was written: a `SvelteMap`, and not its `size`. */
function subjectOf(write: Write): TraceNode {
  return collectionCallOf(write)?.collection ?? write.node;
}

function seriesKey(statement: Statement): string {
  const [write] = statement;
  const { site, at } = write;
  const node = subjectOf(write);
  const declared = node.kit ? undefined : siteOf(node, at);
  return `${site?.id} ${declared?.id ?? `#${node.id}`} ${changes(statement)}`;
}

/** A handler's writes come before an effect's. Last are those that undo another, or did nothing. */
function rankOf([statement]: Group<Statement>, firsts: Map<TraceNode, Write>): number {
  const [write] = statement;
  const first = firsts.get(write.node);
  const isUndoing = first !== write && !isComposite(write.to) && sameValue(first?.from, write.to);
  if (isUndoing || !changes(statement)) return 4;
  if (write.node.kit) return write.node.name === 'data' ? 1 : 4;
  return write.actor === 'event' ? 1 : write.parent ? 3 : 2;
}

function seriesLine(series: Group<Statement>, summary: Summary): SummaryLine {
  const [first] = series;
  if (series.length === 1) return statementLine(first, summary, true);
  const own = series.filter(([write]) => subjectOf(write) === subjectOf(first[0]));
  const last = own.at(-1) ?? first;
  const [{ from, node, at }, { to }] = [first[0], last[0]];
  const isPlain =
    last.length === 1 &&
    !collectionCallOf(last[0]) &&
    !isComposite(to) &&
    !isCounter(node) &&
    changes(last);
  // The first and last writes of a drag only begin and end it.
  const line = statementLine((!isPlain && own[own.length >> 1]) || last, summary, false);
  const change = fromToText(from, to, 40);
  const pieces: TextLine = isPlain
    ? [['name', labelOf(node, at)], ' ', ['value', change], ...timesPieces(series.length)]
    : [...line.pieces, ['quiet', ` (one of ${series.length.toLocaleString('en')})`]];
  return {
    ...line,
    pieces: [...pieces, ...followerPieces(series.flat(), summary)],
    parts: () => pending(series, (statement) => statementLine(statement, summary, true)),
  };
}

function statementLine(statement: Statement, summary: Summary, isAlone: boolean): SummaryLine {
  const { write, name, change, note } = statementText(statement);
  const instance = isAlone ? instanceText(write.node, write.at) : undefined;
  return {
    pieces: [
      ['name', name],
      ['quiet', instance ? ` (${instance})` : ''],
      ' ',
      ['value', change],
      ['quiet', note],
      ...(isAlone ? followerPieces(statement, summary) : []),
    ],
    site: usersLineOf(write, summary),
    node: subjectOf(write),
    entry: write,
    parts:
      statement.length > 1 && !collectionCallOf(write)
        ? () => pending(statement, (one) => statementLine([one], summary, false))
        : undefined,
  };
}

function usersLineOf({ site, origin, node }: Write, { hidden }: Summary): Site | undefined {
  const own = [site, origin].find((one) => one && !isFoldedCode(one.module, hidden));
  return own ?? (site && (usersTagOf(node, hidden) ?? site));
}

/** Like ` ⇒ filtered, pageRows`. */
function followerPieces(writes: Write[], { followers }: Summary): TextLine {
  const nodes = writes.flatMap((write) => followers.get(write) ?? []);
  const names = [...new Set(groupsOf(nodes, ({ site }) => site).map(([node]) => labelOf(node)))];
  if (names.length === 0) return [];
  const shown = names.slice(0, MAX_FOLLOWERS);
  return [['quiet', `  ⇒ ${shown.join(', ')}${names.length > shown.length ? ', …' : ''}`]];
}

function foldedStep(detail: string, writes: Write[], summary: Summary): Step[] {
  const [first] = writes;
  if (!first) return [];
  const line = (): SummaryLine => ({
    pieces: [['quiet', `${countText(writes.length, 'write')} ${detail}`]],
    parts: () => pending(statementsOf(writes), (one) => statementLine(one, summary, true)),
  });
  return [{ at: first.at, rank: 5, line }];
}
