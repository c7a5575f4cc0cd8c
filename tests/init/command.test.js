import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { BIN, runescope } from '../support/command-line.js';
import { project } from '../support/projects.js';
import { filesOf } from './files.js';

const CONFIG = `import { svelte } from '@sveltejs/vite-plugin-svelte';

export default {
\tplugins: [svelte()]
};
`;
const APP = { 'vite.config.js': CONFIG };
const WITH_VITEST = { ...APP, 'package.json': { devDependencies: { vitest: '4' } } };
const SCRIPT = 'node_modules/runescope/dist/standalone/cli/bin.js';
const ENTRY = { command: 'node', args: [SCRIPT, 'mcp', 'http://localhost:5173'] };

const init = (root, ...flags) => runescope(['init', root, ...flags]);

/** Runs it as if in a terminal. `answer` is called for each question, and may end the input. */
async function converse(root, answer) {
  const terminal = ['--import', 'data:text/javascript,process.stdin.isTTY=true'];
  const child = spawn(process.execPath, [...terminal, BIN, 'init', root]);
  let output = '';
  child.stdout.on('data', (data) => {
    output += data;
    if (!output.endsWith('[Y/n] ')) return;
    const reply = answer(output.slice(output.lastIndexOf('\n') + 1));
    if (reply === undefined) child.stdin.end();
    else child.stdin.write(`${reply}\n`);
  });
  child.stderr.on('data', (data) => (output += data));
  const [code] = await once(child, 'close');
  return { code, output };
}

test('--yes shows each change and makes it, and changes nothing the second time', async () => {
  const root = project(WITH_VITEST);
  const first = await init(root, '--yes');
  expect(first.code).toBe(0);
  expect(first.stdout).toContain(
    '-  plugins: [svelte()]\n+  plugins: [svelte(), runescope({ overlay: true })]\n',
  );
  const files = filesOf(root);
  expect(JSON.parse(files['.mcp.json'])).toEqual({ mcpServers: { runescope: ENTRY } });
  expect(files['vite.config.js']).toContain("\n\ttest: { setupFiles: ['./runescope.setup.js'] }\n");
  expect(files['runescope.setup.js']).toContain('expect.extend(matchers);');

  const second = await runescope(['init', '-y'], { cwd: root });
  expect(second).toMatchObject({ code: 0, stdout: expect.stringContaining('Nothing was changed') });
  expect(filesOf(root)).toEqual(files);
});

test('where Runescope is not installed it says so, and adds no dependency by name', async () => {
  const root = project(WITH_VITEST);
  const manifest = filesOf(root)['package.json'];
  expect((await init(root, '--yes')).stderr).toContain('Runescope is not installed');
  expect(filesOf(root)['package.json']).toBe(manifest);
});

test('with no terminal and no --yes, it shows the changes and makes none', async () => {
  const root = project(WITH_VITEST);
  const files = filesOf(root);
  const { code, stdout } = await init(root);
  expect(code).toBe(1);
  expect(stdout).toMatch(/\+import { runescope }[^]*\.mcp\.json[^]*setupFiles[^]*Add --yes/);
  expect(filesOf(root)).toEqual(files);
});

test('the offers can be turned off, and the matchers need Vitest', async () => {
  const root = project(WITH_VITEST);
  await init(root, '--yes', '--no-mcp', '--no-matchers');
  expect(Object.keys(filesOf(root))).toEqual(['package.json', 'vite.config.js']);
  expect((await init(project(APP), '--yes')).stdout).not.toContain('matchers');
});

describe('in a terminal', () => {
  test('it makes the changes that are agreed to', async () => {
    const root = project(WITH_VITEST);
    const answers = ['what?', '', 'n', 'Y'];
    expect((await converse(root, () => answers.shift())).code).toBe(0);
    expect(answers).toEqual([]);
    const files = filesOf(root);
    expect(Object.keys(files)).toEqual(['package.json', 'runescope.setup.js', 'vite.config.js']);
    expect(files['vite.config.js']).toMatch(/overlay: true[^]*setupFiles/);
  });

  test.each(['n', undefined])('the answer %j changes nothing', async (answer) => {
    const root = project(APP);
    expect((await converse(root, () => answer)).code).toBe(1);
    expect(filesOf(root)).toEqual(APP);
  });

  test('an edit that is made while it asks is kept', async () => {
    const root = project(APP);
    const edited = `${CONFIG}// mine\n`;
    const { code, output } = await converse(root, () => {
      fs.writeFileSync(join(root, 'vite.config.js'), edited);
      return 'y';
    });
    expect([code, output]).toEqual([2, expect.stringContaining('has changed meanwhile')]);
    expect(filesOf(root)).toEqual({ 'vite.config.js': edited });
  });
});

