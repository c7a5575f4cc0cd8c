import { tagName } from '../dom/properties.ts';
import { masked } from '../values/secret-texts.ts';
import { collapsed } from './accessible-names.ts';

const MAX_NAME = 120;
export const MAX_STEPS = 200;

/** For an element that has text and no other element in it. */
export function wholeText(element: Element): string | undefined {
  if (Reflect.get(Element.prototype, 'firstElementChild', element)) return undefined;
  const text = short(collapsed(Reflect.get(Node.prototype, 'textContent', element)));
  if (!text || /^(script|style|textarea|option|title)$/.test(tagName(element))) return undefined;
  return Reflect.get(element, 'isContentEditable') === true ? undefined : text;
}

export function leafTexts(root: Element, most = Infinity): string[] {
  const walker = document.createTreeWalker(root, NodeFilter.SHOW_ELEMENT);
  const texts: string[] = [];
  for (let left = MAX_STEPS; left > 0 && texts.length < most && walker.nextNode(); left--) {
    const text = walker.currentNode instanceof Element && wholeText(walker.currentNode);
    if (text) texts.push(text);
  }
  return texts;
}

/** The text, if an element can be known by it. A trace must not get a secret that the page shows. */
export function short(text: string | undefined): string | undefined {
  return text !== undefined && text.length <= MAX_NAME && masked(text) === text ? text : undefined;
}
