import { afterAll, beforeAll, expect, test } from 'vitest';
import WebSocket from 'ws';
import { Client } from '../../shared/live/client.ts';
import { graphAt } from '../../shared/model/graph.ts';
import { valueAt } from '../../shared/model/history.ts';
import { nameOf } from '../../shared/model/names.ts';
import { socketTransport } from '../../shared/protocol/socket-transport.ts';
import { record } from '../../testing/record.ts';
import { launchChromium } from '../support/chromium.js';
import { openApp, serveApps } from '../support/dev-server.js';
import { lastCauses, lineOf, nodeOf } from '../support/inspect-trace.js';

const root = 'tests/fixtures/quiet';
let browser, recorded, plain, small;

beforeAll(async () => {
  browser = await launchChromium({ args: ['--js-flags=--expose-gc'] });
  recorded = await serveApps(root);
  plain = await serveApps(root, { options: false });
  small = await serveApps(root, { options: { bufferMegabytes: 0.02 } });
});

afterAll(() => Promise.all([browser, recorded, plain, small].map((open) => open.close())));

const act = ({ page }, name) => page.evaluate((name) => window.act[name](), name);
const edgesOf = (trace) => graphAt(trace).edges.map(({ from, to }) => `${from.id}>${to.id}`);

/** All that the app logs, stacks included, without times, ports and columns. */
async function consoleOf({ url }) {
  const page = await browser.newPage();
  await page.evaluateOnNewDocument(() => {
    const lines = (window.lines = []);
    const keep = (...args) => lines.push(args.map((a) => a?.stack ?? JSON.stringify(a)).join(' '));
    for (const method of ['log', 'warn', 'error', 'group', 'groupCollapsed'])
      console[method] = keep;
    // The frames of the app's own files. Svelte's are in a bundle whose name has a hash.
    addEventListener('error', ({ error }) => keep(error.stack.replace(/.*node_modules.*\n?/g, '')));
  });
  await page.goto(url);
  await page.waitForFunction(() => window.app);
  for (const name of ['count', 'break']) await act({ page }, name);
  const language = await act({ page }, 'language');
  const lines = await page.evaluate(() => window.lines);
  await page.close();
  return {
    language,
    lines: lines.map((line) => line.replace(/[\d.]+ms|:\d+(?=\/|\)|\\n|$)/gm, '')),
  };
}

test("the app's results, console output, error messages and stacks are unchanged", async () => {
  const expected = await consoleOf(plain);
  expect(expected.lines.join('\n')).toMatch(/traced[^]*updated at|missing is not a function/);
  expect(expected.language.at(-1)).toEqual({ list: [4], size: 1 });
  expect(await consoleOf(recorded)).toEqual(expected);
});

test('an error is recorded once, with its run and position', async () => {
  const app = await openApp(browser, recorded.url);
  await act(app, 'break');
  const { failures } = await app.trace();
  expect(failures.map(({ site, parent }) => [lineOf(site.location), parent.threw])).toEqual([
    ['App.svelte:16', true],
  ]);
  expect(failures[0].error.text).toContain('missing is not a function');
  await app.page.close();
});

test('nothing that the app has let go is kept alive', async () => {
  const app = await openApp(browser, recorded.url);
  for (const name of ['fill', 'clear', 'count']) await act(app, name);
  await app.text();
  expect(await app.page.evaluate(() => window.refs.length)).toBe(150);
  const alive = () =>
    app.page.evaluate(async () => {
      await window.gc({ type: 'major', execution: 'async' });
      return window.refs.filter((ref) => ref.deref()).length;
    });
  await expect.poll(alive).toBe(0);
  const collectedRows = async () =>
    [...(await app.trace()).nodes.values()].filter(
      ({ name, collectedAt }) => name === 'Row' && collectedAt !== Infinity,
    ).length;
  await expect.poll(collectedRows).toBe(50);
  const properties = async () =>
    [...(await app.trace()).nodes.values()]
      .filter(({ role }) => role === 'property')
      .map(({ name, collectedAt }) => `${name} ${collectedAt === Infinity ? 'kept' : 'collected'}`)
      .sort();
  await expect
    .poll(properties)
    .toEqual([...Array(50).fill('big collected'), 'nested kept', 'on kept']);
  await app.page.close();
});

