import type { Value } from '../../shared/format/value.ts';
import { RECORDED } from './preview.ts';
import type { Reading } from './reading.ts';
import { masked } from './secret-texts.ts';
import { CHARACTERS_IN_A_STEP, clip, startOf } from './strings.ts';

/** How much is kept on each side of a difference. */
const CONTEXT = 24;
const LONGEST_COMPARED = 100_000;

/**
 * The stretch in which two strings differ, if their previews would be cut. Undefined for any other
 * values, and for strings that are too long to read.
 */
export function differingText(
  from: unknown,
  to: unknown,
  reading: Reading,
): [Value, Value] | undefined {
  if (typeof from !== 'string' || typeof to !== 'string') return undefined;
  const longest = Math.max(from.length, to.length);
  if (longest <= RECORDED.characters || longest > LONGEST_COMPARED) return undefined;
  if (!reading.spend(Math.ceil((from.length + to.length) / CHARACTERS_IN_A_STEP))) return undefined;
  const [old, now] = [startOf(from, from.length), startOf(to, to.length)];
  if (old.length < from.length || now.length < to.length) return undefined;
  // Before the cut, which could leave a part of a secret.
  const [before, after] = [masked(old), masked(now)];
  const shortest = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < shortest && before.charCodeAt(head) === after.charCodeAt(head)) head++;
  const isSameFromEnd = (n: number): boolean =>
    before.charCodeAt(before.length - n) === after.charCodeAt(after.length - n);
  while (head + tail < shortest && isSameFromEnd(tail + 1)) tail++;
  let start = Math.max(0, head - CONTEXT);
  if (start > 0 && isSecondHalf(before, start)) start--;
  const stretchOf = (whole: string): Value => {
    let end = Math.min(whole.length - Math.max(0, tail - CONTEXT), start + RECORDED.characters);
    if (isSecondHalf(whole, end)) end--;
    const text = clip(whole.slice(start, end), RECORDED.characters);
    return text === whole ? text : { type: 'string', text, length: whole.length, start };
  };
  return [stretchOf(before), stretchOf(after)];
}

/** Whether a cut here would split a character, such as an emoji, in two. */
function isSecondHalf(text: string, index: number): boolean {
  return (text.charCodeAt(index) & 0xfc00) === 0xdc00;
}
