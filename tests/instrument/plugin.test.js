import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { svelte } from '@sveltejs/vite-plugin-svelte';
import { runescope } from 'runescope/vite';
import { build, createLogger } from 'vite';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { isLibrary } from '../../shared/model/libraries.ts';
import { locationOf } from '../../shared/model/names.ts';
import { caveatsOf } from '../../shared/text/caveats.ts';
import { launchChromium } from '../support/chromium.js';
import { openApp, repository } from '../support/dev-server.js';
import { lastCauses, lineOf, nodeOf } from '../support/inspect-trace.js';
import { project, serve, TALLY_APP, tallyLibrary } from '../support/projects.js';

const sink = 'tests/fixtures/kitchen-sink';
let browser;

beforeAll(async () => void (browser = await launchChromium()));
afterAll(() => browser.close());

test('a pre-bundled library has names and positions, and edges run through it', async () => {
  const folder = project({
    'package.json': { type: 'module', dependencies: { tally: '1.0.0' } },
    ...tallyLibrary('node_modules/tally'),
    'App.svelte': TALLY_APP,
  });
  const { url } = await serve(folder);
  const app = await openApp(browser, url);
  await app.page.click('button');
  const loaded = await app.page.evaluate(() =>
    performance.getEntriesByType('resource').map(({ name }) => name),
  );
  expect(loaded.filter((name) => name.includes('tally'))).toEqual([
    expect.stringContaining('/deps/tally.js'),
  ]);
  const trace = await app.trace();
  expect(lastCauses(trace, '{n}')).toEqual([
    'Tally.count 0 → 1 at node_modules/tally/tally.svelte.js:3',
  ]);
  expect(lineOf(locationOf(nodeOf(trace, '{n}')))).toBe('node_modules/tally/Badge.svelte:2');
  expect(isLibrary(nodeOf(trace, 'Tally.count'))).toBe(true);
  expect(lineOf(nodeOf(trace, 'Tally.count').writes[0].origin.location)).toBe('App.svelte:4');
});

test('a Svelte that lacks a seam runs unpatched, and the terminal and the panel say so', async () => {
  const folder = project({
    'package.json': { type: 'module' },
    'App.svelte': '<script>let n = $state(0);</script><button onclick={() => n++}>{n}</button>',
  });
  const copy = join(folder, 'node_modules/svelte');
  cpSync(join(repository, 'node_modules/svelte'), copy, { recursive: true });
  const runtime = join(copy, 'src/internal/client/runtime.js');
  const renamed = readFileSync(runtime, 'utf8').replace(
    'export function update_reaction(',
    'export { run_reaction as update_reaction };\nconst update_reaction = run_reaction;\nfunction run_reaction(',
  );
  writeFileSync(runtime, renamed);
  const { version } = JSON.parse(readFileSync(join(copy, 'package.json'), 'utf8'));

  const warnings = [];
  const customLogger = { ...createLogger('silent'), warn: (message) => warnings.push(message) };
  const { url } = await serve(folder, { customLogger });
  const app = await openApp(browser, url);
  await app.page.click('button');
  expect(await app.page.$eval('button', (button) => button.textContent)).toBe('1');
  expect(caveatsOf(await app.trace())).toEqual([expect.stringMatching('The trace is empty')]);
  expect(warnings.filter((text) => text.includes('runescope'))).toEqual([
    expect.stringContaining(`Svelte ${version} lacks what Runescope needs: update_reaction.`),
  ]);
  const panel = await browser.newPage();
  await panel.goto(`${url}__runescope/`);
  const text = () => panel.evaluate(() => document.body.innerText);
  await expect.poll(text).toContain('update_reaction');
  expect(await text()).toContain(version);
});

test('the plugin may stand before svelte()', async () => {
  const plugins = (mountApp) => [runescope(), svelte({ configFile: false, onwarn() {} }), mountApp];
  const app = await openApp(browser, (await serve(sink, { plugins })).url);
  await app.page.click('#cart');
  expect(lastCauses(await app.trace(), 'Cart.total')).toEqual([
    'Cart.prices [] → [5] at cart.svelte.ts:10',
  ]);
});

test('modules for the server are untouched', async () => {
  const forServer = async (options) => {
    const { ssr } = (await serve(sink, { options })).server.environments;
    const files = ['/App.svelte', '/cart.svelte.ts', '/plain.ts'];
    return Promise.all(
      files.map(async (file) =>
        (await ssr.transformRequest(file)).code.replace(/scratch\/t-\w+|\?v=\w+/g, ''),
      ),
    );
  };
  expect(await forServer({})).toEqual(await forServer(false));
});

test('vite build gives the same output with the plugin as without', async () => {
  const built = async (...plugins) => {
    const { output } = await build({
      root: join(repository, sink),
      configFile: false,
      logLevel: 'silent',
      plugins: [svelte({ configFile: false }), ...plugins],
      build: {
        write: false,
        rolldownOptions: {
          input: join(repository, sink, 'App.svelte'),
          preserveEntrySignatures: 'strict',
        },
      },
    });
    return output.map(({ code }) => code).join('');
  };
  const plain = await built();
  expect(plain).toContain('override');
  expect(await built(runescope())).toBe(plain);
});

test('a wrong option is named', () => {
  expect(() => runescope({ bufferMegabytes: 'lots' })).toThrow(
    'The option "bufferMegabytes" must be a number above 0 and at most 400, but is "lots"',
  );
  expect(() => runescope({ includeInBuild: 'true' })).toThrow(
    'must be true or false, but is "true"',
  );
  expect(() => runescope(null)).toThrow('The options must be an object');
  expect(() => runescope({ pause: true })).toThrow('There is no option "pause"');
  expect(() => runescope({ disabledRules: ['loop'] })).toThrow('There is no rule "loop"');
});
