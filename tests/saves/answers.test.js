// After a save, the command line, MCP and the panel all speak of the code as it is.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Client } from '@modelcontextprotocol/client';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { findingsOf } from '../../shared/findings/index.ts';
import { graphAt } from '../../shared/model/graph.ts';
import { nameOf } from '../../shared/model/names.ts';
import { readTrace } from '../../shared/model/read-trace.ts';
import { drive } from '../panel/driver.js';
import { launchChromium } from '../support/chromium.js';
import { BIN, runescope } from '../support/command-line.js';
import { openApp } from '../support/dev-server.js';
import { project, serve } from '../support/projects.js';
import { saverFor } from './editing.js';

const APP = `<script>
  import { clicks } from './clicks.svelte.js';
  let items = $state.raw([]);
  const twice = $derived(clicks.count * 2);
  $effect(() => {
    $inspect.trace();
    window.seen = twice;
  });
  function add() {
    items.push(1);
    clicks.count++;
  }
</script>
<button onclick={add}>Add</button>
<p>{items.length}</p>
{#if twice}<b>{twice}</b>{/if}
`;
const CLICKS = 'export const clicks = $state({ count: 0 });\n';

const comment = (text) => text.replace('<script>', '<script>\n  // A note.');
const code = (text) => text.replace('<script>', '<script>\n  void 0;');
const fix = (text) => text.replace('$state.raw', '$state');

let browser;
beforeAll(async () => void (browser = await launchChromium()));
afterAll(() => browser.close());

async function newWindow() {
  const context = await browser.createBrowserContext();
  onTestFinished(() => context.close());
  return context;
}

async function start({ source = APP, options } = {}) {
  const root = project({ 'App.svelte': source, 'clicks.svelte.js': CLICKS });
  const server = await serve(root, { options, logLevel: 'silent' });
  const app = await openApp(await newWindow(), server.url);
  return {
    ...app,
    url: server.url,
    save: saverFor(server, root, app),
    /** Saves a text that the page cannot load, and then one that it can. */
    async saveAfterMistake(mistake, edit) {
      const good = readFileSync(join(root, 'App.svelte'), 'utf8');
      writeFileSync(join(root, 'App.svelte'), mistake(good));
      let hasFailed = false;
      app.page.on('console', (message) => (hasFailed ||= /Failed to reload/.test(message.text())));
      server.server.watcher.emit('change', join(root, 'App.svelte'));
      await expect
        .poll(async () => hasFailed || (await app.page.$('vite-error-overlay')))
        .toBeTruthy();
      await this.save('App.svelte', edit(good));
    },
    click: () => app.page.click('button'),
    /** Each finding's rule, its first line and its count. */
    findings: async (settings) =>
      findingsOf(await app.trace(), settings).map(
        ({ rule, places, count }) => `${rule} ${places[0].location.line} ×${count}`,
      ),
    async file() {
      const path = join(root, 'app.runetrace');
      writeFileSync(path, await app.text());
      return path;
    },
    async openPanel() {
      const page = await (await newWindow()).newPage();
      await page.setViewport({ width: 1280, height: 800 });
      await page.goto(`${server.url}__runescope/`);
      return drive(page);
    },
  };
}

test('a finding follows its line through saves, and goes when it is fixed', async () => {
  const app = await start();
  await app.click();
  expect(await app.findings()).toEqual(['lost-mutation 10 ×1']);

  await app.save('App.svelte', comment);
  await app.save('App.svelte', comment);
  expect(await app.findings()).toEqual(['lost-mutation 12 ×1']);
  await app.click();
  expect(await app.findings()).toEqual(['lost-mutation 12 ×2']);

  await app.save('App.svelte', code);
  await app.click();
  expect(await app.findings()).toEqual(['lost-mutation 13 ×1']);
  expect((await runescope(['report', await app.file(), '--fail-on', 'warning'])).code).toBe(1);

  const { end } = await app.trace();
  await app.save('App.svelte', fix);
  expect(await app.findings()).toEqual([]);
  expect(await app.findings({ codeAt: end })).toEqual(['lost-mutation 13 ×1']);
  await app.save('clicks.svelte.js', (text) => `void 0;\n${text}`);
  expect(await runescope(['report', await app.file(), '--fail-on', 'hint'])).toMatchObject({
    code: 0,
    stderr: expect.stringContaining('1 earlier finding has not shown since App.svelte changed.'),
  });
  const shared = await app.page.evaluate(() =>
    window.__runescope.exportTrace({ source: false, values: false }),
  );
  expect(findingsOf(readTrace(shared))).toEqual([]);
});

