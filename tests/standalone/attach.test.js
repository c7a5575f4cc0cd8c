import { once } from 'node:events';
import { createServer as createHttpServer } from 'node:http';
import { join } from 'node:path';
import { svelte } from '@sveltejs/vite-plugin-svelte';
import basicSsl from '@vitejs/plugin-basic-ssl';
import { runescope } from 'runescope/vite';
import { createServer } from 'vite';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { startServer } from '../../dist/relay/server.js';
import { parsePageMessage } from '../../shared/protocol/parse-message.ts';
import { launchChromium } from '../support/chromium.js';
import { repository, scratchFolder, serveApps } from '../support/dev-server.js';
import { expectSameGraph } from '../support/same-graph.js';
import { followRelay, joinRelay } from '../support/sockets.js';

const apps = 'tests/fixtures/connection';
let browser, shared;

beforeAll(async () => {
  browser = await launchChromium({ acceptInsecureCerts: true });
  shared = await serveApps(apps, { appType: 'mpa' });
});

afterAll(async () => {
  await browser?.close();
  await shared?.close();
});

async function serve(config) {
  const server = await serveApps(apps, { appType: 'mpa', ...config });
  onTestFinished(() => server.close());
  return server;
}

async function listen(handler) {
  const server = createHttpServer(handler).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}/`;
}

async function open(url) {
  const page = await browser.newPage();
  onTestFinished(() => page.close());
  await page.goto(url);
  return page;
}

async function openApp(url) {
  const page = await open(url);
  await page.locator('button').click();
  return page;
}

/** The real panel at this address lists a signal with this value. */
async function expectListed(url, name, value) {
  const panel = await open(url);
  // A narrow tab starts without the list.
  await panel.setViewport({ width: 1280, height: 760 });
  const list = () => panel.$eval('[aria-label=Signals]', ({ innerText }) => innerText);
  await expect.poll(list).toMatch(new RegExp(`${name}\\s+${value}`));
}

function makeChunks(app, count) {
  return app.evaluate(async (count) => {
    for (let chunk = 0; chunk < count; chunk++) {
      document.querySelector('button').click();
      await window.__runescope.exportTrace();
    }
  }, count);
}

const expectFollowing = (client, page) => expectSameGraph(() => client.session?.text(), page);

test('apps and panels find each other, whichever starts first or starts again', async () => {
  const token = 'a-token-of-twenty-four-c';
  let relay = await startServer({ port: 0, token });
  const port = Number(new URL(relay.url).port);
  await relay.close();

  const { url } = await serve({ options: { relay: relay.url } });
  const app = await openApp(url);
  const first = followRelay(relay.url);
  relay = await startServer({ port, token });
  onTestFinished(() => relay.close());
  await expectFollowing(first, app);
  first.choose(first.session.page.id);

  const other = await openApp(`${url}other.html`);
  const second = followRelay(relay.url);
  await expectFollowing(second, other);

  await relay.close();
  await other.click('button');
  await app.$eval('button', (button) => button.click());
  relay = await startServer({ port, token });
  await expectFollowing(first, app);
  await expectFollowing(second, other);

  await expectListed(relay.url, 'shout', '"AAA"');
  await expectListed(`${url}__runescope/`, 'shout', '"AAA"');
});

test('with no app, the standalone panel gives the option that attaches one', async () => {
  const relay = await startServer({ port: 0, token: 'a-token-of-twenty-four-c' });
  onTestFinished(() => relay.close());
  const panel = await open(relay.url);
  const text = () => panel.evaluate(() => document.body.innerText);
  await expect.poll(text).toContain(`runescope({ relay: '${relay.url}' })`);
  await relay.close();
  await expect.poll(text).toContain('Not connected');
});

test('a page sends no trace to a panel that does not ask, and tells it of news once', async () => {
  const { url } = shared;
  const app = await openApp(url);
  const { socket, heard } = await joinRelay(`${url}__runescope/`, 'panel');
  await expect
    .poll(() => {
      if (heard.length === 0) socket.send('{"type":"discover"}');
      return heard.length;
    })
    .toBeGreaterThan(0);
  // The answer to a request comes after all that the page sent before it.
  async function settle(request) {
    const { id } = JSON.parse(heard[0]).page;
    socket.send(JSON.stringify({ type: 'request', page: id, request, command: 'resume' }));
    const index = () => heard.findIndex((text) => text.includes(`"request":"${request}"`));
    await expect.poll(index).not.toBe(-1);
    return index();
  }
  const before = await settle('before');
  await makeChunks(app, 50);
  const news = (await settle('after')) - before - 2;
  expect(news).toBeLessThanOrEqual(1);
});

test('a pull for the next chunk is answered once there is one, and only once', async () => {
  const app = await openApp(shared.url);
  const { socket, heard } = await joinRelay(`${shared.url}__runescope/`, 'panel');
  const messages = (type) => heard.map(parsePageMessage).filter((m) => m.type === type);
  await expect
    .poll(() => (socket.send('{"type":"discover"}'), messages('page').length))
    .toBeGreaterThan(0);
  const send = (message) =>
    socket.send(JSON.stringify({ ...message, page: messages('page')[0].page.id }));
  async function finish(request) {
    send({ type: 'request', request, command: 'finish' });
    const reply = () => messages('reply').find((message) => message.request === request);
    await expect.poll(reply).toBeDefined();
    return reply().result;
  }
  const from = (await finish('first')) + 5;
  send({ type: 'pull', pull: 'early', from, header: false });
  await finish('second');
  expect(messages('piece')).toEqual([]);

  await makeChunks(app, 20);
  await finish('third');
  expect(messages('piece').map(({ text }) => JSON.parse(text).seq)).toEqual([from]);
});

test('a lost answer is asked for again, and one that is only late will do', async () => {
  const { url } = shared;
  const app = await openApp(url);
  const pulls = [];
  const client = followRelay(`${url}__runescope/`, ({ on, post }) => ({
    on,
    // The first pull is lost, and each later one is held up until the panel has given up on it.
    post(message) {
      if (JSON.parse(message).type !== 'pull') post(message);
      else if (pulls.push(message) > 2) post(pulls.at(-2));
    },
  }));
  await expectFollowing(client, app);
});

test('a panel that was cut off while the page dropped events goes on from a checkpoint', async () => {
  const { url } = await serve({ options: { bufferMegabytes: 0.002 } });
  const app = await openApp(url);
  let isCut = false;
  const client = followRelay(`${url}__runescope/`, ({ on, post }) => ({
    on,
    post: (message) => isCut || post(message),
  }));
  await expectFollowing(client, app);
  const { next } = client.session.trace;
  isCut = true;
  await makeChunks(app, 200);
  // Until the old rows are collected, the page holds the chunks, as they are the shorter way.
  const devtools = await app.createCDPSession();
  const sizeOnceCollected = async () => {
    await devtools.send('HeapProfiler.collectGarbage');
    return app.evaluate(async () => (await window.__runescope.exportTrace()).length);
  };
  await expect.poll(sizeOnceCollected).toBeLessThan(20_000);
  isCut = false;
  const { nodes } = await expectFollowing(client, app);
  expect(nodes.find(({ name }) => name === 'count').value).toBe(201);
  const start = JSON.parse(client.session.text().split('\n')[1]);
  expect(start.type).toBe('checkpoint');
  expect(start.seq).toBeGreaterThan(next);
});

test('the relay works over HTTPS', async () => {
  const ssl = basicSsl({ certDir: scratchFolder() });
  const { url } = await serve({ plugins: () => [ssl, svelte({ configFile: false }), runescope()] });
  expect(url).toMatch(/^https:/);
  await openApp(url);
  await expectListed(`${url}__runescope/`, 'count', 1);
});

test('the relay works in middleware mode, also after a restart', async () => {
  const vite = await createServer({
    root: join(repository, apps),
    configFile: false,
    mode: 'development',
    logLevel: 'warn',
    cacheDir: join(scratchFolder(), 'node_modules/.vite'),
    server: { middlewareMode: true, ws: false, watch: null, fs: { allow: [repository] } },
    plugins: [svelte({ configFile: false }), runescope()],
  });
  onTestFinished(() => vite.close());
  const url = await listen((request, response) => vite.middlewares(request, response));
  const app = await openApp(url);
  await expectListed(`${url}__runescope/`, 'count', 1);

  await vite.restart();
  await app.$eval('button', (button) => button.click());
  await expectListed(`${url}__runescope/`, 'count', 2);
});

test("a page that a backend serves reaches the dev server's relay, and its editor route", async () => {
  const { url } = shared;
  const scripts = ['@vite/client', 'app.js'].map(
    (path) => `<script type="module" src="${url}${path}"></script>`,
  );
  const backend = await listen((_, response) => {
    response.setHeader('content-type', 'text/html').end(`<body>${scripts.join('')}`);
  });
  const client = followRelay(`${url}__runescope/`);
  await expectFollowing(client, await openApp(backend));
  await expect(
    client.session.request('open-in-editor', { file: 'missing.svelte', line: 1, column: 1 }),
  ).rejects.toThrow('missing.svelte is not a file that the dev server may serve.');
});

test('an address that is not one is named', () => {
  for (const relay of ['localhost:7863', 'http://', 7863]) {
    expect(() => runescope({ relay })).toThrow(
      '"relay" must be true, false or an http or https address',
    );
  }
});
