import { groupsOf, type Group } from '../../analysis/groups.ts';
import { instanceText, labelOf } from '../../analysis/labels.ts';
import type { Summary } from '../../analysis/summary/index.ts';
import { isHandedOn, isNews } from '../../analysis/summary/told-writes.ts';
import { keepsElement, statementsOf, statementText } from '../../analysis/summary/write-groups.ts';
import { valueText } from '../../analysis/value-text.ts';
import { isCounter } from '../../analysis/wording.ts';
import { isComposite } from '../../format/value.ts';
import { isFoldedCode, usersTagOf } from '../../model/libraries.ts';
import { componentOf, siteOf } from '../../model/names.ts';
import { sameValue } from '../../model/same-value.ts';
import type { Moment, Site, TraceNode, Write } from '../../model/types.ts';
import { counted, type TextLine } from '../lines.ts';
import { pending, timesPieces, type Pending, type SummaryLine } from './line.ts';

/** A line that has a place in the order of events. */
export interface Step extends Pending {
  at: Moment;
}

type Statement = Group<Write>;

const MAX_FOLLOWERS = 3;

/** The writes that mattered. Those of one line to one declaration are told together. */
export function writeSteps(summary: Summary): Step[] {
  const own = summary.writes.filter((write) => !isHandedOn(write)).filter(isNews);
  const elements = own.filter(keepsElement);
  const others = own.filter((write) => !keepsElement(write));
  const setUp = others.filter((write) => isSetUp(write, summary) && !write.equal);
  const told = statementsOf(others.filter((write) => !isSetUp(write, summary))).filter(
    (statement) => changes(statement) || statement[0].actor === 'event',
  );
  // A click on a library's control may leave the user's state alone, and still have done something.
  const statements = told.some(changes)
    ? told
    : [...told, ...statementsOf(summary.libraryWrites.filter((write) => !own.includes(write)))];
  const series = groupsOf(statements, seriesKey);
  const firsts = new Map(series.toReversed().map(([[write]]) => [write.node, write]));
  return [
    ...series.map((one) => ({
      at: one[0][0].at,
      rank: rankOf(one, firsts),
      line: () => seriesLine(one, summary),
    })),
    ...foldedStep('set-up', 'to the state of new components', setUp, summary),
    ...foldedStep('bind:this', 'of elements that came or went', elements, summary),
  ];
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

function seriesKey(statement: Statement): string {
  const [{ site, node, at }] = statement;
  const declared = node.kit ? undefined : siteOf(node, at);
  return `${site?.id} ${declared?.id ?? `#${node.id}`} ${changes(statement)}`;
}

/** A handler's writes come before an effect's. Last are those that undo another, or did nothing. */
function rankOf([statement]: Group<Statement>, firsts: Map<TraceNode, Write>): number {
  const [write] = statement;
  const first = firsts.get(write.node);
  const isUndoing = first !== write && !isComposite(write.to) && sameValue(first?.from, write.to);
  if (isUndoing || !changes(statement)) return 4;
  return write.actor === 'event' ? 1 : write.parent ? 3 : 2;
}

function seriesLine(series: Group<Statement>, summary: Summary): SummaryLine {
  const [first] = series;
  if (series.length === 1) return statementLine(first, summary, true);
  const own = series.filter(([write]) => write.node === first[0].node);
  const last = own.at(-1) ?? first;
  const line = statementLine(last, summary, false);
  const [{ from, node, at }, { to }] = [first[0], last[0]];
  const isPlain = last.length === 1 && !isComposite(to) && !isCounter(node) && changes(last);
  const pieces: TextLine = isPlain
    ? [['name', labelOf(node, at)], ' ', ['value', `${valueText(from, 40)} → ${valueText(to, 40)}`]]
    : line.pieces;
  return {
    ...line,
    pieces: [...pieces, ...timesPieces(series.length), ...followerPieces(series.flat(), summary)],
    parts: () => pending(series, (statement) => statementLine(statement, summary, true)),
  };
}

function statementLine(statement: Statement, summary: Summary, isAlone: boolean): SummaryLine {
  const { write, name, change, isOneOfSeveral } = statementText(statement);
  const instance = isAlone ? instanceText(write.node, write.at) : undefined;
  return {
    pieces: [
      ['name', name],
      ['quiet', instance ? ` (${instance})` : ''],
      ' ',
      ['value', change],
      ['quiet', isOneOfSeveral ? ', and more' : ''],
      ...(isAlone ? followerPieces(statement, summary) : []),
    ],
    site: usersLineOf(write, summary),
    node: write.node,
    entry: write,
    parts:
      statement.length > 1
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
  const names = groupsOf(nodes, ({ site }) => site).map(([node]) => node);
  if (names.length === 0) return [];
  const shown = names.slice(0, MAX_FOLLOWERS).map((node) => labelOf(node));
  return [['quiet', `  ⇒ ${shown.join(', ')}${names.length > shown.length ? ', …' : ''}`]];
}

function foldedStep(name: string, detail: string, writes: Write[], summary: Summary): Step[] {
  const [first] = writes;
  if (!first) return [];
  const line = (): SummaryLine => ({
    pieces: [['quiet', `${name}: ${counted(writes.length, 'write')} ${detail}`]],
    parts: () => pending(statementsOf(writes), (one) => statementLine(one, summary, true)),
  });
  return [{ at: first.at, rank: 5, line }];
}
