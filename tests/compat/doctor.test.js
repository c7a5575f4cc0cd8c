import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { runescope } from '../support/command-line.js';
import { repository } from '../support/dev-server.js';
import { project, writeFiles } from '../support/projects.js';
import { installRunescope, projectOn } from '../support/stacks.js';

const config = (plugins) => ({
  'vite.config.js': `import { svelte } from '@sveltejs/vite-plugin-svelte';
    import { runescope } from 'runescope/vite';
    export default { plugins: [${plugins}] };`,
});
const RIGHT = config('svelte(), runescope()');
const installed = (name, version) => ({ [`node_modules/${name}/package.json`]: { name, version } });

function app(files) {
  const root = project({ 'package.json': { type: 'module' }, ...files });
  installRunescope(root);
  return root;
}

/** The exit code, and each check that is not `ok`. */
async function diagnose(root, env) {
  const { code, json } = await runescope(['doctor', root, '--json'], { env });
  const found = json().checks.filter(({ status }) => status !== 'ok');
  return [code, ...found.map(({ status, message, fix }) => `${status}: ${message} ${fix}`)];
}

test('a project that is set up is told so, from its own folder', async () => {
  const { code, stdout } = await runescope(['doctor'], { cwd: app(RIGHT) });
  expect(stdout).toMatch(/^ok +Svelte 5\.\d+/m);
  expect(stdout).toContain('vite.config.js has runescope(), with the panel at /__runescope/');
  expect([code, stdout.trimEnd().split('\n').at(-1)]).toEqual([0, 'Runescope is ready.']);
});

test.each([
  ['no plugin', config('svelte()'), /does not have runescope\(\).* add runescope\(\) to plugins/],
  ['no compiler', config('runescope()'), /does not compile Svelte. Add svelte\(\)/],
  ['the plugin twice', config('svelte(), runescope(), runescope()'), /twice. Keep one/],
  ['a wrong option', config('svelte(), runescope({ pause: 1 })'), /There is no option "pause"/],
  ['no config', {}, /There is no Vite config here.*--config/],
  [
    'dev mode off',
    config('svelte({ compilerOptions: { dev: false } }), runescope()'),
    /not in dev mode. Remove dev: false/,
  ],
  ['Svelte 5.9', installed('svelte', '5.9.0'), /5.9.0 is too old.* npm install -D svelte@5/],
  ['Vite 5', installed('vite', '5.4.21'), /Vite 5.4.21 is too old.* npm install -D vite@8/],
])('%s is a problem, with its fix', async (_, files, text) => {
  const [code, ...found] = await diagnose(app(files));
  expect([code, found]).toEqual([1, [expect.stringMatching(text)]]);
  expect(found[0]).toMatch(/^problem/);
});

test('a production NODE_ENV is a problem', async () => {
  expect(await diagnose(app(RIGHT), { NODE_ENV: 'production' })).toEqual([
    1,
    expect.stringContaining('Unset NODE_ENV.'),
  ]);
});

test('a folder that is no project is a problem', async () => {
  const { code, stdout } = await runescope(['doctor', join(project({}), 'absent')]);
  expect([code, stdout]).toEqual([1, expect.stringMatching(/has no package.json[^]*1 problem to/)]);
});

test('a Svelte that lacks a seam is a problem', async () => {
  const root = app(RIGHT);
  const copy = join(root, 'node_modules/svelte');
  cpSync(join(repository, 'node_modules/svelte'), copy, { recursive: true });
  const file = 'src/internal/client/context.js';
  const code = readFileSync(join(copy, file), 'utf8');
  writeFiles(copy, { [file]: code.replace('function push(', 'function enter(') });
  expect(await diagnose(root)).toEqual([1, expect.stringContaining('Runescope needs: push.')]);
});

test("an old Svelte's limits, and options that may surprise, are notes", async () => {
  const files = config('svelte(), runescope({ includeInBuild: true, paused: true })');
  const { root, remove } = projectOn('svelte-5.14', undefined, files);
  onTestFinished(remove);
  const [code, ...found] = await diagnose(root);
  expect(code).toBe(0);
  expect(found.join('\n')).toMatch(/note: .*async[^]*note: includeInBuild[^]*note: .*paused/);
});

test('the SvelteKit example is ready', async () => {
  const { root, remove } = projectOn('kit-2', 'examples/kit');
  onTestFinished(remove);
  const { code, stdout } = await runescope(['doctor', root]);
  expect([code, stdout]).toEqual([0, expect.stringContaining('panel at /shelf/__runescope/')]);
});
