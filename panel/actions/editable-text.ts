import { isComposite, type Value } from '../../shared/format/value.ts';

/** Text that the page would parse back to the same value. There is none if any of it was cut. */
export function editableText(value: Value): string | undefined {
  if (typeof value !== 'object' || value === null || isComposite(value)) return jsonOf(value);
  return /^(undefined|number|bigint)$/.test(value.type) ? value.text : undefined;
}

function jsonOf(value: Value): string | undefined {
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  if (!isComposite(value) || value.name || value.items.length < value.size) return undefined;
  const items = value.items.map(jsonOf);
  if (items.includes(undefined)) return undefined;
  if (value.type === 'array') return `[${items.join(', ')}]`;
  if (value.type !== 'object') return undefined;
  return `{${items.map((item, i) => `${JSON.stringify(value.keys?.[i])}: ${item}`).join(', ')}}`;
}
