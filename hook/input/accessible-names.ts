import { attributeOf, tagName } from '../dom/properties.ts';
import { nodesIn, shadowOf } from '../dom/tree.ts';

// Roles and names of controls, by the rules of ARIA, so that a test's `getByRole` agrees.

const TEXT_TYPES = ['text', 'email', 'tel', 'url'];
const INPUT_ROLES = new Map([
  ...TEXT_TYPES.map((type) => [type, 'textbox'] as const),
  ...['button', 'submit', 'reset', 'image'].map((type) => [type, 'button'] as const),
  ['search', 'searchbox'],
  ['number', 'spinbutton'],
  ['range', 'slider'],
  ['checkbox', 'checkbox'],
  ['radio', 'radio'],
]);
const NAMED_BY_CONTENT =
  /^(button|link|tab|option|menuitem(checkbox|radio)?|checkbox|radio|switch|treeitem)$/;
const NAMED_BY_LABEL = /^(textbox|searchbox|combobox|listbox|slider|spinbutton)$/;
const MAX_NODES = 200;

export const CONTROLS = 'a[href], button, input, select, textarea, [role]';

/** Undefined for anything but a control. */
export function roleOf(element: Element): string | undefined {
  const stated = attributeOf(element, 'role')?.trim();
  if (stated)
    return NAMED_BY_CONTENT.test(stated) || NAMED_BY_LABEL.test(stated) ? stated : undefined;
  if (element instanceof HTMLInputElement) {
    const role = INPUT_ROLES.get(element.type);
    return element.list && (role === 'textbox' || role === 'searchbox') ? 'combobox' : role;
  }
  if (element instanceof HTMLSelectElement) {
    return element.multiple || element.size > 1 ? 'listbox' : 'combobox';
  }
  const tag = tagName(element);
  if (tag === 'a') return attributeOf(element, 'href') === null ? undefined : 'link';
  return tag === 'button' ? 'button' : tag === 'textarea' ? 'textbox' : undefined;
}

/** It never has what a field holds. Undefined if there is too much inside it to read. */
export function accessibleName(element: Element, role: string): string | undefined {
  const budget = { left: MAX_NODES };
  const name =
    labelOf(element, budget) ||
    captionOf(element) ||
    (NAMED_BY_CONTENT.test(role) ? collapsed(contentOf(element, element, budget)) : '') ||
    collapsed(attributeOf(element, 'title')) ||
    collapsed(attributeOf(element, 'placeholder'));
  return budget.left < 0 ? undefined : name;
}

export function labelOf(element: Element, budget = { left: MAX_NODES }): string {
  const root = Node.prototype.getRootNode.call(element);
  const ids = attributeOf(element, 'aria-labelledby')?.split(/\s+/) ?? [];
  const scope = root instanceof ShadowRoot ? root : document;
  const textOf = (labels: Element[]): string =>
    collapsed(labels.map((label) => contentOf(label, element, budget)).join(' '));
  return (
    textOf(ids.flatMap((id) => scope.getElementById(id) ?? [])) ||
    collapsed(attributeOf(element, 'aria-label')) ||
    textOf(labelsOf(element))
  );
}

export function collapsed(text: string | null): string {
  return text?.replace(/\s+/g, ' ').trim() ?? '';
}

function labelsOf(element: Element): Element[] {
  const canHaveOne =
    element instanceof HTMLInputElement ||
    element instanceof HTMLTextAreaElement ||
    element instanceof HTMLSelectElement ||
    element instanceof HTMLButtonElement;
  if (!canHaveOne) return [];
  // `labels` searches the whole page.
  if (attributeOf(element, 'id')) return [...(element.labels ?? [])];
  const label = element.closest('label');
  return label?.control === element ? [label] : [];
}

function captionOf(element: Element): string {
  if (!(element instanceof HTMLInputElement)) return '';
  const { type } = element;
  if (type === 'image') return collapsed(element.alt);
  if (INPUT_ROLES.get(type) !== 'button') return '';
  return (
    collapsed(element.value) || (type === 'submit' ? 'Submit' : type === 'reset' ? 'Reset' : '')
  );
}

function contentOf(parent: Element, named: Element, budget: { left: number }): string {
  const assigned = parent instanceof HTMLSlotElement ? parent.assignedNodes() : [];
  let text = generated(parent, '::before');
  for (const node of assigned.length > 0 ? assigned : nodesIn(shadowOf(parent) ?? parent)) {
    if (--budget.left < 0) break;
    if (node instanceof Text) text += node.data;
    if (!(node instanceof Element) || node === named) continue;
    const tag = tagName(node);
    if (/^(input|select|textarea|style|script)$/.test(tag)) continue;
    if (attributeOf(node, 'aria-hidden') === 'true') continue;
    const { display, visibility } = getComputedStyle(node);
    if (tag !== 'title' && (display === 'none' || visibility !== 'visible')) continue;
    const own =
      attributeOf(node, 'aria-label') ||
      (tag === 'img' && attributeOf(node, 'alt')) ||
      contentOf(node, named, budget) ||
      (attributeOf(node, 'title') ?? '');
    text += display === 'inline' && tag !== 'br' ? own : ` ${own} `;
  }
  return text + generated(parent, '::after');
}

function generated(element: Element, pseudo: string): string {
  const { content, display } = getComputedStyle(element, pseudo);
  const text = display === 'none' ? undefined : /^"([^"\\]*)"$/.exec(content)?.[1];
  return text === undefined ? '' : display === 'inline' ? text : ` ${text} `;
}
