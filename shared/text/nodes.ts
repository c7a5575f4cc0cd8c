import { labelOf } from '../analysis/labels.ts';
import { diffOfWrite } from '../analysis/value-diff.ts';
import { valueText } from '../analysis/value-text.ts';
import { actorText, changeText, forkText, isCounter, roleText } from '../analysis/wording.ts';
import { isUnset } from '../format/value.ts';
import { valueAt } from '../model/history.ts';
import { locationOf, locationText, nameOf } from '../model/names.ts';
import type { Trace } from '../model/trace.ts';
import type { Location, Moment, Run, TraceNode, Write } from '../model/types.ts';
import { counted, type TextLine } from './lines.ts';

const MAX_DIFFERENCES = 5;

export function placePieces(location: Location | null | undefined, gap = '  '): TextLine {
  return location ? [gap, ['place', locationText(location)]] : [];
}

/** Like `double  $derived  App.svelte:3:7`. */
export function nodeLine(node: TraceNode, at: Moment = Infinity): TextLine {
  const [name, role] = [nameOf(node, at), roleText(node)];
  const kind: TextLine =
    name.startsWith(role) && node.kind === 'effect' ? [] : ['  ', ['quiet', role]];
  return [['name', name], ...kind, ...placePieces(locationOf(node, at))];
}

/** The same with its label. The position is then what looks it up. */
export function labelLine(node: TraceNode, at: Moment = Infinity): TextLine {
  const [, ...rest] = nodeLine(node, at);
  return [['name', locationOf(node, at) ? labelOf(node, at) : nameOf(node, at)], ...rest];
}

/** Like ` = 2`, or nothing. */
export function valuePieces(trace: Trace, node: TraceNode, at: Moment = Infinity): TextLine {
  const value = valueAt(trace, node, at);
  if (value === undefined || isUnset(value) || isCounter(node)) return [];
  return ['  = ', ['value', valueText(value, 60)]];
}

/** Like ` (in a discarded fork)`, or nothing. */
export function forkPieces(entry: Write | Run, at: Moment): TextLine {
  if (entry.type === 'write' && entry.commits) return [['quiet', ' (as its fork was committed)']];
  const fork = forkText(entry, at);
  return fork ? [['strong', ` (in a ${fork})`]] : [];
}

/** Like `count 0 → 1 at App.svelte:9:3, by click on <button>`. */
export function writeLine(write: Write, at: Moment = Infinity): TextLine {
  return [...changeLine(write, at), ['quiet', `, by ${actorText(write)}`]];
}

/** The same, without who made it. */
export function changeLine(write: Write, at: Moment): TextLine {
  return [
    ['name', nameOf(write.node, write.at)],
    ' ',
    ['value', changeText(write)],
    ...forkPieces(write, at),
    ...placePieces(write.site?.location, ' at '),
    ...placePieces(write.origin?.location, ' from '),
  ];
}

/** Like `todos[150].done false → true`, for each difference in the object that a write replaced. */
export function differenceLines(write: Write): TextLine[] {
  const diff = diffOfWrite(write);
  // The write's own line shows a difference of the value as a whole.
  if (!diff || diff.differences[0]?.path === '') return [];
  const { differences, isComplete } = diff;
  if (differences.length === 0) {
    const text = isComplete ? 'with the same contents' : 'compared only in part';
    return [[['quiet', `another object, ${text}`]]];
  }
  const name = nameOf(write.node, write.at);
  const lines = differences.slice(0, MAX_DIFFERENCES).map(({ path, from, to }): TextLine => {
    const [before, after] = [valueText(from, 40), valueText(to, 40)];
    const change = before && after ? `${before} → ${after}` : before || after;
    const verb = before && after ? 'changed ' : before ? 'removed ' : 'added ';
    return [['quiet', verb], ['name', name + path], ' ', ['value', change]];
  });
  const more = differences.length - lines.length;
  if (more > 0) {
    lines.push([['quiet', `and ${isComplete ? '' : 'at least '}${counted(more, 'more change')}`]]);
  } else if (!isComplete) {
    lines.push([['quiet', 'compared only in part, so more may have changed']]);
  }
  return lines;
}
