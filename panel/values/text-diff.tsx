const CONTEXT = 24;

/** The stretch in which two strings differ, with a little of what is round it. */
export function TextDiff({ from, to }: { from: string; to: string }) {
  // By code point, so that no character is cut in two.
  const [before, after] = [Array.from(from), Array.from(to)];
  const shortest = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < shortest && before[head] === after[head]) head++;
  while (head + tail < shortest && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  const [removed, added] = [before, after].map((all) =>
    all.slice(head, all.length - tail).join(''),
  );
  const end = after.length - tail;
  return (
    <code class="diff text-diff" role="group" aria-label="Difference">
      {head > CONTEXT && '…'}
      {after.slice(Math.max(0, head - CONTEXT), head).join('')}
      {removed && <del>{removed}</del>}
      {added && <ins>{added}</ins>}
      {after.slice(end, end + CONTEXT).join('')}
      {tail > CONTEXT && '…'}
    </code>
  );
}
