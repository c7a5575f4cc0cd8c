import { attributeOf, tagName } from './properties.ts';

// The page's elements, with those of open shadow roots. A form's controls and a custom element's
// class can hide an element's members, so these are taken from the prototypes.

/** Every element that fits a selector. It walks the whole page. */
export function queryAll(selector: string, root: Document | ShadowRoot = document): Element[] {
  const found = [...root.querySelectorAll(selector)];
  const walker = document.createTreeWalker(root, NodeFilter.SHOW_ELEMENT);
  for (let node = walker.nextNode(); node; node = walker.nextNode()) {
    const inner = shadowOf(node);
    if (inner) for (const element of queryAll(selector, inner)) found.push(element);
  }
  return found;
}

export function shadowOf(element: Node): ShadowRoot | null {
  return Reflect.get(Element.prototype, 'shadowRoot', element);
}

/** For the top of a shadow tree, its host. */
export function parentOf(element: Element): Element | undefined {
  const parent: unknown = Reflect.get(Node.prototype, 'parentNode', element);
  if (parent instanceof ShadowRoot) return parent.host;
  return parent instanceof Element ? parent : undefined;
}

/** The element, and then each that it is in. */
export function* outwards(element: Element | undefined): Generator<Element> {
  for (let next = element; next; next = parentOf(next)) yield next;
}

export function nodesIn(parent: Node): Node[] {
  return [...Reflect.get(Node.prototype, 'childNodes', parent)];
}

export function matches(element: Element, selector: string): boolean {
  return Element.prototype.matches.call(element, selector);
}

export function isConnected(element: Element): boolean {
  return Reflect.get(Node.prototype, 'isConnected', element);
}

export function boxOf(element: Element): DOMRect {
  return Element.prototype.getBoundingClientRect.call(element);
}

/** It needs styles, and no layout. */
export function isShown(element: Element): boolean {
  if (tagName(element) === 'option') return true;
  return Element.prototype.checkVisibility?.call(element, { visibilityProperty: true }) ?? true;
}

export function isAriaHidden(element: Element): boolean {
  return [...outwards(element)].some((one) => attributeOf(one, 'aria-hidden') === 'true');
}

/** The element that an event began at. */
export function elementOf(event: Event): Element | undefined {
  const [first] = event.composedPath();
  return first instanceof Element ? first : undefined;
}
