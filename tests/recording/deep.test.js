// What Svelte 5.63 added: `$state.deep`, `$derived.deep`, computed fields and `onAnimationFrame`.
import { afterAll, beforeAll, expect, test } from 'vitest';
import { valueText } from '../../shared/analysis/value-text.ts';
import { findingsOf } from '../../shared/findings/index.ts';
import { valueAt } from '../../shared/model/history.ts';
import { launchChromium } from '../support/chromium.js';
import { openApp, serveApps } from '../support/dev-server.js';
import { causeLines, nodeOf } from '../support/inspect-trace.js';
import { nodeRows } from '../support/kitchen-sink.js';

let browser, server, trace;

beforeAll(async () => {
  browser = await launchChromium();
  server = await serveApps('tests/fixtures/deep');
  const app = await openApp(browser, server.url);
  for (const button of await app.page.$$('button')) await button.click();
  trace = await app.trace();
});

afterAll(() => Promise.all([browser.close(), server.close()]));

test.each([
  ['todos', 'state/proxy', 'App.svelte:6:7'],
  ['draft', 'derived/derived', 'App.svelte:7:7'],
  ['Box.items', 'state/state', 'App.svelte:13:5'],
  ['Box[KEY]', 'state/state', 'App.svelte:14:5'],
  ['Box[KEY + 2]', 'derived/derived', 'App.svelte:15:5'],
  ['[class].size', 'state/state', 'App.svelte:26:5'],
  ['onAnimationFrame', 'effect/effect', 'App.svelte:33:3'],
])('%s has its kind and position', (name, kind, position) => {
  expect(nodeRows(trace)).toContainEqual([name, kind, 'App', position]);
});

test.each([
  [
    '{draft.title}',
    'draft.title "draft 1" → "mine" at App.svelte:49',
    'seed 1 → 2 at App.svelte:50 through draft',
  ],
  [
    '{#key box.items.length + box[KEY] + box.n}',
    'Box.items.length 0 → 1 at App.svelte:51',
    'Box[KEY] 0 → 1 at App.svelte:52',
    'Box.#inner.n 0 → 1 at App.svelte:21',
  ],
  ['{#key loose.hits}', 'loose.hits 0 → 1 at App.svelte:54'],
  ['{#key frames}', 'frames 0 → 1 at App.svelte:34'],
  ['{x} {y} {first}', 'rows[0].point {x: 1, y: 2} → {x: 5} at App.svelte:55'],
  ['multiple={many}', 'many true → false at App.svelte:56'],
])('each run of %s has its cause', (reaction, ...causes) => {
  expect(nodeOf(trace, reaction).runs.flatMap(causeLines)).toEqual(causes);
});

test('computed fields are told apart in a value', () => {
  expect(valueText(valueAt(trace, nodeOf(trace, 'held.box')))).toMatch(/\[KEY\].*\[KEY \+ 2\]/);
});

test('none of it is taken for a bug', () => {
  expect(findingsOf(trace)).toEqual([]);
});
