import type { Leaf } from '../../shared/format/value.ts';

const CONTEXT = 24;

/** The stretch in which two strings differ, with a little of what is round it. */
export function TextDiff({ from, to }: { from: Leaf; to: Leaf }) {
  // By code point, so that no character is cut in two.
  const [before, after] = [Array.from(from.text), Array.from(to.text)];
  const shortest = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < shortest && before[head] === after[head]) head++;
  while (head + tail < shortest && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  const [removed, added] = [before, after].map((all) =>
    all.slice(head, all.length - tail).join(''),
  );
  const end = after.length - tail;
  const { start = 0, length = 0 } = to;
  return (
    <code class="diff text-diff" role="group" aria-label="Difference">
      {(head > CONTEXT || start > 0) && '…'}
      {after.slice(Math.max(0, head - CONTEXT), head).join('')}
      {removed && <del>{removed}</del>}
      {added && <ins>{added}</ins>}
      {after.slice(end, end + CONTEXT).join('')}
      {(tail > CONTEXT || start + to.text.length < length) && '…'}
    </code>
  );
}
