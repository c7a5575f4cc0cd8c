// Older pairs of Svelte and Vite. All other tests run on the latest of each.
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { collectionCallOf } from '../../shared/analysis/collection-calls.ts';
import { lookUp } from '../../shared/analysis/lookup.ts';
import { writesOf } from '../../shared/analysis/state-writes.ts';
import { findingsOf } from '../../shared/findings/index.ts';
import { locationOf } from '../../shared/model/names.ts';
import { ANSWERS, asyncForForks, openActing } from '../support/answers.js';
import { proveForks, proveListCauses } from '../support/answers.js';
import { launchChromium } from '../support/chromium.js';
import { openApp, repository, serveApps } from '../support/dev-server.js';
import { proveExactGraph } from '../support/exact-graph.js';
import { lastCauses, lineOf, nodeOf } from '../support/inspect-trace.js';
import { CAUSES, nodeRows, NODES } from '../support/kitchen-sink.js';
import { provePageOrder } from '../support/page-order.js';
import { TALLY_APP, tallyLibrary } from '../support/projects.js';
import { codeAtBreakpoint } from '../support/source-maps.js';
import { projectOn, toolsOf } from '../support/stacks.js';

const SINK = 'tests/fixtures/kitchen-sink';

/** Syntax that an older Svelte refuses, and the name or button that goes with it. */
const NEWER_SYNTAX = [
  { since: 29, code: '{@attach () => void count}', row: '{@attach () => void count}' },
  { since: 25, code: 'double = 99', standIn: 'count = 99', row: 'override' },
];

let browser;
beforeAll(async () => void (browser = await launchChromium()));
afterAll(() => browser.close());