test.each([
  ['a config that it cannot edit', { 'vite.config.cjs': 'module.exports = {};' }],
  ['no config', {}],
])('%s gets the lines to paste', async (_, files) => {
  const root = project(files);
  const { code, stdout } = await init(root, '--yes');
  expect(code).toBe(1);
  expect(stdout).toContain("import { runescope } from 'runescope/vite';");
  expect(stdout).toContain('runescope({ overlay: true })');
  expect(filesOf(root)).toEqual(files);
});

test('a config that is not UTF-8 keeps its bytes', async () => {
  const file = join(project({}), 'vite.config.js');
  const bytes = Buffer.from(`// café\n${CONFIG}`, 'latin1');
  fs.writeFileSync(file, bytes);
  expect((await init(join(file, '..'), '--yes')).stdout).toContain('not UTF-8');
  expect(fs.readFileSync(file)).toEqual(bytes);
});

test('--config names the config, and a wrong path is refused', async () => {
  const root = project({ 'config/dev.ts': CONFIG });
  expect((await init(root, '--yes', '--config', 'config/dev.ts')).code).toBe(0);
  expect(filesOf(root)['config/dev.ts']).toContain('runescope(');
  for (const args of [[root, '--config', 'missing.js'], [join(root, 'missing')]]) {
    expect(await init(...args)).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(/missing/),
    });
  }
});

describe('the MCP entry', () => {
  test("joins each agent's settings, which keep their text and show no token", async () => {
    const other = '\t\t"other": {\n\t\t\t"env": { "KEY": "secret" }\n\t\t}';
    const root = project({
      ...APP,
      '.mcp.json': `{\n\t"big": 12345678901234567890,\n\t"mcpServers": {\n${other}\n\t}\n}\n`,
      '.vscode/mcp.json': '// mine\n{\n  "inputs": [], // too\n}\n',
      '.cursor/mcp.json': '',
      '.gemini/settings.json': '{"mcpServers":{"a":{}}}',
    });
    expect((await init(root, '--yes')).stdout).not.toContain('secret');
    const files = filesOf(root);
    expect(files['.mcp.json']).toContain(`12345678901234567890,\n\t"mcpServers": {\n${other},\n`);
    expect(files['.mcp.json']).toContain('\n\t\t"runescope": {\n\t\t\t"command": "node",\n');
    expect(JSON.parse(files['.mcp.json']).mcpServers.runescope).toEqual(ENTRY);
    expect(files['.vscode/mcp.json']).toMatch(/^\/\/ mine\n{\n.*, \/\/ too\n {2}"servers": {/);
    expect(JSON.parse(files['.cursor/mcp.json']).mcpServers.runescope.args[0]).toBe(
      `\${workspaceFolder}/${SCRIPT}`,
    );
    expect(JSON.parse(files['.gemini/settings.json'])).toEqual({
      mcpServers: { a: {}, runescope: ENTRY },
    });
  });

  test.each([
    ['{ "mcpServers": { "runescope": { "command": "mine" } } }', 'already has'],
    ['{ "mcpServers": ', 'Cannot edit .mcp.json'],
    ['{ "mcpServers": [] }', 'Cannot edit .mcp.json'],
    ['{} {}', 'Cannot edit .mcp.json'],
  ])('leaves %s as it is', async (text, message) => {
    const root = project({ ...APP, '.mcp.json': text });
    expect((await init(root, '--yes')).stdout).toContain(message);
    expect(filesOf(root)['.mcp.json']).toBe(text);
  });

  test("has the config's port and base, and the path of a hoisted package", async () => {
    const root = project({
      'node_modules/runescope/package.json': {},
      'apps/web/vite.config.js': "export default { base: '/a/', server: { port: 3000 } };",
    });
    expect((await init(join(root, 'apps/web'), '--yes')).stderr).toBe('');
    const { args } = JSON.parse(filesOf(root)['apps/web/.mcp.json']).mcpServers.runescope;
    expect(args).toEqual([`../../${SCRIPT}`, 'mcp', 'http://localhost:3000/a/']);
  });
});
