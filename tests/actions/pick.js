import { expect } from 'vitest';
import { partsOf } from '../../panel/element/parts.ts';
import { ValuePaths } from '../../panel/element/value-path.ts';
import { askPage } from './ask.js';

/** Picks an element with a click, and gives the page's description of it. */
export async function pickIn(page, selector) {
  await askPage(page, 'pick', 'start');
  await page.click(selector);
  await expect.poll(async () => (await askPage(page, 'pick', 'poll')).picking).toBe(false);
  return (await askPage(page, 'pick', 'poll')).picked;
}

/** The parts of a picked element, each with the user's signals that it reads. */
export function tellPicked(trace, picked) {
  const paths = new ValuePaths(trace, Infinity, new Set());
  const withInputs = (part) => ({ ...part, inputs: paths.inputsOf(part.reaction) });
  return { parts: partsOf(trace, picked).map(withInputs) };
}
