import { once } from 'node:events';
import { expect, it } from 'vitest';
import { WebSocket } from 'ws';
import { PROTOCOL_VERSION } from '../../shared/protocol/messages.ts';
import { SIGNALS, usePanelBrowser } from './driver.js';

const { openApp, openPanel, url, onClose } = usePanelBrowser();

const HEADER = {
  type: 'runetrace',
  version: 1,
  runescope: '0.1.0',
  svelte: '5.2.0',
  url: '',
  startedAt: 1,
};

/** A page that is in a state which a healthy app never reaches. */
async function pretendPage(info, text = JSON.stringify(HEADER)) {
  const socket = new WebSocket(`${url().replace('http', 'ws')}__runescope/relay?side=page`);
  const page = {
    id: 'pretend',
    protocol: PROTOCOL_VERSION,
    url: 'http://localhost/',
    title: 'Pretend',
    isFrame: false,
    svelte: '5.2.0',
    state: { name: 'recording' },
    limits: [],
    activeAt: Date.now(),
    next: 0,
    ...info,
  };
  socket.on('message', (data) => {
    const { type, pull } = JSON.parse(data);
    const piece = { type: 'piece', page: page.id, pull, index: 0, count: 1, text };
    socket.send(JSON.stringify(type === 'pull' ? piece : { type: 'page', page }));
  });
  await once(socket, 'open');
  onClose(() => socket.close());
}

it('says how to begin when no page is open, and then shows the first that opens', async () => {
  const panel = await openPanel();
  await panel.reads('.empty').toMatch(/No page is open.*runescope\(\)/);
  await openApp();
  await panel.sees(SIGNALS).toContain('count 0');
});

it('names the version and the seams of a Svelte that is not supported', async () => {
  await pretendPage({ state: { name: 'unsupported', missing: ['internal_set', 'update_effect'] } });
  const panel = await openPanel();
  await panel
    .reads('.empty')
    .toMatch(/Svelte 5\.2\.0 is not supported.*internal_set update_effect/);
});

it('reports a fault of the hook, and what this Svelte cannot give', async () => {
  await pretendPage({ state: { name: 'fault', message: 'out of memory' }, limits: ['No forks.'] });
  const panel = await openPanel();
  await panel.reads('.notice.error').toContain('stopped recording: out of memory');
  await panel.reads('.notice').toContain('With Svelte 5.2.0: No forks.');
});

it('says why a recording cannot be read', async () => {
  await pretendPage({}, 'not a trace');
  const panel = await openPanel();
  await panel.reads('.empty').toMatch(/cannot be read.*sent a line/);
});

it('keeps the trace of a page that has closed', async () => {
  const app = await openApp();
  const panel = await openPanel();
  await panel.sees(SIGNALS).toContain('count 0');
  await app.page.goto('about:blank');
  await panel.reads('.notice').toContain('The page has closed');
  expect(await panel.texts(SIGNALS)).toContain('count 0');
});

it('follows the page that was used last, unless one is chosen', async () => {
  const first = await openApp();
  await first.page.click('#count');
  await openApp();
  const panel = await openPanel();
  await panel.sees(SIGNALS).toContain('count 0');
  await panel.reads('.page-picker optgroup option').toContain('Mirror 2');
  const id = await panel.page.$$eval(
    '.page-picker optgroup option',
    (options) => options.find(({ text }) => text.includes('Mirror 2')).value,
  );
  await panel.page.select('.page-picker', id);
  await panel.sees(SIGNALS).toContain('count 1');
});
