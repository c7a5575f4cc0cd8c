// A pnpm workspace outside the checkout: an app, a linked package, and a library from the store.
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { launchChromium } from '../support/chromium.js';
import { runescope } from '../support/command-line.js';
import { openApp, repository } from '../support/dev-server.js';
import { lastCauses } from '../support/inspect-trace.js';
import { tallyLibrary, writeFiles } from '../support/projects.js';
import { installStack } from '../support/stacks.js';
import { startVite } from '../support/vite-process.js';
import { COUNTER, documented, node22, openPanel, run, why } from './host.js';

const INSTALL_MS = 600_000;

const FILES = {
  ...tallyLibrary('tarballs/tally'),
  'packages/ui/src/Counter.svelte': COUNTER,
  'apps/shop/vite.config.js': documented('vite.config.js'),
  'apps/shop/index.html':
    '<link rel="icon" href="data:,"><script type="module" src="/src/main.js"></script>',
  'apps/shop/src/main.js': `import { mount } from 'svelte';
    import App from './App.svelte';
    window.app = mount(App, { target: document.body });`,
  'apps/shop/src/App.svelte': `<script>
      import { Badge, Tally } from 'tally';
      import Counter from 'ui/Counter.svelte';
      const tally = new Tally();
    </script>
    <button id="tally" onclick={() => tally.add()}><Badge n={tally.count} /></button>
    <Counter />`,
};

/** The built package, without the script that would build it again. */
function copyRunescope(folder) {
  const manifest = JSON.parse(fs.readFileSync(join(repository, 'package.json'), 'utf8'));
  writeFiles(folder, { 'package.json': { ...manifest, scripts: {} } });
  for (const name of manifest.files.filter((pattern) => !pattern.startsWith('!'))) {
    fs.cpSync(join(repository, name), join(folder, name), { recursive: true });
  }
}

describe.skipIf(!node22)('a pnpm workspace', () => {
  let workspace, root, pnpm, server, browser, app;

  beforeAll(async () => {
    const stack = installStack('pnpm');
    pnpm = (cwd, ...args) =>
      run(cwd, node22, join(stack, 'node_modules/pnpm/bin/pnpm.mjs'), ...args);
    workspace = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'runescope-pnpm-')));
    root = join(workspace, 'apps/shop');
    fs.cpSync(join(repository, 'tests/compat/stacks/pnpm/workspace'), workspace, {
      recursive: true,
    });
    const folders = { storeDir: join(stack, 'store'), cacheDir: join(stack, 'cache') };
    for (const [name, folder] of Object.entries(folders)) {
      fs.appendFileSync(
        join(workspace, 'pnpm-workspace.yaml'),
        `${name}: ${JSON.stringify(folder)}\n`,
      );
    }
    writeFiles(workspace, FILES);
    copyRunescope(join(workspace, 'tarballs/runescope'));
    const tarballs = [];
    for (const name of ['runescope', 'tally']) {
      tarballs.push(join(workspace, 'tarballs', `${name}.tgz`));
      await pnpm(join(workspace, 'tarballs', name), 'pack', '--out', tarballs.at(-1));
    }
    await pnpm(workspace, 'install', '--frozen-lockfile');
    await pnpm(root, 'add', '--save-dev', '--prefer-offline', ...tarballs);

    server = await startVite(root);
    browser = await launchChromium();
    app = await openApp(browser, server.url);
    for (const id of ['#more', '#tally']) await app.page.click(id);
  }, INSTALL_MS);

  afterAll(async () => {
    await browser?.close();
    await server?.close();
    if (workspace) fs.rmSync(workspace, { recursive: true, force: true, maxRetries: 5 });
  });

  test("a linked package is the user's own code, at its path from the app", async () => {
    const file = '../../packages/ui/src/Counter.svelte';
    expect(await why(root, app.page, 'total')).toContain(
      `count 0 → 1 at ${file}:7:34, by click on button "0"`,
    );
    expect(await app.text()).toContain(JSON.stringify(COUNTER));
    expect(app.messages).toEqual([]);
  });

  test('a library is named from its package on, and no path names the store or the machine', async () => {
    expect(fs.realpathSync(join(root, 'node_modules/tally'))).toContain('.pnpm');
    expect(lastCauses(await app.trace(), '{n}')).toEqual([
      'Tally.count 0 → 1 at node_modules/tally/tally.svelte.js:3',
    ]);
    const text = await app.text();
    expect(text).not.toContain('.pnpm');
    expect(text).not.toContain(basename(workspace));
  });

  test('the panel is at the address that Vite prints', async () => {
    const [, url] = /Runescope: (\S+)/.exec(server.log());
    const panel = await openPanel(browser, url);
    await panel.reads('body').toMatch(/total[^]*2/);
  });

  test("doctor passes in the app, and elsewhere gives pnpm's commands", async () => {
    expect(await pnpm(root, 'exec', 'runescope', 'doctor')).toMatch(
      /^(ok .*\n)+\nRunescope is ready/,
    );
    expect((await runescope(['doctor', workspace])).stdout).toMatch(
      /is the root of a workspace.*\n +Run this in your app's folder/,
    );
    // pnpm's launchers set NODE_PATH, which an import does not follow.
    const env = { NODE_PATH: join(root, 'node_modules') };
    const { stdout } = await runescope(['doctor', join(workspace, 'packages/ui')], { env });
    expect(stdout).toMatch(/Vite is not installed.\n +Run pnpm install, or pnpm add -D vite@8/);
    expect(stdout).toContain('Runescope is not installed in this project.');
  });
});