test('a fault in the hook stops recording, says so once, and leaves the app running', async () => {
  const app = await openApp(browser, recorded.url);
  await app.page.evaluate(() => {
    globalThis[Symbol.for('runescope.page')].recorder.buffer.tick = () => {
      throw new Error('broken clock');
    };
  });
  for (const name of ['count', 'count', 'fill']) await act(app, name);
  expect(app.messages.filter((text) => /runescope|uncaught/.test(text))).toEqual([
    '[runescope] Recording has stopped, and the app goes on: broken clock',
  ]);
  expect(app.messages).toContain('double 4 false');
  expect(await app.page.$$('p')).toHaveLength(50);
  expect(nodeOf(await app.trace(), 'count').writes).toEqual([]);
  await app.page.close();
});

test('old events fold into a checkpoint, and the graph and later causes stay right', async () => {
  const [bounded, whole] = [
    await openApp(browser, small.url),
    await openApp(browser, recorded.url),
  ];
  for (const app of [bounded, whole]) {
    for (const name of ['fill', 'count', 'clear', 'fill', 'count']) {
      await act(app, name);
      await app.text();
    }
  }
  const trace = await bounded.trace();
  expect(trace.gaps).toMatchObject([{ cause: 'dropped' }]);
  expect(edgesOf(trace)).toEqual(edgesOf(await whole.trace()));
  expect(lastCauses(trace, 'App.svelte:11')).toEqual([
    'count 1 → 2 at App.svelte:28 through double',
  ]);
  expect(nodeOf(trace, 'App.svelte:11').runs.at(-1).ordinal).toBe(3);
  await Promise.all([bounded.page.close(), whole.page.close()]);
});

test('a test records an action in a page that has folded its older events', async () => {
  const app = await openApp(browser, small.url);
  for (const name of ['fill', 'count', 'clear', 'fill', 'clear']) {
    await act(app, name);
    await app.text();
  }
  expect((await app.trace()).gaps).toMatchObject([{ cause: 'dropped' }]);
  const replay = await record(app.page, () => act(app, 'count'));
  expect(replay.value('double')).toBe(4);
  expect(replay.runs('double')).toHaveLength(1);
  await app.page.close();
});

test('a pause leaves a gap, after which values and edges are those of the app', async () => {
  const app = await openApp(browser, recorded.url);
  await app.page.evaluate(() => window.__runescope.pause());
  for (const name of ['count', 'fill']) await act(app, name);
  await app.page.evaluate(() => window.__runescope.resume());
  const trace = await app.trace();
  expect(trace.gaps).toMatchObject([{ cause: 'paused' }]);
  expect(nodeOf(trace, 'count').writes).toEqual([]);
  expect(valueAt(trace, nodeOf(trace, 'double'))).toBe(2);
  expect(graphAt(trace).nodes.filter((node) => nameOf(node) === 'label')).toHaveLength(50);
  await app.page.close();
});

test('a panel that comes late, and loses messages, ends with the graph of the page', async () => {
  const app = await openApp(browser, recorded.url);
  await act(app, 'fill');
  const relay = `${recorded.url.replace('http', 'ws')}__runescope/relay?side=panel`;
  const transport = socketTransport(() => new WebSocket(relay));
  let pieces = 0;
  const lossy = (listener) =>
    transport.on((text) => (text.includes('"piece"') && pieces++ === 1) || listener(text));
  const client = new Client({ post: transport.post, on: lossy });
  await expect.poll(() => client.session?.isCurrent).toBe(true);
  for (const name of ['count', 'clear']) await act(app, name);
  const expected = edgesOf(await app.trace());
  await expect.poll(() => edgesOf(client.session.trace)).toEqual(expected);
  expect(pieces).toBeGreaterThan(2);
  client.close();
  transport.close();
  await app.page.close();
});
