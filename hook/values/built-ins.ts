import type { Leaf } from '../../shared/format/value.ts';
import { isProxy } from './proxies.ts';
import { maskedStart } from './secret-texts.ts';
import { clip } from './strings.ts';

// Everything here reads through the platform's own accessors, so that no subclass's getter runs,
// and stops at a proxy, so that no trap does.

type BuiltIn =
  'map' | 'set' | 'date' | 'regexp' | 'error' | 'url' | 'promise' | 'string' | 'node' | 'element';

const BUILT_INS = new Map<unknown, BuiltIn>([
  [Map.prototype, 'map'],
  [Set.prototype, 'set'],
  [Date.prototype, 'date'],
  [RegExp.prototype, 'regexp'],
  [Error.prototype, 'error'],
  [Promise.prototype, 'promise'],
  [String.prototype, 'string'],
]);
if (typeof URL !== 'undefined') BUILT_INS.set(URL.prototype, 'url');
if (typeof Element !== 'undefined') {
  BUILT_INS.set(Node.prototype, 'node').set(Element.prototype, 'element');
}

const FORMS_ARE_PROXIES =
  typeof document !== 'undefined' && isProxy(document.createElement('form'));
const MAX_ANCESTORS = 64;
const MAX_NAME = 200;
const CLASS_NAME = /\S+/g;
const HUGE = 10n ** 199n;
const REGEXP_FLAGS = Object.entries({
  hasIndices: 'd',
  global: 'g',
  ignoreCase: 'i',
  multiline: 'm',
  dotAll: 's',
  unicode: 'u',
  unicodeSets: 'v',
  sticky: 'y',
});

function prototypeOf(object: object): object | null {
  return isProxy(object) ? null : Object.getPrototypeOf(object);
}

/** In place of `instanceof`, which runs the trap of any proxy among an object's prototypes. */
export function builtInOf(object: object): BuiltIn | undefined {
  return classOf(object)?.builtIn;
}

const classes = new WeakMap<object, { builtIn: BuiltIn | undefined; name: string }>();

function classOf(object: object): { builtIn: BuiltIn | undefined; name: string } | undefined {
  const prototype = prototypeOf(object);
  if (!prototype) return undefined;
  let known = classes.get(prototype);
  if (known) return known;
  const constructor = ownData(prototype, 'constructor');
  const name = typeof constructor === 'function' ? ownData(constructor, 'name') : '';
  known = { builtIn: builtInAbove(prototype), name: excerpt(name, MAX_NAME) };
  classes.set(prototype, known);
  return known;
}

function builtInAbove(first: object): BuiltIn | undefined {
  let prototype: object | null = first;
  for (let left = MAX_ANCESTORS; prototype && left > 0; left--) {
    const builtIn = BUILT_INS.get(prototype);
    if (builtIn) return builtIn;
    prototype = prototypeOf(prototype);
  }
  return undefined;
}

/** Whether `then` can be called on it unseen. For a subclass, it would run the constructor. */
export function isPromise(value: unknown): value is Promise<unknown> {
  return typeof value === 'object' && value !== null && prototypeOf(value) === Promise.prototype;
}

/** Writing out a bigint's digits takes more than linear time. */
export function isHuge(value: bigint): boolean {
  return value >= HUGE || value <= -HUGE;
}

/** An own property's value, or `accessor` if reading it would call a getter or a trap. */
export function ownData(object: object, key: PropertyKey, accessor?: unknown): unknown {
  if (isProxy(object)) return accessor;
  const descriptor = Object.getOwnPropertyDescriptor(object, key);
  return descriptor && !('value' in descriptor) ? accessor : descriptor?.value;
}

/** The start of a text with its secrets masked, or an ellipsis if it cannot be read. */
export function excerpt(text: unknown, limit: number): string {
  return typeof text === 'string' && text !== '' ? maskedStart(text, limit) || '…' : '';
}

export function className(value: object): string {
  return classOf(value)?.name ?? '';
}

/** The size of a map or a set. A `SvelteMap` or `SvelteSet` does not track the built-in methods. */
export function sizeOf(collection: object, kind: 'map' | 'set'): number {
  return Number(Reflect.get((kind === 'map' ? Map : Set).prototype, 'size', collection));
}

export function entriesOf(collection: object, kind: 'map' | 'set'): Iterable<[unknown, unknown]> {
  return Reflect.apply((kind === 'map' ? Map : Set).prototype.entries, collection, []);
}

/** Like `<button#save.primary>`. It takes a node or an event's target. */
export function describeTarget(target: object): string {
  // Only a DOM that is written in JavaScript, like jsdom, has proxies among those.
  const isElement = isProxy(target) ? target instanceof Element : builtInOf(target) === 'element';
  if (!isElement) return className(target);
  const attribute = (name: string): string =>
    Element.prototype.getAttribute.call(target, name)?.slice(0, MAX_NAME) ?? '';
  const id = attribute('id').trim();
  const classes = attribute('class');
  let text = Reflect.get(Element.prototype, 'localName', target).slice(0, MAX_NAME);
  if (id) text += `#${id}`;
  // A list of utility classes is long, so it is not split as a whole.
  CLASS_NAME.lastIndex = 0;
  for (let left = 2, name; left > 0 && (name = CLASS_NAME.exec(classes)?.[0]);) {
    if (name.startsWith('svelte-')) continue;
    text += `.${name}`;
    left--;
  }
  return clip(`<${text}>`, MAX_NAME);
}

/** In jsdom these two elements are proxies. Only a search of the page tells them without a trap. */
export function describeProxiedElement(proxy: object): Leaf | undefined {
  if (!FORMS_ARE_PROXIES) return undefined;
  for (const element of document.querySelectorAll('form, select')) {
    if (element === proxy) return { type: 'element', text: describeTarget(proxy) };
  }
  return undefined;
}

/** Describes the objects that are shown by a line of text, not by their entries. */
export function describeBuiltIn(value: object, limit: number): Leaf | undefined {
  const leaf = (type: Leaf['type'], text: string): Leaf => ({ type, text: clip(text, limit) });
  if (typeof value === 'function') return leaf('function', excerpt(ownData(value, 'name'), limit));
  switch (builtInOf(value)) {
    case 'date': {
      const time = Date.prototype.getTime.call(value);
      return leaf('date', Number.isNaN(time) ? 'Invalid Date' : new Date(time).toJSON());
    }
    case 'regexp': {
      const source = excerpt(Reflect.get(RegExp.prototype, 'source', value), limit);
      const flags = REGEXP_FLAGS.filter(([name]) => Reflect.get(RegExp.prototype, name, value));
      const text = `/${source}/${flags.map(([, letter]) => letter).join('')}`;
      // Readers take two regexps with one text to be equal.
      return leaf(text.length > limit || source === '…' ? 'opaque' : 'regexp', text);
    }
    case 'error':
      return leaf('error', `${className(value)}: ${excerpt(ownData(value, 'message'), limit)}`);
    case 'node':
    case 'element':
      return leaf('element', describeTarget(value));
    case 'url':
      return leaf('opaque', `URL ${excerpt(Reflect.get(URL.prototype, 'href', value), limit)}`);
    case 'string':
      return leaf('opaque', `String ${excerpt(String.prototype.valueOf.call(value), limit)}`);
    case 'promise':
      return leaf('opaque', className(value));
    default:
      return value === globalThis || ArrayBuffer.isView(value)
        ? leaf('opaque', className(value))
        : undefined;
  }
}

export function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}
