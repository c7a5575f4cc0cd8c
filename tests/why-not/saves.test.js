import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Client } from '@modelcontextprotocol/client';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';
import { parseTrace } from 'runescope/testing';
import { expect, onTestFinished, test } from 'vitest';
import { reactionChoices } from '../../panel/why-not/choices.ts';
import { lookUpSignal } from '../../shared/analysis/lookup.ts';
import { whyNotByName } from '../../shared/analysis/why-not/by-name.ts';
import { whyNot } from '../../shared/analysis/why-not/index.ts';
import { runAtOnce } from '../../shared/model/slices.ts';
import { saverFor } from '../saves/editing.js';
import { launchChromium } from '../support/chromium.js';
import { BIN, runescope } from '../support/command-line.js';
import { openApp } from '../support/dev-server.js';
import { project, serve } from '../support/projects.js';

const APP = `<script>
  let name = $state('Ann');
  let count = $state(0);
  let doubled = count * 2;
</script>
<input bind:value={name} />
<button onclick={() => count++}>Add</button>
<p>{name} has {doubled}</p>`;

const summary = ({ reasons }) =>
  reasons.map(({ code, places }) => `${code} ${places[0]?.site.location.line}`);

test('speaks of the code and the instance that stand at the moment, whoever asks', async () => {
  const root = project({ 'App.svelte': APP });
  const [server, browser] = await Promise.all([serve(root), launchChromium()]);
  onTestFinished(() => browser.close());
  const app = await openApp(browser, server.url);
  const ask = (trace, at) => whyNotByName(trace, '{doubled}', 'count', at);
  const save = async (change) => {
    await app.page.$eval('button', (button) => button.classList.add('old'));
    await saverFor(server, root, app)('App.svelte', change);
    await app.page.waitForSelector('button:not(.old)');
  };

  await app.page.click('button');
  const first = await app.trace();
  expect(summary(ask(first))).toEqual(['read-at-setup 4']);

  await save((text) => text.replace('<script>', '<script>\n  void 0;'));
  expect(summary(ask(await app.trace()))).toEqual(['not-written 4', 'read-at-setup 5']);
  await app.page.click('button');
  const path = join(root, 'app.runetrace');
  const text = await app.text();
  writeFileSync(path, text);

  await save((source) => source.replace('count * 2', '$derived(count * 2)'));
  await app.page.click('button');
  const trace = await app.trace();
  const [before, now] = [ask(trace, first.end), ask(trace)];
  expect([summary(before), summary(now)]).toEqual([['read-at-setup 4'], ['ran 8']]);
  expect(whyNot(trace, before.reaction, now.signal).reasons[0].code).toBe('replaced');
  expect(whyNot(trace, now.reaction, before.write).reasons[0].message).toContain(
    'another instance of `count`',
  );
  const all = { allows: () => true, finds: () => true };
  const offered = runAtOnce(
    reactionChoices(trace, lookUpSignal(trace, 'count').at(-1), Infinity, all),
  );
  expect([offered.includes(now.reaction), offered.includes(before.reaction)]).toEqual([
    true,
    false,
  ]);

  const client = new Client({ name: 'test', version: '1' });
  await client.connect(
    new StdioClientTransport({ command: process.execPath, args: [BIN, 'mcp', path] }),
  );
  onTestFinished(() => client.close());
  const [printed, json, { content }] = await Promise.all([
    runescope(['why-not', path, '{doubled}', 'count']),
    runescope(['why-not', path, '{doubled}', 'count', '--json']),
    client.callTool({ name: 'why_not', arguments: { name: '{doubled}', signal: 'count' } }),
  ]);
  expect(json.json().reasons).toMatchObject([
    { code: 'read-at-setup', locations: [{ line: 5 }, {}] },
  ]);
  expect(parseTrace(text).whyNot('{doubled}', 'count')).toEqual(json.json());
  expect(printed.stdout).toContain(json.json().reasons[0].message);
  expect(content[0].text.trim()).toBe(printed.stdout.trim());
});