describe.each([14, 25, 36, 44, 61])('Svelte 5.%i', (minor) => {
  const lacking = NEWER_SYNTAX.filter(({ since }) => minor < since);
  const supported = (rows) => rows.filter(([first]) => !lacking.some(({ row }) => row === first));
  let project, recorded, plain;

  beforeAll(async () => {
    project = projectOn(`svelte-5.${minor}`, SINK, {
      'App.svelte': lacking.reduce(
        (source, { code, standIn = '' }) => source.replace(code, standIn.padEnd(code.length)),
        readFileSync(join(repository, SINK, 'App.svelte'), 'utf8'),
      ),
      'package.json': { type: 'module', dependencies: { svelte: '5', tally: '1.0.0' } },
      'headless/App.svelte': `<script>import Clock from './Clock.svelte'; let shown = $state(true);</script>
        <button onclick={() => (shown = false)}>hide</button>{#if shown}<Clock />{/if}`,
      'headless/Clock.svelte': '<script>let now = $state(0);</script>',
      'library/App.svelte': TALLY_APP,
      ...tallyLibrary('node_modules/tally'),
    });
    const { root } = project;
    cpSync(join(repository, 'tests/fixtures/collections'), join(root, 'collections'), {
      recursive: true,
    });
    cpSync(join(repository, 'tests/fixtures/random-graph'), join(root, 'random'), {
      recursive: true,
    });
    cpSync(join(repository, 'tests/fixtures/page-order'), join(root, 'order'), { recursive: true });
    cpSync(join(repository, ANSWERS), root, { recursive: true });
    const tools = await toolsOf(root);
    // These compilers leave some types in, with the printer that they install today.
    const preprocess = minor < 36 ? tools.vitePreprocess({ script: true }) : undefined;
    recorded = await serveApps(root, {
      tools,
      preprocess,
      dynamicCompileOptions: asyncForForks,
      optimizeDeps: { include: ['tally'] },
    });
    plain = await serveApps(root, { tools, preprocess, options: false });
  });

  afterAll(async () => {
    await Promise.all([recorded?.close(), plain?.close()]);
    project?.remove();
  });

  async function traceAfter(path, ...selectors) {
    const app = await openApp(browser, recorded.url + path);
    for (const selector of selectors) await app.page.click(selector);
    return app.trace().finally(() => app.page.close());
  }

  test('on random graphs, edges and causes are those of Svelte, also after a pause', async () => {
    const pages = {
      recorded: (await openApp(browser, `${recorded.url}random/`)).page,
      plain: (await openApp(browser, `${plain.url}random/`)).page,
    };
    const throws = minor >= 36;
    await proveExactGraph({ ...pages, throws, numRuns: 50 });
    await proveExactGraph({ ...pages, throws, numRuns: 15, pause: true });
    await Promise.all(Object.values(pages).map((page) => page.close()));
  });

  test('a node has its name, kind, component and position', async () => {
    const trace = await traceAfter('');
    expect(trace.header.svelte).toMatch(`5.${minor}.`);
    const nodes = nodeRows(trace);
    for (const row of supported(NODES)) expect.soft(nodes).toContainEqual(row);
    expect(lineOf(nodeOf(trace, 'Child').origin?.location)).toBe('App.svelte:55');
  });

  test('components are in the order of the page', async () => {
    const app = await openApp(browser, `${recorded.url}order/`);
    await provePageOrder(app).finally(() => app.page.close());
  });

  test('a run has its cause', async () => {
    for (const [button, reaction, cause] of supported(CAUSES)) {
      expect.soft(lastCauses(await traceAfter('', `#${button}`), reaction)).toEqual([cause]);
    }
  });

  test('a collection goes by its variable, and each call is one line', async () => {
    const app = await openApp(browser, `${recorded.url}collections/`);
    await app.page.evaluate(() => {
      window.made.prices.set('tea', 4).clear();
      window.made.cart.coupons.add(7);
      window.made.when.setHours(11);
    });
    const trace = await app.trace();
    await app.page.close();
    const writes = ['prices', 'coupons', 'when'].flatMap((name) =>
      writesOf(trace, lookUp(trace, name)),
    );
    expect(writes.map((write) => collectionCallOf(write).text)).toEqual([
      'prices.get("tea") 3 → 4',
      'prices.clear() 2 removed',
      'Cart.coupons.add(7)',
      'when 10:00 → 11:00',
    ]);
  });

  test('a component that renders nothing still ends', async () => {
    expect(nodeOf(await traceAfter('headless/', 'button'), 'Clock').destroyedAt).not.toBe(Infinity);
  });

  test('a pre-bundled library has names and positions', async () => {
    const trace = await traceAfter('library/', 'button');
    expect(lastCauses(trace, '{n}')).toEqual([
      'Tally.count 0 → 1 at node_modules/tally/tally.svelte.js:3',
    ]);
    expect(lineOf(locationOf(nodeOf(trace, '{n}')))).toBe('node_modules/tally/Badge.svelte:2');
    expect(findingsOf(trace)).toEqual([]);
    const { file } = recorded.server.environments.client.depsOptimizer.metadata.optimized.tally;
    const [code, map] = [file, `${file}.map`].map((path) => readFileSync(path, 'utf8'));
    expect(codeAtBreakpoint({ code, map }, 'tally.svelte.js', 3)).toMatch(/^add\(\)/);
  });

  test('a list whose page is reset by an effect has a cause for each run', async () => {
    const app = await openActing(browser, `${recorded.url}pages/`);
    await proveListCauses(app, minor >= 44);
    await app.page.close();
  });

  if (minor >= 42) {
    test('a fork has its own outcome, beside others', async () => {
      const app = await openActing(browser, `${recorded.url}forks/`);
      await proveForks(app);
      await app.page.close();
    });
  }

  if (minor >= 36) return;
  test('the panel says what this Svelte lacks', async () => {
    const app = await openApp(browser, recorded.url);
    const panel = await browser.newPage();
    await panel.goto(`${recorded.url}__runescope/`);
    await expect
      .poll(() => panel.evaluate(() => document.body.innerText))
      .toMatch(new RegExp(`With Svelte 5.${minor}.*no async deriveds`));
    await Promise.all([panel.close(), app.page.close()]);
  });
});
