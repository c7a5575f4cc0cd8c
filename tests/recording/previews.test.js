import { afterAll, beforeAll, expect, test } from 'vitest';
import { valueText } from '../../shared/analysis/value-text.ts';
import { launchChromium } from '../support/chromium.js';
import { openApp, serveApps } from '../support/dev-server.js';
import { nodeOf } from '../support/inspect-trace.js';

let browser, server, app;

beforeAll(async () => {
  browser = await launchChromium();
  server = await serveApps('tests/fixtures/previews');
  app = await openApp(browser, server.url);
});

afterAll(() => Promise.all([browser.close(), server.close()]));

async function preview(sample) {
  await app.page.evaluate((name) => window.show(name), sample);
  return nodeOf(await app.trace(), 'value').writes.at(-1).to;
}

test.each([
  ['cycle', '{name: "ring", self: (circular)}'],
  ['stateCycle', '{name: "ring", self: {name: "ring", self: (circular)}}'],
  ['map', 'Map(1) {"a" => 1}'],
  ['set', 'Set(2) {1, 2}'],
  ['svelteMap', 'SvelteMap(1) {"a" => {b: 1}}'],
  ['svelteSet', 'SvelteSet(1) {"x"}'],
  ['date', '1970-01-01T00:00:00.000Z'],
  ['svelteDate', '1970-01-01T00:00:00.000Z'],
  ['invalidDate', 'Invalid Date'],
  ['primitives', '(5) [10n, Symbol(s), NaN, -0, undefined]'],
  ['fn', 'ƒ save()'],
  ['node', '<p#shown.big>'],
  ['error', 'TypeError: bad'],
  ['instance', 'Account {owner: "Ann", balance: 5, doubled: (getter)}'],
  ['getter', '{broken: (getter)}'],
  ['proxy', 'Proxy'],
  ['revoked', '[(unreadable)]'],
  ['props', 'Proxy'],
  ['state', '{list: [{…}]}'],
  ['bare', '{a: 1}'],
])("%s is shown as %s, and none of the app's code runs", async (sample, text) => {
  expect(valueText(await preview(sample))).toBe(text);
  expect(await app.page.evaluate(() => window.touched)).toEqual([]);
  expect(app.messages).toEqual([]);
});

test('looking at a proxy makes no signals', async () => {
  await preview('state');
  const { nodes } = await app.trace();
  expect([...nodes.values()].filter(({ role }) => role === 'property')).toEqual([]);
});

test('a large value is cut, and says how large it was', async () => {
  expect(await preview('long')).toEqual({ type: 'string', text: 'x'.repeat(200), length: 100_000 });
  const wide = await preview('wide');
  expect(wide.size).toBe(100_000);
  expect(JSON.stringify(wide).length).toBeLessThan(5000);
});
