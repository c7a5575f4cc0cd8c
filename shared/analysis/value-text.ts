import { isComposite, isShallow, type Composite, type Leaf, type Value } from '../format/value.ts';

/** A value on one line, much as a browser's console would show it. */
export function valueText(value: Value | undefined, limit = 80): string {
  const text = value === undefined ? '' : write(value, limit);
  return text.length > limit ? `${text.slice(0, limit - 1)}…` : text;
}

/** Like `1 → 2`. A side is unset where the entry does not exist. */
export function fromToText(from: Value | undefined, to: Value | undefined, limit = 40): string {
  if (from === undefined || to === undefined) {
    return from === undefined
      ? `added: ${valueText(to, limit)}`
      : `removed: ${valueText(from, limit)}`;
  }
  if (isShallow(from) && isShallow(to)) return `replaced by ${valueText(to, limit)}`;
  const sides = withoutClasses(atDifference(from, to, limit));
  const [before, after] = sides.map((side) => valueText(side, limit));
  // Two functions, or two objects that cannot be looked into.
  const looksAlike = before === after && typeof to === 'object' && to?.type !== 'redacted';
  return looksAlike ? `${before} → another` : `${before} → ${after}`;
}

/** Cuts elements short of their classes, like `<div#menu…>`, unless only those tell the two apart. */
function withoutClasses(sides: [Value, Value]): Value[] {
  const short = sides.map((side) =>
    typeof side === 'object' && side?.type === 'element'
      ? { ...side, text: side.text.replace(/\..*/s, '…>') }
      : side,
  );
  const areAlike = ([one, other]: Value[]): boolean => valueText(one) === valueText(other);
  return areAlike(short) && !areAlike(sides) ? sides : short;
}

/** Two strings from just before the place where they differ, if they would be cut short of it. */
export function atDifference(from: Value, to: Value, limit: number): [Value, Value] {
  const [before, after] = [stringIn(from), stringIn(to)];
  if (!before || !after || (before.start ?? 0) !== (after.start ?? 0)) return [from, to];
  const longest = Math.max(before.text.length, after.text.length);
  let head = 0;
  while (head < longest && before.text[head] === after.text[head]) head++;
  if (longest < limit - 3 || head === longest || head < limit / 3) return [from, to];
  let cut = head - Math.floor(limit / 4);
  if (/[\udc00-\udfff]/.test(before.text.charAt(cut))) cut--;
  const rest = ({ text, length, start = 0 }: Leaf): Leaf => {
    return { type: 'string', text: text.slice(cut), length, start: start + cut };
  };
  return [rest(before), rest(after)];
}

/** A string, or as much of it as was recorded. */
export function stringIn(value: Value | undefined): Leaf | undefined {
  if (typeof value === 'string') return { type: 'string', text: value, length: value.length };
  return typeof value === 'object' && value?.type === 'string' ? value : undefined;
}

function write(value: Value, room: number): string {
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  return isComposite(value) ? composite(value, room) : leaf(value);
}

function leaf({ type, text, length, start = 0, shallow }: Leaf): string {
  if (shallow !== undefined) return `${text} (not looked into)`;
  switch (type) {
    case 'unset':
      return '(no value)';
    case 'redacted':
      return '(left out)';
    case 'string': {
      if (text === '' && length) return `(a string of ${length.toLocaleString('en')} characters)`;
      const end = start + text.length === length ? '' : '…';
      return `"${start > 0 ? '…' : ''}${JSON.stringify(text).slice(1, -1)}${end}"`;
    }
    case 'function':
      return `ƒ ${text}()`;
    default:
      return text;
  }
}

function composite({ type, name, size, keys, items }: Composite, room: number): string {
  const parts: string[] = [];
  for (const [i, item] of items.entries()) {
    if (room <= 0) break;
    const key = keys?.[i];
    const label =
      key === undefined ? '' : type === 'map' ? `${write(key, room)} => ` : `${keyText(key)}: `;
    const part = label + write(item, room - label.length);
    parts.push(part);
    room -= part.length + 2;
  }
  if (parts.length < size) parts.push('…');
  const inside = parts.join(', ');
  if (type === 'array') return `${size > 3 || items.length < size ? `(${size}) ` : ''}[${inside}]`;
  const head = type === 'object' ? name : `${name ?? type}(${size})`;
  return `${head ? `${head} ` : ''}{${inside}}`;
}

function keyText(key: Value): string {
  return typeof key === 'string' && /^[\p{L}\p{N}_$#]+$/u.test(key) ? key : write(key, 20);
}
