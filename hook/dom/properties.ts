import { ownData } from '../values/built-ins.ts';

/** What a spread can set with no attribute to show for it. */
const UNREFLECTED = new Map([
  ['input', ['value', 'checked', 'indeterminate']],
  ['textarea', ['value']],
  ['select', ['value']],
  ['audio', ['muted', 'volume']],
  ['video', ['muted', 'volume']],
]);

export function unreflectedProperties({ localName }: Element): string[] {
  return UNREFLECTED.get(localName) ?? [];
}

/** Its properties are the app's code, and are never read. */
export function isCustom(element: Element): boolean {
  return element.localName.includes('-') || attributeOf(element, 'is') !== null;
}

/** Reads through the platform's accessor, and not through one that was put on the element. */
export function propertyOf(element: Element, name: string): unknown {
  const prototype: object = Object.getPrototypeOf(element);
  if (!(name in prototype)) return ownData(element, name);
  if (name === 'value' && isMultiple(element)) {
    return [...element.options].flatMap(({ selected, value }) => (selected ? value : []));
  }
  return Reflect.get(prototype, name, element);
}

export function isSame(a: unknown, b: unknown): boolean {
  if (!Array.isArray(a) || !Array.isArray(b)) return Object.is(a, b);
  return a.length === b.length && a.every((item, index) => item === b[index]);
}

/** A form's controls can hide its methods. */
export function attributeOf(element: Element, name: string, namespace?: string | null) {
  return Element.prototype.getAttributeNS.call(element, namespace ?? null, name);
}

function isMultiple(element: Element): element is HTMLSelectElement {
  return element.localName === 'select' && attributeOf(element, 'multiple') !== null;
}

let localName: (() => string) | undefined;

/** A form's controls can hide this too. */
export function tagName(element: Element): string {
  localName ??= Object.getOwnPropertyDescriptor(Element.prototype, 'localName')?.get;
  return localName ? localName.call(element) : Reflect.get(Element.prototype, 'localName', element);
}
