import { valueText } from '../analysis/value-text.ts';
import { actorText, changeText, isCounter, roleText } from '../analysis/wording.ts';
import { isUnset } from '../format/value.ts';
import { valueAt } from '../model/history.ts';
import { locationOf, locationText, nameOf } from '../model/names.ts';
import type { Trace } from '../model/trace.ts';
import type { Location, Moment, TraceNode, Write } from '../model/types.ts';
import type { TextLine } from './lines.ts';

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

/** Like ` = 2`, or nothing. */
export function valuePieces(trace: Trace, node: TraceNode, at: Moment = Infinity): TextLine {
  const value = valueAt(trace, node, at);
  if (value === undefined || isUnset(value) || isCounter(node)) return [];
  return ['  = ', ['value', valueText(value, 60)]];
}

/** Like `count 0 → 1 at App.svelte:9:3, by click on <button>`. */
export function writeLine(write: Write): TextLine {
  return [
    ['name', nameOf(write.node, write.at)],
    ' ',
    ['value', changeText(write)],
    ...placePieces(write.site?.location, ' at '),
    ...placePieces(write.origin?.location, ' from '),
    ['quiet', `, by ${actorText(write)}`],
  ];
}
