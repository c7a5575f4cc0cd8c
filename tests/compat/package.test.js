// The package as a user gets it: installed by npm, into a project outside the checkout.
import { exec } from 'node:child_process';
import { hash } from 'node:crypto';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { Client } from '@modelcontextprotocol/sdk/client/index.js';
import { StdioClientTransport } from '@modelcontextprotocol/sdk/client/stdio.js';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { launchChromium } from '../support/chromium.js';
import { savedTrace } from '../support/command-line.js';
import { openApp, repository } from '../support/dev-server.js';
import { writeFiles } from '../support/projects.js';
import { shellEnv, startVite } from '../support/vite-process.js';

/** For a git URL, npm installs all that the repository needs, and builds it. */
const INSTALL_MS = 900_000;

const manifestOf = (folder) => JSON.parse(fs.readFileSync(join(folder, 'package.json'), 'utf8'));
const asHere = (name) => [name, manifestOf(join(repository, 'node_modules', name)).version];
const TOOLS = [
  '@sveltejs/vite-plugin-svelte',
  '@types/node',
  'jsdom',
  'svelte',
  'typescript',
  'vite',
  'vitest',
];

const FILES = {
  'package.json': { type: 'module', devDependencies: Object.fromEntries(TOOLS.map(asHere)) },
  'tsconfig.json': {
    compilerOptions: { module: 'nodenext', strict: true, skipLibCheck: true, noEmit: true },
  },
  'vite.config.ts': `import { svelte } from '@sveltejs/vite-plugin-svelte';
    import { defineConfig } from 'vitest/config';
    export default defineConfig({
      plugins: [svelte()],
      resolve: { conditions: ['browser'] },
      test: { environment: 'jsdom' },
    });`,
  'index.html': '<link rel="icon" href="data:,"><script type="module" src="/main.js"></script>',
  'main.js': `import { mount } from 'svelte';
    import App from './App.svelte';
    window.app = mount(App, { target: document.body });`,
  'App.svelte': `<script>
    let apples = $state(1);
    const halves = $derived(apples * 2);
    </script><button onclick={() => apples++}>{halves}</button>`,
  'Form.svelte':
    '<script>let form = $state();</script><form id="a" bind:this={form}></form>{!form}',
  'app.test.ts': `import { record } from 'runescope/testing';
    import { mount } from 'svelte';
    import { expect, test } from 'vitest';
    import App from './App.svelte';
    import Form from './Form.svelte';
    test('a click', async () => {
      mount(App, { target: document.body });
      const replay = await record(() => document.querySelector('button')?.click());
      expect(replay).toHaveRunBecauseOf('halves', 'apples', { from: 1, to: 2 });
    });
    test('a form, which is a proxy in jsdom', async () => {
      const replay = await record(() => void mount(Form, { target: document.body }));
      expect(replay.toText()).toContain('write form undefined → <form#a>');
    });`,
  // A type that failed to resolve would be `any`, and these lines would then have no error.
  'mistakes.ts': `import { loadTrace } from 'runescope/testing';
    import { runescope } from 'runescope/vite';
    // @ts-expect-error
    runescope({ paused: 1 });
    // @ts-expect-error
    (await loadTrace('')).graph().nodes[0].location?.row;`,
};

async function run(cwd, command) {
  const env = { ...shellEnv(), npm_config_prefer_offline: 'true', npm_config_audit: 'false' };
  const { stdout } = await promisify(exec)(command, { cwd, env }).catch((error) => {
    throw new Error(`${error.message}\n${error.stdout}`);
  });
  return stdout;
}

function copyCheckout(target, without) {
  const left = ['.git', '.cache', '.svelte-kit', 'node_modules', ...without];
  const filter = (path) => path === repository || !left.includes(basename(path));
  fs.cpSync(repository, target, { recursive: true, filter });
}

let browser, outside, root, installed, fromTarball;

beforeAll(async () => {
  outside = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'runescope-package-')));
  root = join(outside, 'app');
  installed = join(root, 'node_modules/runescope');
  const source = join(outside, 'source');
  copyCheckout(source, ['dist']);
  const settings = '-c user.name=test -c user.email=test@localhost -c commit.gpgsign=false';
  await run(source, `git init -q && git add -A && git ${settings} commit -qm test`);
  writeFiles(root, FILES);
  await run(root, `npm install --save-dev "git+${pathToFileURL(source)}"`);
  fs.rmSync(source, { recursive: true });

  // Packing builds if dist is stale, which must not happen under the other tests' feet.
  const packed = join(outside, 'packed');
  copyCheckout(packed, []);
  fs.symlinkSync(join(repository, 'node_modules'), join(packed, 'node_modules'), 'junction');
  const [{ filename }] = JSON.parse(await run(packed, 'npm pack --json'));
  fromTarball = join(outside, 'tarball-app');
  writeFiles(fromTarball, FILES);
  await run(fromTarball, `npm install --save-dev "${join(packed, filename)}"`);

  for (const app of [root, fromTarball]) await run(app, 'npx --no -- runescope init --yes');
  browser = await launchChromium();
}, INSTALL_MS);

