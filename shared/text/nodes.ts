import { collectionLabel } from '../analysis/collection-names.ts';
import { labelOf } from '../analysis/labels.ts';
import { valueText } from '../analysis/value-text.ts';
import { actorText, forkText, isCounter, roleText } from '../analysis/wording.ts';
import { isUnset } from '../format/value.ts';
import { contentsOf } from '../model/collections.ts';
import { valueAt } from '../model/history.ts';
import { locationOf, locationText, nameOf } from '../model/names.ts';
import type { Trace } from '../model/trace.ts';
import type { Location, Moment, Run, TraceNode, Write } from '../model/types.ts';
import { changePieces } from './differences.ts';
import type { TextLine } from './lines.ts';

export function placePieces(location: Location | null | undefined, gap = '  '): TextLine {
  return location ? [gap, ['place', locationText(location)]] : [];
}

/** Like `double  $derived  App.svelte:3:7`. */
export function nodeLine(node: TraceNode, at: Moment = Infinity): TextLine {
  const [name, role] = [collectionLabel(node, at) ?? nameOf(node, at), roleText(node)];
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
  if (value === undefined || isUnset(value) || (isCounter(node) && !contentsOf(node))) return [];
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
    ...changePieces(write),
    ...forkPieces(write, at),
    ...placePieces(write.site?.location, ' at '),
    ...placePieces(write.origin?.location, ' from '),
  ];
}
