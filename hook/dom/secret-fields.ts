import { attributeOf, tagName } from './properties.ts';
import { noteSecret } from '../values/secret-texts.ts';
import { singleton } from '../svelte/internals.ts';
import { isConnected, parentOf, shadowOf } from './tree.ts';

const SECRET = /password|one-time-code|cc-/i;
const MAX_KEYS = 100;

/** A "show password" button changes a field's type, or puts another field in its place. */
const known = singleton('runescope.secret-fields', () => ({
  fields: new WeakSet<Element>(),
  /** Their ids and names. */
  keys: new Set<string>(),
  /** For the parent of each, that field and those that were beside it. */
  places: new WeakMap<Element, { field: WeakRef<Element>; others: WeakSet<Element> }>(),
}));

/** Whether a field is, or has been, for a password, a one-time code or a card. */
export function isSecret(element: Element): boolean {
  const isField = /^(input|textarea|select)$/.test(tagName(element));
  if (!isField) return false;
  if (known.fields.has(element)) return true;
  const says = `${attributeOf(element, 'type')} ${attributeOf(element, 'autocomplete')}`;
  const parent = parentOf(element);
  const keys = keysOf(element);
  if (!SECRET.test(says) && !keys.some((key) => known.keys.has(key))) {
    const place = parent && known.places.get(parent);
    const before = place?.field.deref();
    if (!place || place.others.has(element) || (before && isConnected(before))) return false;
  }
  known.fields.add(element);
  for (const key of keys) if (known.keys.size < MAX_KEYS) known.keys.add(key);
  const others = new WeakSet(
    parent ? [...Element.prototype.querySelectorAll.call(parent, 'input')] : [],
  );
  if (parent) known.places.set(parent, { field: new WeakRef(element), others });
  return true;
}

/** Call it before the app handles input that could show a password. */
export function notePasswords(event: Event): void {
  for (const root of event.composedPath()) {
    if (!(root instanceof Document || root instanceof ShadowRoot)) continue;
    for (const field of root.querySelectorAll('input[type=password]')) noteValue(field);
  }
}

/** Keeps what a secret field holds out of the app's values. Call it before the app reads the field. */
export function noteValue(field: Element | undefined): void {
  const hasText = field instanceof HTMLInputElement || field instanceof HTMLTextAreaElement;
  if (hasText && isSecret(field)) noteSecret(field, field.value);
}

/** It cannot have the focus itself, so its keys go to a closed shadow root, and any kind of field. */
export function hidesKeys(element: Element): boolean {
  if (!(element instanceof HTMLElement) || shadowOf(element)) return false;
  if (!/-|^(div|span)$/.test(tagName(element)) || element.isContentEditable) return false;
  return element.tabIndex < 0 && attributeOf(element, 'tabindex') === null;
}

function keysOf(element: Element): string[] {
  return ['id', 'name'].flatMap((key) => {
    const value = attributeOf(element, key);
    return value ? `${key} ${value}` : [];
  });
}
