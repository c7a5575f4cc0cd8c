// An agent goes the whole way alone, through the official MCP client, on a bug in the dashboard.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Client } from '@modelcontextprotocol/client';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { findBrowser } from '../support/browsers.js';
import { BIN, runescope, savedTrace } from '../support/command-line.js';
import { repository } from '../support/dev-server.js';
import { examplesOf } from '../support/doc-examples.js';
import { projectOn } from '../support/stacks.js';
import { startVite } from '../support/vite-process.js';

const SEARCH = 'src/lib/state/search.svelte.ts';
const GUARD = 'if (version !== this.#version) return;';
const right = readFileSync(join(repository, 'examples/dashboard', SEARCH), 'utf8');

let project, server;

beforeAll(async () => {
  expect(right).toContain(GUARD);
  const files = { [SEARCH]: right.replace(`    ${GUARD}\n`, '') };
  project = projectOn('dashboard', 'examples/dashboard', files);
  server = await startVite(project.root);
});

afterAll(async () => {
  await server?.close();
  project?.remove();
});

async function connect(flags, env) {
  const client = new Client({ name: 'test', version: '1' });
  const args = [BIN, 'mcp', server.url, ...flags];
  await client.connect(new StdioClientTransport({ command: process.execPath, args, env }));
  onTestFinished(() => client.close());
  const ask = async (name, input = {}) => {
    const call = { name, arguments: input };
    const { content, isError } = await client.callTool(call, { timeout: 200_000 });
    return (isError ? 'refused: ' : '') + content[0].text;
  };
  return { client, ask };
}

test('the tools that act need the flag, say that they act, and are all in the skill', async () => {
  const toolsWith = async (flags) => (await (await connect(flags)).client.listTools()).tools;
  const [plain, all] = [await toolsWith([]), await toolsWith(['--allow-actions'])];
  expect(plain.filter(({ annotations }) => !annotations.readOnlyHint)).toEqual([]);
  const added = all.slice(plain.length);
  expect(
    added.map(({ name, annotations: it }) => [name, it.readOnlyHint, it.destructiveHint]),
  ).toEqual([
    ['open_app', false, false],
    ['read_page', true, undefined],
    ['act', false, true],
    ['rerun', false, true],
  ]);
  const skill = readFileSync(join(repository, 'skills/runescope/SKILL.md'), 'utf8');
  expect(skill).toMatch(/^---\nname: runescope\ndescription: .{1,1024}\n---\n/);
  for (const { name } of added) expect(skill).toContain(`\`${name}\``);

  const onFile = await runescope(['mcp', savedTrace('app'), '--allow-actions']);
  expect(onFile).toMatchObject({ code: 2, stderr: expect.stringContaining('must be an address') });
});

test('it opens the app, makes the bug show, asks why, and proves its edit', async () => {
  const TMPDIR = join(project.root, 'node_modules/temporary');
  mkdirSync(TMPDIR);
  const RUNESCOPE_CHROME = await findBrowser('chrome-headless-shell');
  const { client, ask } = await connect(['--allow-actions'], { TMPDIR, RUNESCOPE_CHROME });
  const profiles = () => readdirSync(TMPDIR).filter((name) => name.startsWith('runescope'));

  expect(await ask('rerun')).toMatch(/^refused: There is nothing to repeat/);
  expect(await ask('open_app', { path: 'javascript:1' })).toMatch(/^refused: .*was not opened/);
  expect(await ask('open_app')).toMatch(/2 of 3 left|Overview/);
  expect(profiles()).toHaveLength(1);
  expect(await ask('read_page', { query: 'search' })).toContain('button "Search customers');
  expect(await ask('act', { steps: [{ action: 'click' }] })).toBe(
    'refused: Stopped at step 1, click: click needs a target.',
  );

  const acted = await ask('act', JSON.parse(examplesOf('rerun.md', 'json').at(-1)));
  expect(acted).toContain('1 finding: stale-response');
  expect(await ask('read_page')).toContain('8 results for “harbor b”');
  expect(await ask('why', { name: 'Search.hits', last: 1 })).toMatch(
    /search\.svelte\.ts:\d+[^]*q=ha\b/,
  );
  expect(await ask('rerun')).toMatch(/Still there {2}stale-response/);

  writeFileSync(join(project.root, SEARCH), right);
  const served = () => fetch(server.url + SEARCH).then((response) => response.text());
  await expect.poll(served).toContain('version !==');
  const proof = await ask('rerun');
  expect(proof).toMatch(/Gone {2}stale-response {2}src\/lib\/state\/search\.svelte\.ts/);
  expect(proof).not.toMatch(/Stopped|New {2}|Still there/);
  expect(proof.length).toBeLessThan(2500);
  expect(await ask('findings')).toBe('No findings.');
  expect(await ask('read_page')).toContain('2 results for “harbor b”');

  await client.close();
  await expect.poll(profiles).toEqual([]);
}, 400_000);
