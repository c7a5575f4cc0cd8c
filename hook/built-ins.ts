import type { Leaf } from '../shared/format/value.ts';

// Everything here reads through the platform's own accessors, so that no subclass's getter runs.

/** An own property's value, or `accessor` if reading it would call a getter. */
export function ownData(object: object, key: PropertyKey, accessor?: unknown): unknown {
  const descriptor = Object.getOwnPropertyDescriptor(object, key);
  return descriptor && !('value' in descriptor) ? accessor : descriptor?.value;
}

function ownText(object: object, key: string): string {
  const text = ownData(object, key);
  return typeof text === 'string' ? text : '';
}

export function className(value: object): string {
  const prototype: object | null = Object.getPrototypeOf(value);
  const constructor = prototype && ownData(prototype, 'constructor');
  return typeof constructor === 'function' ? ownText(constructor, 'name') : '';
}

/** Like `<button#save.primary>`. */
export function describeTarget(target: object): string {
  if (typeof Element === 'undefined' || !(target instanceof Element)) return className(target);
  const attribute = (name: string): string =>
    Element.prototype.getAttribute.call(target, name)?.trim() ?? '';
  const id = attribute('id');
  const classes = attribute('class')
    .split(/\s+/)
    .filter((name) => name !== '' && !name.startsWith('svelte-'))
    .slice(0, 2);
  const tag: string = Reflect.get(Element.prototype, 'localName', target);
  return `<${[id ? `${tag}#${id}` : tag, ...classes].join('.')}>`;
}

/** Describes the objects that are shown by a line of text, not by their entries. */
export function describeBuiltIn(value: object): Leaf | undefined {
  if (typeof value === 'function') return { type: 'function', text: ownText(value, 'name') };
  if (value instanceof Date) {
    const time = Date.prototype.getTime.call(value);
    return { type: 'date', text: Number.isNaN(time) ? 'Invalid Date' : new Date(time).toJSON() };
  }
  if (value instanceof RegExp) {
    const copy = new RegExp(Reflect.get(RegExp.prototype, 'source', value));
    return { type: 'regexp', text: String(copy) };
  }
  if (value instanceof Error) {
    return { type: 'error', text: `${className(value)}: ${ownText(value, 'message')}` };
  }
  if (typeof Node !== 'undefined' && value instanceof Node) {
    return { type: 'element', text: describeTarget(value) };
  }
  if (typeof URL !== 'undefined' && value instanceof URL) {
    return { type: 'opaque', text: `URL ${Reflect.get(URL.prototype, 'href', value)}` };
  }
  if (value === globalThis || value instanceof Promise || ArrayBuffer.isView(value)) {
    return { type: 'opaque', text: className(value) };
  }
  return undefined;
}
