import { elementName } from '../format/element-names.ts';
import { GAP, LONG_MARKUP } from '../format/facts.ts';
import { INTERNAL } from '../format/roles.ts';
import { nameOf, pathOf } from '../model/names.ts';
import type { PageElement } from '../model/page-changes.ts';
import type { Moment, Site, TraceNode } from '../model/types.ts';
import { collectionLabel } from './collection-names.ts';
import { factTexts } from './facts.ts';

// What things are called for a person to read. `nameOf` gives the names that look things up.

export { instanceText, whichText } from './instance-labels.ts';

const RUNES = new Map([
  ['effect', '$effect'],
  ['pre', '$effect.pre'],
  ['root', '$effect.root'],
  ['mount', 'onMount'],
  ['destroy', 'onDestroy'],
]);

/** How markup of each role is written round its signals, in a trace that has no shorter form of it. */
const FRAMES = new Map([
  ['if', '{#if '],
  ['each', '{#each '],
  ['key', '{#key '],
  ['await', '{#await '],
  ['html', '{@html '],
  ['render', '{@render '],
  ['attachment', '{@attach '],
  ['template', '{'],
  ['spread', '{'],
]);
const ATTRIBUTE = /^([\w:-]+=)?\{/;

/** The characters that a list of signals or of actions may take, unless its first is longer. */
const ROOM = 36;
/** A shorter form must save this many characters to be worth what it leaves out. */
const SAVING = 12;
/** A label is asked for at each drawing, so it looks at few runs and entries. */
const MAX_LOOKED_AT = 20;

/** Like `total`, `$effect: document.title = …` or `class={… className}`. */
export function labelOf(node: TraceNode, at: Moment = Infinity): string {
  const name = collectionLabel(node, at) ?? nameOf(node, at);
  const { site, role } = node;
  if (!site || name !== site.name || node.kind === 'state' || node.kind === 'component')
    return name;
  const rune = role === site.role ? RUNES.get(role) : undefined;
  if (rune) return effectLabel(node, rune) ?? (site.module.library ? rune : name);
  if (name.length <= LONG_MARKUP) return name;
  return factTexts(site, 'short').length > 0 ? siteLabel(site) : (fromReads(node) ?? name);
}

/** The same for one expression of the markup, such as the site of a change on the page. */
export function siteLabel(site: Site): string {
  const [short] = factTexts(site, 'short').map(withGaps);
  const { name } = site;
  return short && (name.includes('…') || short.length <= name.length - SAVING) ? short : name;
}

/** Like `button "Save"`, `#total`, `<tr>` or `<td> in row "Ada Lovelace…"`. */
export function elementText(element: PageElement): string {
  return elementName(element);
}

/** By its own label, by its code, and failing those by what it was seen to write or read. */
function effectLabel(node: TraceNode, rune: string): string | undefined {
  const [label] = factTexts(node.site, 'label');
  if (label && label !== '"…"') return `${rune} ${label}`;
  const actions = factTexts(node.site, 'does').map(withGaps);
  if (actions.length > 0) return `${rune}: ${fitting(actions).join('; ')}`;
  const written = writtenBy(node);
  if (written.length > 0) return `${rune}: sets ${listText(written)}`;
  const read = readBy(node);
  return read.length > 0 ? `${rune}: reads ${listText(read)}` : undefined;
}

function writtenBy({ runs }: TraceNode): string[] {
  for (const run of runs.slice(0, MAX_LOOKED_AT)) {
    const names = run.children.slice(0, MAX_LOOKED_AT).flatMap((entry) => {
      const isNamed = entry.type === 'write' && pathOf(entry.node, entry.at).root.role !== INTERNAL;
      return isNamed && entry.node.role !== 'keys' ? nameOf(entry.node, entry.at) : [];
    });
    if (names.length > 0) return [...new Set(names)];
  }
  return [];
}

/** What it read at first, through the deriveds that the user did not write. */
function readBy(reader: TraceNode): string[] {
  const names = new Set<string>();
  const through = [reader];
  for (const { dependencies } of through) {
    const { list = [], at = Infinity } = dependencies[0] ?? {};
    for (const { node } of list.slice(0, MAX_LOOKED_AT)) {
      if (node.role === 'expression' || node.role === INTERNAL) {
        if (through.length < MAX_LOOKED_AT) through.push(node);
      } else if (node.role !== 'keys') names.add(nameOf(node, at));
    }
  }
  return [...names];
}

/** For code that the trace has only the start of. What was recorded whole says more than its signals. */
function fromReads(node: TraceNode): string | undefined {
  const { name, role, dependencies } = node;
  if (!name.includes('…')) return undefined;
  // A template of one expression has the name of the derived that the compiler made of it.
  const isOne =
    role === 'expression' || dependencies[0]?.list.some((one) => one.node.name === name);
  const frame = isOne ? (ATTRIBUTE.exec(name)?.[0] ?? '') : FRAMES.get(role);
  const read = readBy(node);
  if (frame === undefined || (frame === '' && read.length === 0)) return undefined;
  const signals = read.length > 0 ? `… ${listText(read)}` : '…';
  return frame === '' ? signals : `${frame}${signals}}`;
}

function listText(items: string[]): string {
  const shown = fitting(items);
  return [...shown, ...(shown.length < items.length ? ['…'] : [])].join(', ');
}

function fitting(items: string[]): string[] {
  let length = 0;
  return items.filter((item, i) => (length += item.length + 2) <= ROOM || i === 0);
}

function withGaps(text: string): string {
  return text.replaceAll(GAP, '…');
}
