import { ELEMENT_ROLES, elementName } from '../../shared/format/element-names.ts';
import { describeTarget, excerpt } from '../values/built-ins.ts';
import { clip } from '../values/strings.ts';
import { MAX_LABEL, oneLine, textsIn } from './element-texts.ts';
import type { Change } from './net-changes.ts';
import { attributeOf, tagName } from './properties.ts';

// What a person would call an element.

const CONTROLS = `a, button, input, select, textarea, label, summary, option, [contenteditable],
  [role=button], [role=link], [role=tab], [role=option], [role^=menuitem], [role=checkbox],
  [role=radio], [role=switch]`;
const ROWS = 'tr, li, [role=row], [role=listitem]';
/** The start of their text names them. That of a large part of the page would not. */
const KNOWN_BY_START = `${ROWS}, td, th, p, h1, h2, h3, h4, h5, h6, dt, dd, legend, caption, dialog,
  article, fieldset, [role=dialog], [role=alert], [role=status], [role=tooltip]`;
const LANDMARKS = `${CONTROLS}, ${ROWS}, dialog, article, fieldset, [aria-label], [aria-labelledby]`;
const NOT_TYPED = /^(button|checkbox|color|file|image|radio|range|reset|submit)$/;
/** A text that is too long is cut after the piece that makes it this long. */
const SHORTEST_START = 10;
const MAX_LANDMARKS = 4;
const MAX_NAME = 100;

interface Labels {
  label?: string;
  role?: (typeof ELEMENT_ROLES)[number];
  within?: string;
}

type Changed = Partial<Pick<Change, 'what' | 'name' | 'parent'>>;

/** Like `button "Save"`, `#total` or `<td> in row "Ada Lovelace…"`. */
export function elementLabel(element: Element): string {
  return elementName({ ...ownName(element), ...labelsOf(element) });
}

/** The same for the control that an event's target is a part of. Undefined if it is no element. */
export function targetLabel(target: object): string | undefined {
  const control = controlOf(target);
  if (!control) return undefined;
  const labels = labelsOf(control);
  return labels.label
    ? elementName({ ...ownName(control), ...labels })
    : unlabelled(control, labels);
}

/** The fields of an interaction that tell its target. */
export function nameOfTarget(target: object): { target: string; name?: string; element?: string } {
  const control = controlOf(target);
  if (!control) return { target: describeTarget(target) };
  const labels = labelsOf(control);
  const element = labels.label ? undefined : unlabelled(control, labels);
  return { target: describeTarget(control), name: labels.label, element };
}

/** The part that has just changed is not its label: the change says what that is. */
export function labelsOf(element: Element, changed: Changed = {}): Labels {
  const label = labelOf(element, changed);
  return label ? { label, role: roleOf(element) } : { within: landmarkOf(element, changed) };
}

export function isTextField(target: EventTarget): boolean {
  if (target instanceof HTMLInputElement) return !NOT_TYPED.test(target.type);
  return (
    target instanceof HTMLTextAreaElement ||
    (target instanceof HTMLElement &&
      Reflect.get(HTMLElement.prototype, 'isContentEditable', target))
  );
}

/** The button, link or field that an element is a part of, or else the element. */
function controlOf(target: object): Element | undefined {
  const isElement = typeof Element !== 'undefined' && target instanceof Element;
  return isElement ? (closest(target, CONTROLS) ?? target) : undefined;
}

function labelOf(element: Element, { what, name, parent }: Changed = {}): string {
  const attribute = (key: string): string =>
    key === name ? '' : oneLine(attributeOf(element, key));
  const stated = attribute('aria-label') || textOfLabel(element);
  if (stated) return cut(stated);
  const tag = tagName(element);
  const hasValue =
    tag === 'input' || tag === 'textarea' || tag === 'select' || isTextField(element);
  const texts = hasValue || what === 'text' ? undefined : textsIn(element);
  if (texts && texts.pieces.length > 0) {
    const whole = texts.pieces.join(' ');
    if (texts.isWhole && whole.length <= MAX_LABEL) return cut(whole);
    if (matches(element, CONTROLS)) return cut(whole);
    // What comes or goes as a whole is new to the reader, whatever its size.
    if (parent || matches(element, KNOWN_BY_START)) return startOf(texts.pieces);
  }
  const isButton = tag === 'input' && /^(button|submit|reset)$/.test(attribute('type'));
  return cut(
    attribute(isButton ? 'value' : 'placeholder') ||
      attribute('title') ||
      attribute('alt') ||
      (texts?.isWhole && matches(element, CONTROLS) ? oneLine(texts.inner) : ''),
  );
}

/** The text of the element that is its label. */
function textOfLabel(element: Element): string {
  const [id] = attributeOf(element, 'aria-labelledby')?.split(' ') ?? [];
  const holder = (id ? elementById(element, id) : undefined) ?? labelElementOf(element);
  return holder ? textsIn(holder).pieces.join(' ') : '';
}

function elementById(near: Element, id: string): Element | null {
  const root = Node.prototype.getRootNode.call(near);
  return root instanceof ShadowRoot ? root.getElementById(id) : document.getElementById(id);
}

function labelElementOf(element: Element): Element | null | undefined {
  const canHaveOne =
    element instanceof HTMLInputElement ||
    element instanceof HTMLTextAreaElement ||
    element instanceof HTMLSelectElement ||
    element instanceof HTMLButtonElement;
  if (!canHaveOne) return undefined;
  // `labels` searches the whole page.
  return (
    closest(element, 'label') ?? (attributeOf(element, 'id') ? element.labels?.[0] : undefined)
  );
}

/** The name of the nearest control, row or labelled part of the page that an element is in. */
function landmarkOf(element: Element, { parent }: Changed): string | undefined {
  let outer = parent instanceof Element ? parent : parentOf(element);
  for (let left = MAX_LANDMARKS; left > 0; left--) {
    const landmark = outer && closest(outer, LANDMARKS);
    if (!landmark) return undefined;
    const label = labelOf(landmark);
    if (label) return elementName({ ...ownName(landmark), label, role: roleOf(landmark) });
    outer = parentOf(landmark);
  }
  return undefined;
}

/** Like `<div#map> in row "Ada"`. An event's target has always had its tag, with or without an id. */
function unlabelled(element: Element, { within }: Labels): string {
  const { tag, id } = ownName(element);
  return `<${tag}${id && `#${id}`}>${within ? ` in ${within}` : ''}`;
}

function ownName(element: Element): { tag: string; id: string } {
  return {
    tag: clip(tagName(element), MAX_NAME),
    id: excerpt(attributeOf(element, 'id'), MAX_NAME),
  };
}

function roleOf(element: Element): Labels['role'] {
  const role = attributeOf(element, 'role');
  return ELEMENT_ROLES.find((known) => known === role);
}

function startOf(pieces: string[]): string {
  let start = '';
  for (const piece of pieces) if (start.length < SHORTEST_START) start += ` ${piece}`;
  return `${clip(start.trim(), MAX_LABEL)}…`;
}

function cut(text: string): string {
  return clip(text, MAX_LABEL) + (text.length > MAX_LABEL ? '…' : '');
}

// A form's controls and a custom element's class can hide these members.

function closest(element: Element, selector: string): Element | null {
  return Element.prototype.closest.call(element, selector);
}

function matches(element: Element, selector: string): boolean {
  return Element.prototype.matches.call(element, selector);
}

function parentOf(element: Element): Element | null {
  return Reflect.get(Node.prototype, 'parentElement', element);
}
