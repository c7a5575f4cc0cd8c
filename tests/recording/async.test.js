import { afterAll, beforeAll, expect, test } from 'vitest';
import { dependenciesAt, valueAt } from '../../shared/model/history.ts';
import { launchChromium } from '../support/chromium.js';
import { openApp, serveApps } from '../support/dev-server.js';
import { causeLines, lastCauses, nodeOf } from '../support/inspect-trace.js';

let browser, server;

beforeAll(async () => {
  browser = await launchChromium();
  server = await serveApps('tests/fixtures/async', {
    compilerOptions: { experimental: { async: true } },
  });
});

afterAll(() => Promise.all([browser.close(), server.close()]));

async function start() {
  const app = await openApp(browser, server.url);
  const shows = (text) =>
    app.page.waitForFunction((text) => document.querySelector('p')?.textContent === text, {}, text);
  await shows('user 1!');
  const act = (name, input) =>
    app.page.evaluate((name, input) => window.act[name](input), name, input);
  return { ...app, act, shows };
}

test('an async derived is one node, with what it read after its await', async () => {
  const trace = await (await start()).trace();
  const user = nodeOf(trace, 'user');
  expect([user.kind, user.role, valueAt(trace, user)]).toEqual(['derived', 'async', 'user 1!']);
  expect(dependenciesAt(user).map(({ node }) => node.name)).toEqual(['id', 'suffix']);
});

test('a cause is followed through an async derived, to the write that started it', async () => {
  const app = await start();
  await app.act('select', 2);
  expect((await app.trace()).updates.at(-1).held).toBe(true);
  await app.act('answer');
  await app.shows('user 2!');
  expect(lastCauses(await app.trace(), 'App.svelte:10')).toEqual([
    'id 1 → 2 at App.svelte:15 through user',
  ]);
});

test('a write that is held back is a cause only of the run that sees it', async () => {
  const app = await start();
  await app.act('select', 2);
  await app.act('other');
  await app.act('answer');
  await app.shows('user 2!');
  expect(nodeOf(await app.trace(), 'App.svelte:11').runs.map(causeLines)).toEqual([
    [],
    ['other 0 → 1 at App.svelte:16'],
    ['id 1 → 2 at App.svelte:15'],
  ]);
});

test('a fork changes no value until it is committed', async () => {
  const app = await start();
  await app.act('fork');
  await app.act('answer');
  await app.act('other');
  let trace = await app.trace();
  expect(['id', 'user'].map((name) => valueAt(trace, nodeOf(trace, name)))).toEqual([1, 'user 1!']);
  expect(lastCauses(trace, 'App.svelte:11')).toEqual(['other 0 → 1 at App.svelte:16']);
  await app.act('commit');
  await app.shows('user 9!');
  trace = await app.trace();
  expect(lastCauses(trace, 'App.svelte:11')).toEqual(['id 1 → 9 at App.svelte:19']);
  expect(lastCauses(trace, 'App.svelte:10')).toEqual(['id 1 → 9 at App.svelte:19 through user']);
});
