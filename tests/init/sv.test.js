// The add-on, under the real `sv`.
import { execFile } from 'node:child_process';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { runescope } from '../support/command-line.js';
import { repository } from '../support/dev-server.js';
import { writeFiles } from '../support/projects.js';
import { projectOn } from '../support/stacks.js';
import { shellEnv } from '../support/vite-process.js';
import { filesOf } from './files.js';

let outside;

// Outside the checkout, the add-on finds no package that it has failed to bundle. And `sv` links
// each add-on into its own folder, so the test has a copy of that too.
beforeAll(() => {
  outside = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'runescope-sv-')));
  const stack = projectOn('sv');
  const copy = (from, to) => fs.cpSync(from, join(outside, to), { recursive: true });
  copy(join(stack.root, '../node_modules'), 'tools/node_modules');
  copy(join(repository, 'dist/sv'), 'addon');
  stack.remove();
});

afterAll(() => fs.rmSync(outside, { recursive: true, force: true }));

function sv(...args) {
  const bin = join(outside, 'tools/node_modules/sv/dist/bin.mjs');
  const all = [bin, ...args, '--no-install', '--no-download-check'];
  return new Promise((resolve) => {
    execFile(process.execPath, all, { cwd: outside, env: shellEnv() }, (error, out, errors) => {
      resolve({ code: error?.code ?? 0, output: out + errors });
    });
  });
}

const addon = (options) => `file:${join(outside, 'addon')}=${options}`;
const add = (folder, options) => sv('add', addon(options), '--cwd', folder, '--no-git-check');
const create = (folder, ...args) =>
  sv('create', folder, '--template', 'minimal', '--types', 'ts', ...args);

test('sv add makes the same changes as init, to what sv create makes', async () => {
  expect((await create('a', '--add', 'vitest=usages:unit,component')).code).toBe(0);
  const [a, b] = [join(outside, 'a'), join(outside, 'b')];
  fs.cpSync(a, b, { recursive: true });

  const { code, output } = await add('a', 'mcp:yes+matchers:yes');
  expect([code, output]).toEqual([0, expect.stringContaining('Runescope is not installed')]);
  const files = filesOf(a);
  expect(files['vite.config.ts']).toContain('\t\t}),\n\t\trunescope({ overlay: true })\n\t],');
  expect(files['vite.config.ts']).toContain("setupFiles: ['./src/runescope.setup.ts']");
  expect(files['.mcp.json']).toContain('\n\t\t\t"args": ["node_modules/runescope/');
  expect(files['package.json']).not.toContain('runescope');
  await runescope(['init', b, '--yes']);
  expect(files).toEqual(filesOf(b));

  expect((await add('a', 'mcp:yes+matchers:yes')).code).toBe(0);
  expect(filesOf(a)).toEqual(files);
});

test('sv create takes it, and its offers can be turned off', async () => {
  expect((await create('c', '--add', addon('mcp:no+matchers:no'))).code).toBe(0);
  const files = filesOf(join(outside, 'c'));
  expect(files['vite.config.ts']).toContain('runescope({ overlay: true })');
  expect(files).not.toHaveProperty(['.mcp.json']);
});

test('a config that it cannot edit gets the lines to paste', async () => {
  const files = { 'package.json': '{}\n', 'vite.config.js': "export { default } from 'shared';" };
  writeFiles(join(outside, 'd'), files);
  const { code, output } = await add('d', 'mcp:yes+matchers:yes');
  expect([code, output]).toEqual([1, expect.stringContaining("from 'runescope/vite'")]);
  expect(filesOf(join(outside, 'd'))).toEqual(files);
});
