// After `init`, a project's own tests still pass under the real Vitest, and so does one with our matchers.
import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runescope } from '../support/command-line.js';
import { repository } from '../support/dev-server.js';
import { project } from '../support/projects.js';
import { installRunescope } from '../support/stacks.js';
import { shellEnv } from '../support/vite-process.js';
import { filesOf } from './files.js';

const SVELTE = "import { svelte } from '@sveltejs/vite-plugin-svelte';\n";
const PLAIN = `${SVELTE}export default { plugins: [svelte()] };`;
const BROWSER = "resolve: { conditions: ['browser'] }";
const DOM = "environment: 'jsdom', setupFiles: './own-setup.js'";

const FILES = {
  'package.json': { type: 'module', devDependencies: { vitest: '4' } },
  'own-setup.js': 'globalThis.isSetUp = true;',
  'src/App.svelte': `<script>let n = $state(1); const twice = $derived(n * 2);</script>
    <button onclick={() => n++}>{twice}</button>`,
  'src/old.test.js': `import { expect, test } from 'vitest';
    test('old', () => expect(globalThis.isSetUp).toBe(true));`,
  'src/new.test.js': `import { record } from 'runescope/testing';
    import { mount } from 'svelte';
    import { expect, test } from 'vitest';
    import App from './App.svelte';
    test('new', async () => {
      mount(App, { target: document.body });
      const replay = await record(() => document.querySelector('button').click());
      expect(replay).toHaveRunBecauseOf('twice', 'n');
    });`,
};

function runVitest(cwd) {
  const args = [join(repository, 'node_modules/vitest/vitest.mjs'), 'run', '--maxWorkers=1'];
  return new Promise((resolve) => {
    execFile(process.execPath, args, { cwd, env: shellEnv() }, (_, out, err) => resolve(out + err));
  });
}

test.each([
  [
    'a config of its own',
    {
      'vite.config.js': PLAIN,
      'vitest.config.js': `${SVELTE}export default { plugins: [svelte()], ${BROWSER}, test: { ${DOM} } };`,
    },
  ],
  [
    "a config that merges Vite's",
    {
      'vite.config.ts': PLAIN,
      'vitest.config.ts': `import { mergeConfig } from 'vitest/config';
        import vite from './vite.config';
        export default mergeConfig(vite, { ${BROWSER}, test: { ${DOM} } });`,
    },
  ],
  [
    'projects',
    {
      'vite.config.js': `${SVELTE}export default { plugins: [svelte()], test: { projects: [
        { extends: './vite.config.js', ${BROWSER}, test: { name: 'a', ${DOM}, include: ['src/new*'] } },
        { test: { name: 'b', setupFiles: ['./own-setup.js'], include: ['src/old*'] } },
      ] } };`,
    },
  ],
])('with %s', async (_, configs) => {
  const root = project({ ...FILES, ...configs });
  installRunescope(root);
  expect((await runescope(['init', root, '--yes'])).code).toBe(0);
  const files = filesOf(root);
  expect(await runVitest(root)).toMatch(/Tests +2 passed \(2\)/);
  await runescope(['init', root, '--yes']);
  expect(filesOf(root)).toEqual(files);
});

test.each([
  ["{ root: 'src' }", 'it sets `root`'],
  ["{ projects: ['packages/*'] }", 'set in other files'],
  ['{ setupFiles: process.env.FILES }', 'not a list or a path'],
  ["{ setupFiles: 'mine.js' }", 'mine.js already adds the matchers'],
])('with test: %s, the config is left as it is', async (settings, message) => {
  const config = `export default { test: ${settings} };`;
  const root = project({
    'vite.config.js': PLAIN,
    'vitest.config.js': config,
    'mine.js': "import { matchers } from 'runescope/testing';",
  });
  expect((await runescope(['init', root, '--yes'])).stdout).toContain(message);
  expect(filesOf(root)['vitest.config.js']).toBe(config);
  expect(filesOf(root)).not.toHaveProperty(['runescope.setup.js']);
});
