import { excerpt } from '../values/built-ins.ts';
import { isElement } from './observer.ts';
import { attributeOf, tagName } from './properties.ts';

// Reads the start of an element's text from the tree alone: `innerText` would force a layout.

export const MAX_LABEL = 40;
const MAX_STEPS = 120;
/** Their text is not shown, or is what the user has typed or chosen. */
const UNREAD = /^(script|style|template|noscript|select|textarea)$/;

export interface Texts {
  /** Each text node that is not blank, in order. */
  pieces: string[];
  /** Whether those are all that it has. */
  isWhole: boolean;
  /** The first label on something inside it, such as an icon. */
  inner: string;
}

export function textsIn(root: Element): Texts {
  const walker = document.createTreeWalker(root);
  const texts: Texts = { pieces: [], isWhole: false, inner: '' };
  let node: Node | null = walker.firstChild();
  for (let steps = 0, length = 0; node && steps < MAX_STEPS && length <= MAX_LABEL; steps++) {
    let isSkipped = false;
    if (isElement(node)) {
      const hasAttributes = Element.prototype.hasAttributes.call(node);
      isSkipped = UNREAD.test(tagName(node)) || (hasAttributes && isHidden(node));
      if (hasAttributes && !isSkipped)
        texts.inner ||= attributeOf(node, 'aria-label') ?? attributeOf(node, 'alt') ?? '';
    } else if (node.nodeType === Node.TEXT_NODE) {
      const piece = oneLine(node.nodeValue);
      if (piece) length += piece.length + Math.sign(texts.pieces.push(piece) - 1);
    }
    node = isSkipped ? nextOutside(walker) : walker.nextNode();
  }
  texts.isWhole = node === null;
  return texts;
}

/** The start of a text, with no more white space than the page shows. */
export function oneLine(text: string | null): string {
  if (text === null || text === '' || text === ' ') return '';
  return excerpt(text, MAX_LABEL * 8)
    .replace(/\s+/g, ' ')
    .trim();
}

function isHidden(element: Element): boolean {
  return attributeOf(element, 'aria-hidden') === 'true' || attributeOf(element, 'hidden') !== null;
}

function nextOutside(walker: TreeWalker): Node | null {
  do {
    const next = walker.nextSibling();
    if (next) return next;
  } while (walker.parentNode());
  return null;
}
