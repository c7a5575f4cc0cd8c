export const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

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
