export const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

/**
 * The median of the ratios of samples that were taken side by side. A shared machine changes speed
 * from one second to the next, and a ratio of two medians can then set fast against slow.
 */
export const medianRatio = (samples, base) => median(samples.map((n, i) => n / base[i]));

let seed = 7;
const random = () => (seed = (seed * 48_271) % (2 ** 31 - 1));

/** In another order each time. What one side leaves to its background threads slows the next. */
export const shuffled = (sides) =>
  sides
    .map((side) => [random(), side])
    .sort(([a], [b]) => a - b)
    .map(([, side]) => side);

export const geometricMean = (numbers) =>
  Math.exp(numbers.reduce((sum, n) => sum + Math.log(n), 0) / numbers.length);

export const times = (ratio) => `${ratio.toFixed(2)}×`;
export const ms = (time) => `${time.toFixed(time < 10 ? 2 : 0)} ms`;
export const megabytes = (bytes) => `${(bytes / 2 ** 20).toFixed(1)} MB`;

/** Prints a Markdown table. */
export function table(title, head, rows) {
  const line = (cells) => `| ${cells.join(' | ')} |`;
  console.log(
    ['', `### ${title}`, '', line(head), line(head.map(() => '---')), ...rows.map(line)].join('\n'),
  );
}

export function elapsed(work) {
  const start = performance.now();
  work();
  return performance.now() - start;
}
