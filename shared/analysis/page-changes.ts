import type { Json } from '../format/lines.ts';
import type { ChangeKind } from '../format/page-marks.ts';
import type { Value } from '../format/value.ts';
import { nameOf } from '../model/names.ts';
import type { PageChange, PageElement } from '../model/page-changes.ts';
import type { Trace } from '../model/trace.ts';
import type { Location, Run } from '../model/types.ts';
import { valueJson } from './json.ts';
import { elementText } from './labels.ts';
import { atDifference, valueText } from './value-text.ts';

export interface ChangeJson {
  /** A CSS selector: the element's id, or else its tag and first classes. */
  element: string;
  what: ChangeKind;
  /** The attribute or property. */
  name: string | null;
  /** Null for an attribute that is not there, and for an element that came, went or moved. */
  from: Json;
  to: Json;
  /** The expression or block that made it. */
  location: Location | null;
  /** The names of the signals that this read, and that had changed. */
  signals: string[];
}

const SHOWN_CLASSES = 2;
const SHOWN_CHARACTERS = 40;

export function changeJson(change: PageChange): ChangeJson {
  const { element, what, name, from, to, site, signals, run, at } = change;
  return {
    element: selectorOf(element),
    what,
    name: name ?? null,
    from: from === undefined ? null : valueJson(from),
    to: to === undefined ? null : valueJson(to),
    location: site?.location ?? null,
    signals: [...new Set(signals.map((signal) => nameOf(signal, run?.at ?? at)))],
  };
}

/** Like `#total text "24" → "25"` or `<tr> added`. */
export function pageChangeText(change: PageChange): string {
  return `${elementText(change.element)} ${changeText(change)}`;
}

/** As `pageChangeText`, without the element. */
export function changeText({ what, name, from, to }: PageChange): string {
  if (from === undefined || to === undefined) return what;
  const parts = what === 'attribute' && partsText(name, from ?? '', to ?? '');
  if (parts) return `${name} ${parts}`;
  const [old, now] = what === 'text' ? withoutIndents(from, to) : [from, to];
  const [before, after] = atDifference(old, now, SHOWN_CHARACTERS).map((value) =>
    value === null && what === 'attribute' ? '(none)' : valueText(value, SHOWN_CHARACTERS),
  );
  return `${name ?? what} ${before === after ? 'changed' : `${before} → ${after}`}`;
}

/** The source's line breaks are in the text too, though the page does not show them. */
function withoutIndents(from: Value, to: Value): [Value, Value] {
  if (typeof from !== 'string' || typeof to !== 'string') return [from, to];
  const [old, now] = [from.replace(/\n\s+/g, ' '), to.replace(/\n\s+/g, ' ')];
  return old === now ? [from, to] : [old, now];
}

/** Like `+ active − muted`, for a list of classes or styles that is too long to show twice. */
function partsText(name: string | undefined, from: Value, to: Value): string | undefined {
  const separator = name === 'class' ? /\s+/ : name === 'style' ? /\s*;\s*/ : undefined;
  if (!separator || typeof from !== 'string' || typeof to !== 'string') return undefined;
  if (Math.max(from.length, to.length) < SHOWN_CHARACTERS / 2) return undefined;
  const [before, after] = [from.split(separator), to.split(separator)];
  // A style that has a new value has not gone.
  const keyOf = (part: string): string => (name === 'style' ? part.replace(/:.*/s, '') : part);
  const added = after.filter((part) => part && !before.includes(part));
  const gone = before.map(keyOf).filter((key) => key && !after.map(keyOf).includes(key));
  const side = (sign: string, parts: string[]): string[] =>
    parts.length > 0 ? [`${sign} ${parts.join(name === 'class' ? ' ' : '; ')}`] : [];
  return [...side('+', added), ...side('−', gone)].join(' ');
}

/** What a run changed, also where that came later. */
export function changesOf({ page }: Trace, run: Run): PageChange[] {
  return page.byRun.get(run) ?? [];
}

/**
 * Whether a template or a block ran again for nothing. Undefined if that is not known: for a first
 * run, for the user's own effects, while an outro plays, and in a trace with no record of the page.
 */
export function changedNothing({ page }: Trace, run: Run): boolean | undefined {
  if (page.byRun.has(run)) return false;
  if (!page.unchanged.has(run)) return undefined;
  // An each block hands new items to its rows, which then change the page.
  return !run.children.some((entry) => entry.type === 'write' && !entry.equal);
}

/** Whether a run gave the same result, or is known to have left the page as it was. */
export function isForNothing(trace: Trace, run: Run): boolean {
  const isEqual = run.from !== undefined && run.to === undefined && !run.threw && !run.transient;
  return isEqual || changedNothing(trace, run) === true;
}

/** Those that the app gave it. Svelte adds one to scope a component's styles. */
export function classesOf({ classes }: PageElement): string[] {
  return classes.split(/\s+/).filter((name) => name !== '' && !name.startsWith('svelte-'));
}

function selectorOf(element: PageElement): string {
  if (element.id) return `#${escaped(element.id)}`;
  const classes = classesOf(element).slice(0, SHOWN_CLASSES);
  return [element.tag ? escaped(element.tag) : '*', ...classes.map(escaped)].join('.');
}

/** As `CSS.escape`, which Node lacks. */
function escaped(name: string): string {
  return name
    .replace(/[^\w\u0080-\uffff-]/g, (character) => `\\${character}`)
    .replace(/^(-?)(\d)/, '$1\\3$2 ');
}
