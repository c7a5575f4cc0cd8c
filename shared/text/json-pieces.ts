import { jsonText } from './lines.ts';

/** A list up to this long is written in one go. */
const SHORT = 100;

/** The text of `jsonText`, in pieces. A generator is written as a list. */
export function* jsonPieces(data: unknown, indent = ''): Generator<string> {
  if (!isObject(data) || !(isLongList(data) || Object.values(data).some(isLongList))) {
    yield jsonText(data ?? null).replaceAll('\n', `\n${indent}`);
    return;
  }
  const [open, close] = isList(data) ? '[]' : '{}';
  const inner = `${indent}  `;
  let isEmpty = true;
  for (const [label, value] of partsOf(data)) {
    yield `${isEmpty ? open : ','}\n${inner}${label}`;
    yield* jsonPieces(value, inner);
    isEmpty = false;
  }
  yield isEmpty ? `${open}${close}` : `\n${indent}${close}`;
}

function* partsOf(data: object): Generator<[label: string, value: unknown]> {
  if (isList(data)) {
    for (const item of data) yield ['', item];
    return;
  }
  for (const [key, value] of Object.entries(data)) {
    if (value !== undefined) yield [`${jsonText(key)}: `, value];
  }
}

const isObject = (data: unknown): data is object => typeof data === 'object' && data !== null;

const isList = (data: object): data is Iterable<unknown> => Symbol.iterator in data;

const isLongList = (data: unknown): boolean =>
  Array.isArray(data) ? data.length > SHORT : isObject(data) && isList(data);
