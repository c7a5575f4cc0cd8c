import { componentsOf, placed, placeOfInstance, propNotes } from '../analysis/components.ts';
import { signalsOf, unknownText } from '../analysis/components.ts';
import { propsOf, type Prop } from '../analysis/props.ts';
import { valueText } from '../analysis/value-text.ts';
import { isDestroyedAt } from '../model/history.ts';
import { nameOf } from '../model/names.ts';
import { indexOf } from '../model/node-index.ts';
import type { Trace } from '../model/trace.ts';
import type { TraceNode } from '../model/types.ts';
import { counted, indented, type TextLine } from './lines.ts';
import { placePieces } from './nodes.ts';

export interface ComponentOptions {
  /** Only instances with this in their name or file, or with this `#id`. */
  query?: string;
  /** Also the instances that have been destroyed. */
  destroyed?: boolean;
  /** The most instances to list. */
  limit?: number;
}

const MAX_SIGNALS = 4;

/** The tree of instances at the end of a trace, each with its props. */
export function* componentLines(trace: Trace, options: ComponentOptions = {}): Generator<TextLine> {
  const { query = '', destroyed = false, limit = Infinity } = options;
  const all = componentsOf(trace);
  const found = all.filter((node) => matches(node, query));
  const wanted = new Set(found.filter((node) => destroyed || !isDestroyedAt(node, Infinity)));
  const shown = inTreeOrder(trace, wanted).slice(0, limit);
  const counts = [
    counted(wanted.size, 'instance'),
    shown.length < wanted.size && `${wanted.size - shown.length} not listed`,
    wanted.size < found.length && `and ${found.length - wanted.size} destroyed`,
  ];
  const isOld = all.some((node) => !trace.props.of(node));
  for (const [node, depth] of shown) yield* indented(instanceLines(trace, node), depth);
  if (shown.length > 0) yield [];
  yield [['quiet', counts.filter(Boolean).join(', ')]];
  if (isOld) yield ['The release of Runescope that made this trace did not record props.'];
}

function matches({ id, name, site }: TraceNode, query: string): boolean {
  if (/^#\d+$/.test(query)) return query === `#${id}`;
  return `${name} ${site?.location.file ?? ''}`.toLowerCase().includes(query.toLowerCase());
}

/** Each with the number of wanted instances that it is inside. */
function inTreeOrder(trace: Trace, wanted: ReadonlySet<TraceNode>): [TraceNode, number][] {
  const { children } = indexOf(trace);
  const rows: [TraceNode, number][] = [];
  // A tree can be deeper than the call stack.
  const open: [TraceNode | undefined, number][] = [[undefined, 0]];
  for (let next = open.pop(); next; next = open.pop()) {
    const [node, depth] = next;
    const isListed = node !== undefined && wanted.has(node);
    if (isListed) rows.push([node, depth]);
    for (const child of (children.get(node) ?? []).toReversed()) {
      open.push([child, depth + Number(isListed)]);
    }
  }
  return rows;
}

function instanceLines(trace: Trace, node: TraceNode): TextLine[] {
  const { props = [], isComplete = true } = propsOf(trace, node) ?? {};
  const ending: TextLine = isDestroyedAt(node, Infinity) ? [['warning', '  destroyed']] : [];
  const place = placePieces(placeOfInstance(trace, node)?.location);
  const more: TextLine[] = isComplete ? [] : [[['quiet', 'A spread may give it other props.']]];
  return [
    [['strong', node.name], ['quiet', ` #${node.id}`], ...place, ...ending],
    ...indented([...props.map(propLine), ...more]),
  ];
}

function propLine(prop: Prop): TextLine {
  const notes = propNotes(prop);
  const signals = signalsOf(prop).map((signal) => nameOf(signal));
  if (signals.length > MAX_SIGNALS) signals.splice(MAX_SIGNALS, Infinity, '…');
  const value: TextLine =
    prop.value === undefined
      ? [['quiet', ` (${unknownText(prop)})`]]
      : [' = ', ['value', valueText(prop.value, 60)]];
  const remarks = [
    notes.length > 0 ? ` (${notes.join(', ')})` : '',
    signals.length > 0 ? `  from ${signals.join(', ')}` : '',
  ];
  const place = placePieces(placed(prop.site)?.location);
  return [['name', prop.name], ...value, ['quiet', remarks.join('')], ...place];
}
