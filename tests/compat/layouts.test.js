// Where Svelte and its libraries are installed, and how many times.
import { cpSync, readFileSync, symlinkSync } from 'node:fs';
import { join, win32 } from 'node:path';
import { runescope } from 'runescope/vite';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { fileOf, projectPath } from '../../instrument/vite/paths.ts';
import { launchChromium } from '../support/chromium.js';
import { openApp, repository } from '../support/dev-server.js';
import { lastCauses } from '../support/inspect-trace.js';
import { project, serve, TALLY_APP, tallyLibrary } from '../support/projects.js';
import { projectOn, toolsOf } from '../support/stacks.js';

let browser;
beforeAll(async () => void (browser = await launchChromium()));
afterAll(() => browser.close());

test("pnpm's store is patched, and is not named in positions", async () => {
  const { version } = JSON.parse(
    readFileSync(join(repository, 'node_modules/svelte/package.json')),
  );
  const stored = {
    svelte: `node_modules/.pnpm/svelte@${version}/node_modules/svelte`,
    tally: `node_modules/.pnpm/tally@1.0.0_svelte@${version}/node_modules/tally`,
  };
  const root = project({
    'package.json': { type: 'module', dependencies: { svelte: version, tally: '1.0.0' } },
    'App.svelte': TALLY_APP,
    ...tallyLibrary(stored.tally),
  });
  cpSync(join(repository, 'node_modules/svelte'), join(root, stored.svelte), { recursive: true });
  const link = (to, from) => symlinkSync(join(root, to), join(root, from), 'junction');
  link(stored.svelte, 'node_modules/svelte');
  link(stored.tally, 'node_modules/tally');
  link(stored.svelte, `${stored.tally}/../svelte`);

  const { url } = await serve(root, { optimizeDeps: { include: ['tally'] } });
  const app = await openApp(browser, url);
  await app.page.click('button');
  expect(lastCauses(await app.trace(), '{n}')).toEqual([
    'Tally.count 0 → 1 at node_modules/tally/tally.svelte.js:3',
  ]);
});

const counter = (name) =>
  `<script>let ${name} = $state(0);</script>\n<button id="${name}" onclick={() => ${name}++}>{${name}}</button>`;

test('a component that a plugin makes, with no file, has its name', async () => {
  const root = project({
    'App.svelte': "<script>import Star from '~icons/star.svelte';</script><Star />",
  });
  const icons = {
    name: 'icons',
    enforce: 'pre',
    resolveId: (id) => (id.startsWith('~icons/') ? id : undefined),
    load: (id) => (id.startsWith('~icons/') ? '<b>*</b>' : undefined),
  };
  const optimizeDeps = { exclude: ['~icons/star.svelte'] };
  const { url } = await serve(root, { extraPlugins: [icons], optimizeDeps });
  const nodes = [...(await (await openApp(browser, url)).trace()).nodes.values()];
  const components = nodes.filter(({ kind }) => kind === 'component');
  expect(components.map(({ name }) => name)).toEqual(['App', 'star']);
});

test('two copies of Svelte on one page record into one trace', async () => {
  const old = projectOn('svelte-5.25', undefined, { 'App.svelte': counter('guest') });
  onTestFinished(old.remove);
  const guest = await serve(old.root, { tools: await toolsOf(old.root) });
  const host = await serve(project({ 'App.svelte': counter('host') }));
  const app = await openApp(browser, host.url);
  await app.page.addScriptTag({ type: 'module', url: `${guest.url}mount-app.js` });
  for (const id of ['#guest', '#host', '#guest']) await app.page.locator(id).click();
  const trace = await app.trace();
  expect(lastCauses(trace, '{host}')).toEqual(['host 0 → 1 at App.svelte:2']);
  expect(lastCauses(trace, '{guest}')).toEqual(['guest 1 → 2 at App.svelte:2']);
  expect(app.messages).toEqual([]);
});

test('Svelte is patched where it is not pre-bundled', async () => {
  const root = project({ 'App.svelte': counter('count') });
  const { url } = await serve(root, { optimizeDeps: { exclude: ['svelte'] } });
  const app = await openApp(browser, url);
  await app.page.click('button');
  expect(lastCauses(await app.trace(), '{count}')).toEqual(['count 0 → 1 at App.svelte:2']);
});

test.each([
  ['C:\\My App\\src\\App.svelte', 'src/App.svelte'],
  ['c:/My App/src/App.svelte?t=1', 'src/App.svelte'],
  ['C:\\packages\\ui\\Tab.svelte', '../packages/ui/Tab.svelte'],
  ['D:\\packages\\ui\\Tab.svelte', '../Tab.svelte'],
  [
    'C:\\My App\\node_modules\\.pnpm\\ui@1\\node_modules\\ui\\Tab.svelte',
    'node_modules/ui/Tab.svelte',
  ],
])('on Windows, %s is named %s', (id, name) => {
  expect(projectPath('C:/My App', fileOf(id, win32), win32)).toBe(name);
});

test('a host may bring another major of Vite than the one that Runescope imports', async () => {
  const old = projectOn('svelte-5.25', undefined, { 'App.svelte': counter('count') });
  onTestFinished(old.remove);
  const { url } = await serve(old.root, { tools: { ...(await toolsOf(old.root)), runescope } });
  const app = await openApp(browser, url);
  await app.page.click('button');
  expect(lastCauses(await app.trace(), '{count}')).toEqual(['count 0 → 1 at App.svelte:2']);
});
