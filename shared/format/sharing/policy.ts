import { isComposite, isUnset, type Value } from '../value.ts';
import { withoutLiterals } from './code-text.ts';

/** What an export does with the two things that it can leave out: the app's data, and its code. */
export class Policy {
  readonly keepsValues: boolean;
  readonly keepsSource: boolean;
  /** Equal values get equal numbers. Causes are worked out from that, and so stay the same. */
  readonly #numbers = new Map<string, string>();

  constructor(keepsValues: boolean, keepsSource: boolean) {
    this.keepsValues = keepsValues;
    this.keepsSource = keepsSource;
  }

  /** A piece of the app's code. */
  code(text: string, mayBeMarkup = true): string {
    return this.keepsSource ? text : withoutLiterals(text, mayBeMarkup);
  }

  /** Text that may be the app's data, such as a key. */
  data(text: string): string {
    return this.keepsValues ? text : this.numberOf(text);
  }

  value(value: Value): Value {
    if (this.keepsValues) return copyOf(value);
    // Properties are named by following these links.
    if (isComposite(value) && value.ref) {
      return {
        type: value.type,
        size: value.size,
        uncounted: value.uncounted,
        items: [],
        ref: value.ref,
      };
    }
    // So are collections.
    const collection = typeof value === 'object' ? value?.collection : undefined;
    return collection
      ? { type: 'redacted', text: this.numberOf(value), collection }
      : this.hidden(value);
  }

  hidden(value: Value): Value {
    if (isUnset(value)) return { type: 'unset', text: '' };
    return { type: 'redacted', text: this.numberOf(value) };
  }

  numberOf(value: Value): string {
    const json = JSON.stringify(value);
    const number = this.#numbers.get(json) ?? `#${this.#numbers.size + 1}`;
    this.#numbers.set(json, number);
    return number;
  }
}

/** With the fields that this release knows, and no others. */
function copyOf(value: Value): Value {
  if (typeof value !== 'object' || value === null) return value;
  const { collection } = value;
  if (!isComposite(value)) {
    const { type, text, length, start, shallow } = value;
    return { type, text, length, start, collection, shallow };
  }
  const { type, name, size, uncounted, keys, items, ref } = value;
  return {
    type,
    name,
    size,
    uncounted,
    keys: keys?.map(copyOf),
    items: items.map(copyOf),
    ref,
    collection,
  };
}
