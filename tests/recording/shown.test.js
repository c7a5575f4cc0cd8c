// The panel shows the user's own state, and not what Svelte keeps behind it.
import { expect, test } from 'vitest';
import { useSavedTrace } from '../panel/driver.js';

const panel = useSavedTrace('answers/shown', 'button');

test('Source has no value for a method, and names an index with its array', async () => {
  await panel.tab('Source');
  const notes = (line) => panel.sees(`[aria-label=Source] .row:nth-child(${line}) .note`);
  await notes(7).toEqual(['first = 1', 'sizes[0] = 1']);
  await notes(6).toEqual(['sum = 3']);
});

test("Traces lists no method, and says once that a map's entry changed", async () => {
  await panel.tab('Traces');
  const lines = '.tab-content .dependency > .line';
  await panel.sees(lines).toContain('stock.get("tea") 2 changed');
  expect(await panel.texts(lines)).toEqual([
    'stock.get("tea") 2 changed',
    'sizes.length 2',
    'sizes[0] 1',
    'sizes[1] 2',
  ]);
});
