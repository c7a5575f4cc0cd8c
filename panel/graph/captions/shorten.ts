/** An address, a file's path or one such as `cart.items[2].price`, whose end says the most. */
const PATH = /^\S*[/.]\S*$/;
const LETTER = /[\p{L}\p{N}]/u;
/** How many letters are kept from the start, and at most on each side of a difference. */
const HEAD = 8;
const CONTEXT = 12;

/**
 * Cuts a text that does not fit so that the telling part stays: where it differs from the most
 * similar of `others`, or else the end of a path, or else the start.
 */
export function shorten(
  text: string,
  fits: (text: string) => boolean,
  others: readonly string[] = [],
): string {
  if (fits(text)) return text;
  const letters = Array.from(text);
  const { length } = letters;
  const part = (from: number, to = length): string => letters.slice(from, to).join('');
  const most = (cut: (count: number) => string, limit = length): number =>
    largest(limit, (count) => fits(cut(count)));
  const headLength = Math.min(HEAD, most((count) => `${part(0, count)}…`) >> 2);
  const head = `${part(0, headLength)}…`;
  const tailFrom = length - most((count) => head + part(length - count));
  const startLength = most((count) => `${part(0, count)}…`);
  const [keepingEnd, keepingStart] = [head + part(tailFrom), `${part(0, startLength)}…`];

  const at = differenceIn(text, others);
  // A letter or two in common is chance, and the head shows a difference so early anyway.
  if (at < headLength) return PATH.test(text) ? keepingEnd : keepingStart;
  let [wordStart, wordEnd] = [at, Math.min(length, at + 1)];
  while (at - wordStart < CONTEXT && LETTER.test(letters[wordStart - 1] ?? '')) wordStart--;
  while (wordEnd - at < CONTEXT && LETTER.test(letters[wordEnd] ?? '')) wordEnd++;
  if (PATH.test(text) && tailFrom <= wordStart) return keepingEnd;
  if (wordEnd <= startLength) return keepingStart;
  if (tailFrom <= wordStart) return keepingEnd;
  const around = (from: number, to: number): string => `${head}${part(from, to)}…`;
  const room = most((count) => around(at, at + count), length - at);
  const from = Math.max(headLength, at - Math.min(CONTEXT, room >> 1));
  return around(from, from + most((count) => around(from, from + count), length - from));
}

/** How many letters a text shares, from its start, with the most similar of the others. */
function differenceIn(text: string, others: readonly string[]): number {
  let longest = -1;
  for (const other of others) {
    if (other === text) continue;
    let shared = 0;
    while (shared < text.length && text[shared] === other[shared]) shared++;
    longest = Math.max(longest, shared);
  }
  if (longest < 0) return -1;
  // The two halves of one letter may be on both sides of the difference.
  return Array.from(text.slice(0, longest).replace(/\p{Cs}$/u, '')).length;
}

/** The largest count up to `limit` that passes, or 0. */
function largest(limit: number, passes: (count: number) => boolean): number {
  let [low, high] = [0, limit];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (passes(middle)) low = middle;
    else high = middle - 1;
  }
  return low;
}
