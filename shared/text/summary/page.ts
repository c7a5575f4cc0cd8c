import { groupsOf, type Group } from '../../analysis/groups.ts';
import { elementText } from '../../analysis/labels.ts';
import { changeText } from '../../analysis/page-changes.ts';
import type { Summary } from '../../analysis/summary/index.ts';
import { isFoldedCode, usersTagOf } from '../../model/libraries.ts';
import type { PageChange } from '../../model/page-changes.ts';
import { sameValue } from '../../model/same-value.ts';
import type { Site } from '../../model/types.ts';
import type { TextLine } from '../lines.ts';
import { pending, timesPieces, type Pending, type SummaryLine } from './line.ts';

const MOVES = ['added', 'removed', 'moved'] as const;

/** The page's changes, by the line that made them. What a person would see comes first. */
export function pageLines(summary: Summary): Pending[] {
  return groupsOf(summary.changes, (change) => keyOf(change, summary))
    .map((group) => ({ rank: rankOf(group, summary), line: () => groupLine(group, summary) }))
    .sort((a, b) => a.rank - b.rank);
}

function isMove({ what }: PageChange): boolean {
  return MOVES.some((move) => move === what);
}

function isLibrarys({ site }: PageChange, { hidden }: Summary): boolean {
  return site === undefined || isFoldedCode(site.module, hidden);
}

function siteOf(change: PageChange, summary: Summary): Site | undefined {
  return (isLibrarys(change, summary) && usersTagOf(change.node, summary.hidden)) || change.site;
}

/** A library's control changes several attributes for one thing that a person sees. */
function keyOf(change: PageChange, summary: Summary): string {
  const place = siteOf(change, summary)?.id;
  if (isMove(change)) return `${place} moves`;
  const isControl = change.what === 'attribute' && isLibrarys(change, summary);
  return isControl ? `${place} attributes` : `${place} ${change.what} ${change.name}`;
}

function rankOf(group: Group<PageChange>, summary: Summary): number {
  const [first] = group;
  if (isUndone(group)) return 3;
  if (first.what !== 'attribute') return isMove(first) && isLibrarys(first, summary) ? 1 : 0;
  return isLibrarys(first, summary) ? 2 : 1;
}

/** The changes of each attribute or text, and the comings and goings of each element. */
function byTarget(group: PageChange[]): Group<PageChange>[] {
  return groupsOf(group, ({ element, name }) => `${element.key} ${name}`);
}

/** Whether all of it has been put back, like a spinner or a button that was disabled meanwhile. */
function isUndone(group: PageChange[]): boolean {
  return byTarget(group).every(cameBack);
}

function cameBack([first, ...later]: Group<PageChange>): boolean {
  const last = later.at(-1);
  if (!last) return false;
  if (isMove(first)) return first.what === 'added' && last.what === 'removed';
  return typeof last.to !== 'object' || last.to === null ? sameValue(first.from, last.to) : false;
}

function groupLine(group: Group<PageChange>, summary: Summary): SummaryLine {
  const [first] = group;
  const line = changeLine(
    group.findLast(({ element }) => element.key === first.element.key) ?? first,
    summary,
  );
  if (group.length === 1) return line;
  const pieces = isMove(first) ? movePieces(group) : valuePieces(group);
  return { ...line, pieces, parts: () => pending(group, (one) => changeLine(one, summary)) };
}

function changeLine(change: PageChange, summary: Summary): SummaryLine {
  const { run, node } = change;
  return { pieces: changePieces(change), site: siteOf(change, summary), node, entry: run };
}

function changePieces(change: PageChange): TextLine {
  const { what, from, to, element } = change;
  // An element is named by its text, which the change gives anyway.
  const isSelfNamed = what === 'text' && from !== undefined && to !== undefined;
  const text: TextLine = [['value', changeText(change)]];
  return isSelfNamed && !element.id && element.tag !== 'title'
    ? text
    : [['name', elementText(element)], ' ', ...text];
}

/** Like `25 <tr> added, 25 removed`. */
function movePieces(group: Group<PageChange>): TextLine {
  const targets = byTarget(group);
  if (targets.length === 1) {
    const moves = [...new Set(group.map(({ what }) => what))].join(', then ');
    return [['name', elementText(group[0].element)], ' ', ['value', moves]];
  }
  let named: string | undefined;
  const parts = MOVES.flatMap((move) => {
    const moved = group.filter(({ what }) => what === move);
    const [first] = moved;
    if (!first) return [];
    const { tag } = first.element;
    const kind = moved.every(({ element }) => element.tag === tag) && tag ? `<${tag}>` : 'elements';
    const count = moved.length.toLocaleString('en');
    const many = kind === named ? count : `${count} ${kind}`;
    named = kind;
    return `${moved.length === 1 ? elementText(first.element) : many} ${move}`;
  });
  return [['value', parts.join(', ')]];
}

/** The first element's change from start to end, and how many others changed. */
function valuePieces(group: Group<PageChange>): TextLine {
  const targets = byTarget(group);
  const shown = targets.find((target) => !cameBack(target)) ?? targets[0] ?? group;
  const [first] = shown;
  const isBack = cameBack(shown);
  const pieces = changePieces({ ...first, to: isBack ? first.to : shown.at(-1)?.to });
  const others = targets.length - 1;
  if (isBack) pieces.push(['quiet', ', and back']);
  return others > 0
    ? [...pieces, ['quiet', `, and ${others.toLocaleString('en')} more`]]
    : [...pieces, ...(isBack ? [] : timesPieces(shown.length))];
}
