import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { whyJson } from '../../shared/analysis/json.ts';
import { lookUp } from '../../shared/analysis/lookup.ts';
import { readTrace } from '../../shared/model/read-trace.ts';
import { matchers, parseTrace, record } from '../../testing/index.ts';
import { saverFor } from '../saves/editing.js';
import { openApp, repository } from '../support/dev-server.js';
import { project, serve } from '../support/projects.js';
import { sharedBrowser, sharedServer } from '../support/shared.js';
import { asPrinted } from '../support/json.js';

expect.extend(matchers);

const ACTIONS = 'key branch show rekey add component element snippet attachment parent derived';
const read = (name) => readFileSync(join(repository, 'tests/fixtures/recreated', name), 'utf8');
const FILES = Object.fromEntries(
  ['App.svelte', 'Child.svelte', 'Other.svelte'].map((name) => [name, read(name)]),
);

const act = (page, name) => page.evaluate((action) => void window.act[action](), name);
const summary = ({ what, location, causes }) =>
  [what, location.line, ...new Set(causes.map(({ write }) => write.signal))].join(' ');

describe.each([
  ['Svelte', {}],
  ['async Svelte', { experimental: { async: true } }],
])('in %s', (_, compilerOptions) => {
  let text, trace;
  const why = (name) => asPrinted(whyJson(trace, lookUp(trace, name)));

  test('the app is recorded, with a hot update at its end', async () => {
    const root = project(FILES);
    const server = await serve(root, { compilerOptions });
    const app = await openApp(await sharedBrowser(), server.url);
    const { page } = app;
    for (const name of [...ACTIONS.split(' '), 'outro']) await act(page, name);
    await page.waitForSelector('#faded0', { hidden: true });
    await page.evaluate(() => window.settle(1));
    await act(page, 'promise');
    await page.waitForSelector('#wait');
    await page.evaluate(() => window.settle(2));
    await saverFor(server, root, app)('Child.svelte', (old) => old.replace('Upper', 'Lower'));
    text = await app.text();
    trace = readTrace(text);
    expect(app.messages).toEqual([]);
    await page.close();
  });

  test.each([
    ['$effect@Child.svelte', ['key 53 id, replaced', 'hot-update 1, replaced']],
    ['upper', ['key 53 id, replaced', 'hot-update 1, replaced']],
    ['{upper}', ['key 53 id, replaced', 'hot-update 1, replaced']],
    ["{@attach paint('off')}", ['branch 54 on']],
    ["{@attach paint('shown')}", ['branch 55 shown']],
    ['{@attach paint(row)}', ['list 56 rows, replaced', 'list 56 rows.length']],
    ['$effect@Other.svelte', ['component 57 Chosen']],
    ["{@attach paint('element')}", ['element 58 tag, replaced']],
    ["{@attach paint('two')}", ['snippet 59 first']],
    ['{@attach paint(colour)}', ['function 60 colour, replaced']],
    ["{@attach paint('faded')}", ['key 61 faded, replaced']],
    ["{@attach paint('wait')}", ['branch 62 promise']],
    ['{value}', ['branch 62 value', 'branch 62 promise value']],
    ['App.svelte:30', ['rerun 28 outer, replaced']],
    ['inner', ['rerun 23 owned, replaced']],
  ])('%s says what made it anew', (name, expected) => {
    const runs = why(name).runs.filter(({ recreated }) => recreated);
    const found = runs.map(
      ({ recreated }) => summary(recreated) + (recreated.replaced ? ', replaced' : ''),
    );
    expect([
      ...new Set(found.map((line) => line.replace(/ rows\[2\]| rows \(keys\)/g, ''))),
    ]).toEqual(expected);
    for (const run of runs)
      expect([run.reason, run.causes]).toEqual(['first', run.recreated.causes]);
  });

  test.each([
    ['$effect@Child.svelte', ['key 53 id', 'component 57 Chosen', 'hot-update 1']],
    ['Child', ['key 53 id', 'component 57 Chosen', 'hot-update 1']],
    ["{@attach paint('on')}", ['branch 54 on']],
    ['{@attach paint(row)}', ['list 56 rows']],
    ['{@attach paint(colour)}', ['function 60 colour']],
    ["{@attach paint('faded')}", ['key 61 faded']],
    ["{@attach paint('wait')}", ['branch 62 value', 'branch 62 promise value']],
    ['App.svelte:30', ['rerun 28 outer']],
    ['inner', ['rerun 23 owned']],
  ])('%s says what destroyed it', (name, expected) => {
    expect([...new Set(why(name).destroyed.map(summary))]).toEqual(expected);
  });

  test('nothing of the mount was re-created', () => {
    for (const name of ['upper', '{@attach paint(row)}', "{@attach paint('wait')}"]) {
      expect(why(name).runs[0]).toMatchObject({ reason: 'first', causes: [] });
      expect(why(name).runs[0].recreated).toBeUndefined();
    }
  });

  test('`why` tells it, and the timeline’s text is as it was', async () => {
    const replay = await parseTrace(text);
    const sections = replay.why('App.svelte:30').split('\n\n').slice(1);
    const write = '    outer 0 → 1 at App.svelte:43:19, by other code';
    expect(sections.map((section) => section.split('\n').slice(1))).toEqual([
      ['  First run.'],
      ['  Destroyed when $effect: reads outer at App.svelte:28:3 ran again', write],
      ['  Re-created when $effect: reads outer at App.svelte:28:3 ran again', write],
    ]);
    expect(replay.toText({ positions: false })).toMatch(/^ +run \$effect$/m);
    expect(replay.toText()).not.toMatch(/because of id +Child/);
    expect(() => expect(replay).not.toHaveBeenTornDown("{@attach paint('on')}")).toThrow(
      /by \{#if on\} .*App.svelte:54:1, which switched branch\n +on true → false/,
    );
  });
});

describe('where the mount is not in the trace', () => {
  let page;
  beforeAll(async () => {
    const [browser, server] = await Promise.all([sharedBrowser(), sharedServer()]);
    ({ page } = await openApp(browser, `${server.url}recreated/`));
    return () => page.close();
  });

  test('a recorded action still has the cause', async () => {
    const replay = await record(page, () => act(page, 'key'));
    expect(replay.causes('$effect@Child.svelte')).toMatchObject([
      { write: { signal: 'id', from: 1, to: 2 }, through: ['key'] },
    ]);
    expect(replay).toHaveRunBecauseOf('$effect@Child.svelte', 'id', { to: 2 });
    expect(replay).toHaveRunBecauseOf('$effect@Child.svelte', 'key');
    expect(replay.runs('upper').at(-1).recreated.replaced).toBe(true);
    expect(replay.why('$effect@Child.svelte')).toContain('Re-created when {#key key}');
  });

  test('each of many new rows lists only the first of the writes behind them', async () => {
    const replay = await record(page, () => act(page, 'fill'));
    const { causes, recreated } = replay.runs('{@attach paint(row)}').at(-1);
    expect(causes).toHaveLength(10);
    expect(recreated.moreCauses).toBeGreaterThan(0);
  });

  test('a promise that settles is the cause of its branch', async () => {
    const replay = await record(page, () => page.evaluate(() => window.settle(5)));
    expect(replay.causes('{value}')).toMatchObject([{ write: { signal: 'value', to: 5 } }]);
  });
});