afterAll(async () => {
  await browser?.close();
  fs.rmSync(outside, { recursive: true, force: true, maxRetries: 5 });
});

/** A hash of each of a package's own files, and whether it can be run. */
function contentsOf(folder) {
  const files = fs
    .readdirSync(folder, { recursive: true })
    .filter((name) => !name.startsWith('node_modules') && fs.statSync(join(folder, name)).isFile());
  const summary = (file) => [hash('sha1', fs.readFileSync(file)), fs.statSync(file).mode & 0o100];
  return Object.fromEntries(files.map((name) => [name, summary(join(folder, name))]));
}

test('npm pack gives the very files that a git URL installs', () => {
  expect(contentsOf(join(fromTarball, 'node_modules/runescope'))).toEqual(contentsOf(installed));
});

describe.each(['a git URL', 'the tarball'])('installed from %s, and set up by init', (source) => {
  test('the plugin records, the panel shows it, and the command explains it', async () => {
    const folder = source === 'the tarball' ? fromTarball : root;
    const server = await startVite(folder);
    onTestFinished(server.close);
    const app = await openApp(browser, server.url);
    await app.page.click('button');
    writeFiles(folder, { 'app.runetrace': await app.text() });
    expect(app.messages).toEqual([]);

    const panel = await browser.newPage();
    // A narrow tab starts without the list of signals.
    await panel.setViewport({ width: 1280, height: 760 });
    await panel.goto(`${server.url}__runescope/`);
    await expect.poll(() => panel.evaluate(() => document.body.innerText)).toMatch(/halves[^]*4/);
    await Promise.all([panel.close(), app.page.close()]);

    expect(await run(folder, 'npx --no -- runescope why app.runetrace halves')).toMatch(
      /apples 1 → 2 at App\.svelte:4/,
    );
    expect(await run(folder, 'npx --no -- runescope doctor')).not.toContain('problem');
  });
});

describe('installed from a git URL', () => {
  test('runescope mcp answers, with no SDK installed', async () => {
    expect(fs.readdirSync(join(root, 'node_modules'))).not.toContain('@modelcontextprotocol');
    const args = [join(installed, manifestOf(installed).bin.runescope), 'mcp', savedTrace('app')];
    const client = new Client({ name: 'test', version: '1' });
    await client.connect(new StdioClientTransport({ command: process.execPath, args }));
    onTestFinished(() => client.close());
    const { content } = await client.callTool({ name: 'why', arguments: { name: 'title' } });
    expect(content[0].text).toContain('count 1 → 2 at App.svelte:16:34');
  });

  test('the MCP entry that init wrote starts the server', async () => {
    const { mcpServers } = JSON.parse(fs.readFileSync(join(root, '.mcp.json'), 'utf8'));
    const client = new Client({ name: 'test', version: '1' });
    await client.connect(new StdioClientTransport({ ...mcpServers.runescope, cwd: root }));
    onTestFinished(() => client.close());
    expect((await client.listTools()).tools.map(({ name }) => name)).toContain('why');
  });

  test('the optional tools are not installed, and the add-on loads', async () => {
    const packages = fs.readdirSync(join(root, 'node_modules'));
    expect(packages.filter((name) => /^(puppeteer|playwright|electron|sv$)/.test(name))).toEqual(
      [],
    );
    const script =
      "import('./node_modules/runescope/dist/sv/index.js').then((addon) => console.log(addon.default.id))";
    expect((await run(root, `node -e "${script}"`)).trim()).toBe('runescope');
  });

  test('the testing API works under Vitest', async () => {
    expect(await run(root, 'npx --no vitest run')).toMatch(/Tests +2 passed/);
  });

  test('the types resolve', async () => {
    expect(await run(root, 'npx --no tsc')).toBe('');
  });

  test.each([
    ['extension', 'webextension-polyfill'],
    ['panel', 'preact'],
    ['standalone/mcp', '@modelcontextprotocol/server'],
    ['sv', 'acorn'],
  ])('dist/%s has the licences of what is bundled into it', (folder, library) => {
    const text = fs.readFileSync(
      join(installed, 'dist', folder, 'THIRD-PARTY-LICENSES.md'),
      'utf8',
    );
    expect(text).toContain(`## ${library} `);
  });
});
