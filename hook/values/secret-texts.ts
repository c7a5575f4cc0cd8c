import type { Leaf } from '../../shared/format/value.ts';
import { singleton } from '../svelte/internals.ts';

/** A shorter text is too likely to be some other value of the app's, once the field has gone on. */
const SHORTEST_KEPT = 4;
const MAX_KEPT = 1000;
/** A write needs the text before it as well. */
const LATEST = 2;

/** What the fields for passwords, codes and cards have held. It never leaves the page. */
const secrets = singleton('runescope.secret-texts', () => ({
  masks: new Map<string, Leaf>(),
  latest: new WeakMap<object, string[]>(),
  longest: 0,
  count: 0,
}));

export function noteSecret(field: object, text: string): void {
  const { masks, latest } = secrets;
  const texts = latest.get(field) ?? [];
  if (text === texts.at(-1)) return;
  latest.set(field, texts);
  const old = texts.push(text) > LATEST ? texts.shift() : undefined;
  if (old && old.length < SHORTEST_KEPT && !texts.includes(old)) masks.delete(old);
  if (text === '' || masks.has(text)) return;
  // Equal texts get equal numbers, as in an export without values.
  masks.set(text, { type: 'redacted', text: `secret ${++secrets.count}` });
  secrets.longest = Math.max(secrets.longest, text.length);
  for (const [oldest] of masks) if (masks.size > MAX_KEPT) masks.delete(oldest);
}

/** What a trace has in place of a string that such a field has held. */
export function maskOf(text: string): Leaf | undefined {
  return text.length > secrets.longest ? undefined : secrets.masks.get(text);
}
