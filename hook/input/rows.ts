import type { Target } from '../../shared/format/input-marks.ts';
import { tagName } from '../dom/properties.ts';
import { matches, outwards } from '../dom/tree.ts';
import { collapsed } from './accessible-names.ts';
import { leafTexts, MAX_STEPS, short, wholeText } from './texts.ts';

type Row = NonNullable<Target['row']>;
type RowText = Pick<Row, 'text' | 'isWords'>;

const MAX_TEXT_NODES = 8;
/** How many words may follow a name to tell it apart, as in `Item 2`. */
const MAX_ADDED = 3;
const UNREAD = 'script, style, textarea, option, title, [contenteditable]';

/** The largest part of the page that has this one of the equals alone, if a text tells it. */
export function rowOf(element: Element, equals: Element[], mayBeRow = false): Row | undefined {
  const index = equals.indexOf(element);
  const neighbours = [equals[index - 1], equals[index + 1]];
  const shared = new Set(neighbours.flatMap((one) => [...outwards(one)]));
  const way = [...outwards(element)];
  const depth = way.findLastIndex((one) => !shared.has(one));
  const row = way[depth];
  if (!row || (row === element && !mayBeRow)) return undefined;
  const part = { tag: tagName(row) };
  // Without its depth, any `<div>` round the whole list would pass for the row, as an outer `<li>` does.
  const isRow = depth > 0 && /^(tr|li)$/.test(part.tag);
  const places = isRow ? [{ part }, { part, depth }] : [{ part, depth }];
  return textsOf(row)
    .flatMap((text) => places.map((place) => ({ ...place, ...text })))
    .find(
      (one) =>
        isInRow(element, one) && equals.every((other) => other === element || !isInRow(other, one)),
    );
}

export function isInRow(element: Element, { part, text, isWords, depth }: Row): boolean {
  const way = [...outwards(element)];
  const hasText = (one: Element): boolean =>
    isWords ? ` ${allText(one)} `.includes(` ${text} `) : leafTexts(one).includes(text);
  return (depth === undefined ? way.slice(1) : way.slice(depth, depth + 1)).some(
    (one) => tagName(one) === part.tag && hasText(one),
  );
}

/** Those that an edit is least likely to change come first. */
function textsOf(row: Element): RowText[] {
  const walker = document.createTreeWalker(row, NodeFilter.SHOW_TEXT);
  const found: RowText[][] = [];
  for (let left = MAX_STEPS; left > 0 && found.length < MAX_TEXT_NODES; left--) {
    const node = walker.nextNode();
    if (!node) break;
    const [text, parent] = [collapsed(node.nodeValue), node.parentElement];
    if (!text || !parent || matches(parent, UNREAD)) continue;
    const whole = parent === row ? undefined : wholeText(parent);
    found.push(whole ? [{ text: whole }] : phrasesOf(text).flatMap(asWords));
  }
  // A number is more often a position or a count than a name.
  const texts = found.flat().sort((a, b) => Number(hasLetter(b.text)) - Number(hasLetter(a.text)));
  return [...texts, ...asWords(allText(row))];
}

/** `Bread` before `Bread $5`: the price may be what a fix changes. */
function phrasesOf(text: string): string[] {
  const words = text.split(' ', MAX_STEPS / 10);
  const isName = (word = ''): boolean => hasLetter(word) && !/\d/.test(word);
  const phrases = words.flatMap((word, start) => {
    if (!isName(word) || isName(words[start - 1])) return [];
    let end = start + 1;
    while (isName(words[end])) end++;
    return Array.from({ length: MAX_ADDED + 1 }, (_, added) =>
      words.slice(start, end + added).join(' '),
    );
  });
  return [...new Set([...phrases, words[0] ?? '', text])];
}

function asWords(text: string): RowText[] {
  return short(text) ? [{ text, isWords: true }] : [];
}

function allText(element: Element): string {
  return collapsed(Reflect.get(Node.prototype, 'textContent', element));
}

function hasLetter(text: string): boolean {
  return /\p{L}/u.test(text);
}
