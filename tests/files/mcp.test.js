import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { Client } from '@modelcontextprotocol/client';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';
import { Client as OldClient } from '@modelcontextprotocol/sdk/client/index.js';
import { StdioClientTransport as OldTransport } from '@modelcontextprotocol/sdk/client/stdio.js';
import { expect, onTestFinished, test } from 'vitest';
import { answerText } from '../../standalone/mcp/answers.ts';
import { launchChromium } from '../support/chromium.js';
import { BIN, runescope, savedTrace } from '../support/command-line.js';
import { openApp, repository } from '../support/dev-server.js';
import { examplesOf } from '../support/doc-examples.js';
import { project, serve } from '../support/projects.js';

const INFO = { name: 'test', version: '1' };
const clientWith = (mode) => new Client(INFO, { versionNegotiation: { mode } });

/** Starts the server as the settings in the docs do, with this repository as the installed package. */
async function connect(source, client = clientWith({ pin: '2026-07-28' })) {
  const { args } = JSON.parse(examplesOf('command-line.md', 'json')[0]).mcpServers.runescope;
  const bin = join(repository, args[0].replace('node_modules/runescope/', ''));
  const command = { command: process.execPath, args: args.with(0, bin).with(-1, source) };
  const Transport = client instanceof OldClient ? OldTransport : StdioClientTransport;
  await client.connect(new Transport(command));
  onTestFinished(() => client.close());
  const ask = async (name, input = {}) => {
    const { content, isError } = await client.callTool({ name, arguments: input });
    return (isError ? 'refused: ' : '') + content[0].text;
  };
  return { client, ask };
}

test('it answers about a file, and follows changes to it', async () => {
  const path = join(project({}), 'bug.runetrace');
  copyFileSync(savedTrace('app'), path);
  const { client, ask } = await connect(path);

  const { tools } = await client.listTools();
  expect(tools.map(({ name, annotations }) => `${name} ${annotations.readOnlyHint}`)).toEqual([
    'find_signal true',
    'why true',
    'why_not true',
    'findings true',
    'interactions true',
    'recent_updates true',
    'components true',
    'leaks true',
  ]);
  expect(await ask('leaks')).toMatch(/^Listeners and timers were not recorded/);
  expect(await ask('find_signal', { query: 'total' })).toMatch(
    /^total {2}\$derived {2}App\.svelte:8:9 {2}= 4\n {2}#\d+; 3 runs; reads count\n\{total\}/,
  );
  expect(await ask('components', { query: 'row', destroyed: true, limit: 1 })).toMatch(
    /^Row #\d+ {2}App\.svelte:21:3 {2}destroyed\n\n2 instances, 1 not listed\n.*did not record props/,
  );
  expect(await ask('why', { name: 'title', last: 1 })).toContain(
    'count 1 → 2 at App.svelte:16:34, by click on <button#more>\n    through total 2 → 4',
  );
  expect(await ask('why_not', { name: 'title', signal: 'user' })).toMatch(
    /after user\.name .*App\.svelte:17:\d+[^]*`user`/,
  );
  expect(await ask('recent_updates', { count: 1, until: 5 })).toMatch(
    /^Update 5 of 6: click on <button#add>[^]*run Cart\.sum 0 → 5/,
  );
  expect(await ask('why', { name: '$effect' })).toMatch(/^refused: .*several[^]*Row\.svelte:6:3/);
  expect(await ask('why', { name: 'total', last: 0 })).toMatch(/^refused: /);

  expect(await ask('findings', { severity: 'error' })).toBe('No findings.');
  copyFileSync(savedTrace('threw'), path);
  expect(await ask('findings')).toMatch(/unsafe-mutation[^]*App\.svelte:3:24[^]*Fix: /);
});

test.each([
  ['is pinned to 2026-07-28', () => clientWith({ pin: '2026-07-28' })],
  ['negotiates', () => clientWith('auto')],
  ['is of version 1 of the SDK', () => new OldClient(INFO)],
])('a client that %s gets the instructions and answers', async (_, newClient) => {
  const { client, ask } = await connect(savedTrace('app'), newClient());
  expect(client.getInstructions()).toContain('Svelte');
  expect(await ask('why', { name: 'title', last: 1 })).toContain('count 1 → 2');
});

test.each(['2024-11-05', '2025-03-26', '2025-06-18', '2025-11-25'])(
  'it agrees to revision %s, and stops when its input ends',
  async (protocolVersion) => {
    const server = spawn(process.execPath, [BIN, 'mcp', savedTrace('app')]);
    onTestFinished(() => server.kill());
    const params = { protocolVersion, capabilities: {}, clientInfo: INFO };
    server.stdin.write(
      `${JSON.stringify({ jsonrpc: '2.0', id: 1, method: 'initialize', params })}\n`,
    );
    const [answer] = await once(createInterface(server.stdout), 'line');
    expect(JSON.parse(answer).result).toMatchObject({ protocolVersion });
    server.stdin.end();
    expect(await once(server, 'exit')).toEqual([0, null]);
  },
);

test('it answers about a running dev server, as of the question', async () => {
  const server = await serve('tests/fixtures/traces/app');
  const { ask } = await connect(server.url);
  const [before, browser] = await Promise.all([ask('findings'), launchChromium()]);
  onTestFinished(() => browser.close());
  expect(before).toMatch(/^refused: No page is open/);

  const { page } = await openApp(browser, server.url);
  for (const count of [1, 2]) {
    await page.click('#more');
    expect(await ask('why', { name: 'total', last: 1 })).toContain(`count ${count - 1} → ${count}`);
  }
  await page.goto('about:blank');
  expect(await ask('find_signal', { query: 'count' })).toMatch(/^Note: The page has closed[^]*= 2/);
});

test('a file that is not there stops it at the start', async () => {
  const { code, stderr } = await runescope(['mcp', 'missing.runetrace']);
  expect([code, stderr]).toEqual([2, expect.stringContaining('no such file')]);
});

test('a long answer is cut, and says so', () => {
  const text = answerText(Array.from({ length: 100 }, () => ['x'.repeat(5000)]));
  expect(text.length).toBeLessThanOrEqual(8000);
  expect(text).toMatch(/… 87 more lines left out/);
});
