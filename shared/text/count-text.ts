/** Faster than `toLocaleString`, which counts as the flame chart titles every bar. */
const NUMBERS = new Intl.NumberFormat('en');

/** Like `1 run` or `1,200 runs`. */
export function countText(count: number, noun: string): string {
  return `${NUMBERS.format(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** Like `×1,200`. */
export function timesText(count: number): string {
  return `×${NUMBERS.format(count)}`;
}

/** A time since recording began. */
export function clockText(microseconds: number): string {
  return `${(microseconds / 1e6).toFixed(2)} s`;
}
