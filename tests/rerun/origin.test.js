// Nothing that a trace or the app does may reach another origin. The other origin is a server of the test's.
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, beforeEach, describe, expect, onTestFinished, test } from 'vitest';
import { readTrace } from '../../shared/model/read-trace.ts';
import { addressWithin } from '../../standalone/browser/origin-guard.ts';
import { planOf } from '../../standalone/browser/rerun.ts';
import { lastValue, shows, startApp } from './set-up.js';

const WAYS_OUT = [
  'fetch',
  'socket',
  'frame',
  'popup',
  'blank',
  'link',
  'form',
  'redirect',
  'script',
];

/** It is harmless while it is recorded. The tests then give it its other origin. */
const APP = `<script>
  const other = '';
  let tried = $state(0);
  let isFramed = $state(false);
  const ways = {
    fetch: () => fetch(other + '/fetch').catch(() => {}),
    socket: () => new WebSocket(other.replace('http', 'ws')),
    frame: () => (isFramed = true),
    popup: () => open(other + '/popup'),
    script: () => (location.href = other + '/script'),
  };
  function onclick(event) {
    tried++;
    if (other) ways[event.target.id]?.();
    else event.preventDefault();
  }
</script>
<svelte:document {onclick} />
{#each Object.keys(ways) as id}<button {id}>{id}</button>{/each}
<a id="link" href="{other}/link">link</a>
<a id="blank" href="{other}/blank" target="_blank">blank</a>
<a id="redirect" href="/api/redirect">redirect</a>
<form method="post" action="{other}/form"><button id="form">form</button></form>
<p>{tried} tried</p>
{#if isFramed}<iframe title="other" src="{other}/frame"></iframe>{/if}`;

let app, other, origin, trace, connections;

beforeAll(async () => {
  other = createServer((_, response) => response.end());
  other.on('connection', () => connections++);
  await once(other.listen(0, '127.0.0.1'), 'listening');
  origin = `http://127.0.0.1:${other.address().port}`;
  app = await startApp({ 'App.svelte': APP }, (_, response) =>
    response.writeHead(302, { location: `${origin}/redirected` }).end(),
  );
  trace = await app.record('?start', async (page) => {
    for (const id of WAYS_OUT) await page.click(`#${id}`);
    await shows(page, `${WAYS_OUT.length} tried`);
  });
});

beforeEach(() => void (connections = 0));

afterAll(async () => {
  other?.close();
  other?.closeAllConnections();
  await app?.close();
});

const hostilePaths = () => {
  const { host } = new URL(origin);
  return [
    `${origin}/`,
    `//${host}/`,
    `/\\${host}/`,
    `/\t/${host}/`,
    `/.//${host}/`,
    `@${host}/`,
    `javascript:fetch('${origin}')`,
    `blob:${app.url}1`,
    pathToFileURL(join(app.root, 'App.svelte')).href,
  ];
};

/** A copy of the trace that says that it was recorded on the other origin, and began at `path`. */
function startingAt(path) {
  const text = readFileSync(trace, 'utf8');
  expect(text).toContain('"/?start"');
  const file = join(app.root, 'hostile.runetrace');
  writeFileSync(file, text.replaceAll('"/?start"', JSON.stringify(path)).replace(app.url, origin));
  return file;
}

test('no path, from a trace or an agent, makes an address elsewhere', () => {
  const home = new URL(app.url);
  const startOf = (path) => planOf(readTrace(readFileSync(startingAt(path), 'utf8'))).opening.path;
  for (const path of hostilePaths()) {
    for (const checked of [() => path, () => startOf(path)]) {
      let outcome;
      try {
        outcome = addressWithin(home, checked()).href;
      } catch ({ message }) {
        outcome = message;
      }
      expect(outcome).toMatch(new RegExp(`^${app.url}|was not opened|cannot be repeated`));
    }
  }
});

describe.each(['chrome', 'firefox'])('in %s', (browser) => {
  test('links, forms, redirects, popups and requests do not reach it', async () => {
    onTestFinished(app.edit('App.svelte', "other = ''", `other = '${origin}'`));
    const result = await app.rerun(trace, ['--json'], { browser });
    expect(result.json().stopped).toBeNull();
    expect(await lastValue(result.json().output, 'tried')).toBe(WAYS_OUT.length);
    expect(result.stderr).toContain(`kept from going to ${origin}`);
    expect(connections).toBe(0);
  });

  test.each([
    [
      'a host for a path',
      () => `/\\${new URL(origin).host}/`,
      /at http:\/\/127.0.0.1:\d+\/\/.* (is not recording|did not start)/,
    ],
    ['a path that redirects', () => '/api/redirect', /leads to .* another origin/],
  ])('a trace that starts at %s does not reach it', async (_, path, message) => {
    const result = await app.rerun(startingAt(path()), ['--timeout', '1'], { browser });
    expect(result).toMatchObject({ code: 2, stderr: expect.stringMatching(message) });
    expect(connections).toBe(0);
  });

  test('--allow-origin lets requests through', async () => {
    const fetching = await app.record('', (page) => page.click('#fetch'));
    onTestFinished(app.edit('App.svelte', "other = ''", `other = '${origin}'`));
    const result = await app.rerun(fetching, ['--allow-origin', origin], { browser });
    expect(result).toMatchObject({ code: 0, stderr: '' });
    expect(connections).toBeGreaterThan(0);
  });
});