test('a save that Svelte does not send to the page still moves lines, and can ignore a rule', async () => {
  const source = APP.replace(/\{#if.*/, '').replace('$inspect.trace();', '');
  const app = await start({ source });
  await app.click();
  await app.save('App.svelte', (text) => `\n\n${text}`);
  await app.click();
  const trace = await app.trace();
  expect(trace.created.filter(({ kind }) => kind === 'component')).toHaveLength(1);
  expect(await app.findings()).toEqual(['lost-mutation 12 ×2']);
  const { writes } = (await runescope(['why', await app.file(), 'clicks.count', '--json'])).json();
  expect(writes.at(-1).location).toMatchObject({ line: 13, column: 5 });

  const ignore = '</p> <!-- runescope-ignore lost-mutation -->';
  await app.save('App.svelte', (text) => text.replace('</p>', ignore));
  expect(await app.findings()).toEqual([]);
});

test('a place keeps its identity through a save that does not load', async () => {
  const app = await start();
  await app.click();
  await app.save('App.svelte', comment);
  await app.saveAfterMistake((text) => text.replace('items.push(1)', 'items.push(1'), comment);
  expect(await app.findings()).toEqual(['lost-mutation 12 ×1']);

  const missing = "<script>\n  import { nothing } from './clicks.svelte.js'; nothing();";
  await app.saveAfterMistake((text) => text.replace('<script>', missing), code);
  const { node, instances } = (
    await runescope(['why', await app.file(), 'twice', '--json'])
  ).json();
  expect(node.location.line).toBe(7);
  expect(instances).toHaveLength(
    (await app.trace()).created.filter(({ name }) => name === 'twice').length,
  );
  expect(instances.length).toBeGreaterThan(1);
});

test('a name and a line mean the code as it is, in the command line and MCP', async () => {
  const app = await start();
  await app.click();
  await app.save('App.svelte', (text) => code(code(fix(text))));
  await app.save('clicks.svelte.js', (text) => `void 0;\n${text}`);
  await app.click();
  const file = await app.file();

  for (const name of ['twice', 'App.svelte:6']) {
    const { node, instances } = (await runescope(['why', file, name, '--json'])).json();
    expect(node).toMatchObject({ name: 'twice', location: { line: 6 }, value: 2 });
    expect(instances).toHaveLength(3);
  }
  const names = graphAt(await app.trace()).nodes.map((node) => nameOf(node));
  expect(names.filter((name) => /^(clicks|twice)$/.test(name))).toEqual(['clicks', 'twice']);

  const client = new Client({ name: 'test', version: '1' });
  const args = [BIN, 'mcp', app.url];
  await client.connect(new StdioClientTransport({ command: process.execPath, args }));
  onTestFinished(() => client.close());
  const ask = async (name, input = {}) =>
    (await client.callTool({ name, arguments: input })).content[0].text;
  expect(await ask('findings')).toMatch(/No findings\.\s+1 earlier finding has not shown/);
  expect(await ask('why', { name: 'twice' })).toMatch(/twice {2}\$derived {2}App\.svelte:6:9/);
  expect((await ask('find_signal', { query: 'twice' })).match(/^twice .*/gm)).toEqual([
    'twice  $derived  App.svelte:6:9  = 2',
  ]);
});

test('the panel has one row for a place, and shows the code of the moment', async () => {
  const app = await start();
  const panel = await app.openPanel();
  for (const edit of [comment, code, code]) {
    await app.click();
    await app.save('App.svelte', edit);
  }
  await app.click();
  await panel.tab('Findings');
  await panel.sees('.finding-tags').toEqual(['lost-mutation App.svelte:13']);
  await panel.tab('Traces');
  await panel
    .sees('[aria-label="What to trace"] .chip')
    .toEqual([expect.stringContaining('App.svelte:9 ')]);
  await panel.tab('Hot spots');
  const spots = async () => (await panel.texts('.row .spot')).filter((it) => /^twice/.test(it));
  await expect.poll(spots).toEqual(['twice App.svelte:7']);
  await panel.click('.row .spot .name', 'twice');

  const line = (text) =>
    expect.poll(async () => (await panel.texts('.source-line')).find((it) => it.includes(text)));
  await panel.tab('Source');
  await line('const twice').toMatch(/ 7 const twice.* twice = 8 /);
  await app.save('App.svelte', (text) => code(fix(text)));
  await line('let items').toMatch(/^7 let items = \$state\(\[\]\); items = \[\]/);
  await line('const twice').toMatch(/ 8 const twice.* twice = 8 /);

  await panel.tab('Findings');
  await panel.sees('.tab-content h2').toEqual(['No problems found']);
  await panel.reads('.save-note').toContain('1 earlier finding has not shown since App.svelte');
  await panel.click('.save-note .link');
  await panel.sees('.finding-tags').toEqual(['lost-mutation App.svelte:13']);
  await panel.tab('Source');
  await line('let items').toMatch(/^6 let items = \$state\.raw/);

  await panel.page.focus('[role=tab]');
  await panel.keys(...Array(20).fill('['));
  await line('const twice').toMatch(/ 4 const twice.* twice = 0 /);

  await panel.keys('l');
  await panel.press('Clear the timeline');
  await panel.tab('Findings');
  await panel.sees('.tab-content :is(h2, .save-note)').toEqual(['No problems found']);
});

test('saving all day does not make the trace outgrow its buffer', async () => {
  const lines = Array.from({ length: 200 }, (_, i) => `  const f${i} = () => items.at(${i});`);
  const source = APP.replace('</script>', `${lines.join('\n')}\n</script>`);
  const app = await start({ source, options: { bufferMegabytes: 0.25 } });
  for (let i = 0; i < 25; i++) {
    if (i % 5 === 0) await app.save('clicks.svelte.js', (text) => `void 0;\n${text}`);
    else await app.save('App.svelte', i % 2 ? code : comment);
  }
  await app.click();
  // Older chunks are compressed, so it holds 2.5 times as much text.
  expect((await app.text()).length).toBeLessThan(2.5 * 0.25 * 2 ** 20);
  const trace = await app.trace();
  expect(trace.start).toBeGreaterThan(0);
  expect(trace.code.modulesAt(Infinity).map(({ file }) => file)).toEqual([
    'clicks.svelte.js',
    'App.svelte',
  ]);
  expect(graphAt(trace).nodes.filter((node) => nameOf(node) === 'clicks')).toHaveLength(1);
  expect(await app.findings()).toEqual(['lost-mutation 30 ×1']);
});
