import type { Leaf } from '../../shared/format/value.ts';
import { singleton } from '../svelte/internals.ts';
import { startOf } from './strings.ts';

/** A shorter text is too likely to be some other value of the app's, once the field has gone on. */
const SHORTEST_KEPT = 4;
/** A shorter start of a secret is too likely to be a part of other words, as `test` is. */
const SHORTEST_START = 8;
const MAX_KEPT = 1000;
/** A write needs the text before it as well. */
const LATEST = 2;
/** What stands round a whole value in JSON, in an address or in `user:password`. */
const OPENS = /(?:["'=:]|%22)$/;
const CLOSES = /^(?:["'&#\\]|%22|$)/;

interface Secret {
  /** Equal texts get equal numbers, as in an export without values. */
  mask: Leaf;
  forms: string[];
  /** Inside another string, it is masked only where it stands as a whole value. */
  isCommon: boolean;
}

/** By their first character, with the longest first. */
type Forms = Map<number, [form: string, secret: Secret][]>;

interface Secrets {
  kept: Map<string, Secret>;
  latest: WeakMap<object, string[]>;
  /** Made when it is first needed after a change. */
  index?: Forms;
  longest: number;
  count: number;
}

/** What the fields for passwords, codes and cards have held. It never leaves the page. */
const secrets = singleton('runescope.secret-texts', (): Secrets => ({
  kept: new Map(),
  latest: new WeakMap(),
  longest: 0,
  count: 0,
}));

export function noteSecret(field: object, text: string): void {
  const { kept, latest } = secrets;
  const texts = latest.get(field) ?? [];
  if (text === texts.at(-1)) return;
  latest.set(field, texts);
  secrets.index = undefined;
  const old = texts.push(text) > LATEST ? texts.shift() : undefined;
  if (old && !texts.includes(old)) retire(old, texts[0] ?? '');
  if (text === '') return;
  const isCommon = text.length < SHORTEST_KEPT;
  const known = kept.get(text);
  if (known) return void (known.isCommon = isCommon);
  const forms = formsOf(text);
  kept.set(text, {
    mask: { type: 'redacted', text: `secret ${++secrets.count}` },
    forms,
    isCommon,
  });
  secrets.longest = Math.max(secrets.longest, ...forms.map(({ length }) => length));
  for (const [oldest] of kept) if (kept.size > MAX_KEPT) kept.delete(oldest);
}

/** What a trace has in place of a string that such a field has held. */
export function maskOf(text: string): Leaf | undefined {
  return text.length > secrets.longest ? undefined : secrets.kept.get(text)?.mask;
}

/** As `startOf`, with `‹secret 3›` for each secret, even for one that the limit would cut. */
export function maskedStart(text: string, limit: number): string {
  if (secrets.kept.size === 0) return startOf(text, limit);
  return masked(startOf(text, limit + secrets.longest + '%22'.length), limit);
}

/** For a text that is short or flat. With a `limit`, only that much of it is given. */
export function masked(text: string, limit = text.length): string {
  if (secrets.kept.size === 0) return text.slice(0, limit);
  const forms = (secrets.index ??= indexed());
  const end = Math.min(limit, text.length);
  let [result, copied] = ['', 0];
  for (let at = 0; at < end; at++) {
    const found = forms
      .get(text.charCodeAt(at))
      ?.find(
        ([form, { isCommon }]) =>
          text.startsWith(form, at) && (!isCommon || standsAlone(text, at, at + form.length)),
      );
    if (!found) continue;
    result += `${text.slice(copied, at)}‹${found[1].mask.text}›`;
    copied = at + found[0].length;
    at = copied - 1;
  }
  return result + text.slice(copied, end);
}

function retire(text: string, next: string): void {
  const secret = secrets.kept.get(text);
  if (text.length < SHORTEST_KEPT) secrets.kept.delete(text);
  else if (secret && text.length < SHORTEST_START && next.startsWith(text)) secret.isCommon = true;
}

/** As it is, in JSON, and in each way that an address can have either. */
function formsOf(text: string): string[] {
  const inJson = (inner: string): string => JSON.stringify(inner).slice(1, -1);
  const plain = [text, text.trim(), inJson(text), inJson(inJson(text))];
  const forms = plain.flatMap((one) => {
    // Half of a character cannot be encoded.
    const whole = one.replace(/\p{Surrogate}/gu, '\ufffd');
    const component = encodeURIComponent(whole);
    const inForm = new URLSearchParams({ '': whole }).toString().slice(1);
    // What the browser makes of an address that the app has put together.
    const parsed = [whole, component].flatMap((part) => {
      const { pathname, search } = Object.assign(new URL('http://app.invalid'), {
        pathname: `/-${part}`,
        search: `?-${part}`,
      });
      return [pathname.slice(2), search.slice(2)];
    });
    return [one, component, encodeURI(whole), inForm, ...parsed];
  });
  const shortest = Math.min(text.length, SHORTEST_KEPT);
  return [...new Set(forms)].filter(({ length }) => length >= shortest);
}

function indexed(): Forms {
  const index: Forms = new Map();
  for (const secret of secrets.kept.values()) {
    for (const form of secret.forms) {
      const alike = index.get(form.charCodeAt(0)) ?? [];
      alike.push([form, secret]);
      index.set(form.charCodeAt(0), alike);
    }
  }
  for (const alike of index.values()) alike.sort(([a], [b]) => b.length - a.length);
  return index;
}

function standsAlone(text: string, start: number, end: number): boolean {
  const isOpened = start === 0 || OPENS.test(text.slice(Math.max(0, start - 3), start));
  return isOpened && CLOSES.test(text.slice(end, end + 3));
}
