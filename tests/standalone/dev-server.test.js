import { readFileSync, rmSync, symlinkSync, writeFileSync, cpSync } from 'node:fs';
import { join, relative } from 'node:path';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { devServerGate } from '../../standalone/gate.ts';
import { repository, scratchFolder, serveApps } from '../support/dev-server.js';
import { ask, joinRelay } from '../support/sockets.js';

const folder = scratchFolder();
const root = join(folder, 'app');
const log = join(folder, 'editor.log');
let server, panel;

beforeAll(async () => {
  cpSync(join(repository, 'tests/fixtures/connection'), root, { recursive: true });
  writeFileSync(join(folder, 'outside.txt'), '');
  writeFileSync(join(root, '.env'), '');
  symlinkSync(join(folder, 'outside.txt'), join(root, 'link.txt'));
  // `launch-editor` knows an editor by its file's name.
  const script = `#!/bin/sh\necho "$@" >> "${log}"\n`;
  writeFileSync(join(folder, 'subl'), script, { mode: 0o755 });
  writeFileSync(log, '');
  vi.stubEnv('LAUNCH_EDITOR', join(folder, 'subl'));
  server = await serveApps(relative(repository, root), {
    base: '/shop/',
    server: {
      host: '127.0.0.1',
      port: 0,
      watch: null,
      fs: { allow: [root] },
      allowedHosts: ['.mine.test'],
    },
  });
  panel = `${server.url}__runescope/`;
});

afterAll(async () => {
  await server.close();
  rmSync(folder, { recursive: true, force: true });
});

const edit = (query, options) =>
  ask(`${panel}editor?${new URLSearchParams(query)}`, { method: 'POST', ...options });
const named = (host) => ({ headers: { host }, origin: `http://${host}` });

test('the panel is under the base, with or without its last slash', async () => {
  expect((await ask(panel)).text).toContain('<title>Runescope</title>');
  expect((await ask(`${panel.slice(0, -1)}?token=t`)).headers.location).toBe(
    '/shop/__runescope/?token=t',
  );
});

test('the relay refuses another site, and a host name that Vite does not allow', async () => {
  for (const side of ['panel', 'page']) {
    await expect(joinRelay(panel, side, { origin: 'https://other-site.test' })).rejects.toThrow(
      /403 .*another origin/,
    );
    await expect(joinRelay(panel, side, named('rebound.test'))).rejects.toThrow(/403 .*host name/);
    await joinRelay(panel, side, named('shop.mine.test'));
  }
});

test('a panel on another machine needs the token, and a page there does not', () => {
  const gate = devServerGate([], 'right');
  const from = (remoteAddress, url) => ({
    url,
    headers: { host: 'localhost' },
    socket: { remoteAddress },
  });
  expect(gate(from('192.0.2.7', '/'), 'panel')).toContain('token');
  expect(gate(from('::ffff:192.0.2.7', '/?token=wrong'), 'panel')).toContain('token');
  expect(gate(from('192.0.2.7', '/?token=right'), 'panel')).toBeUndefined();
  expect(gate(from('192.0.2.7', '/'), 'page')).toBeUndefined();
  expect(gate(from('::ffff:127.0.0.1', '/'), 'panel')).toBeUndefined();
});

test('the editor opens only what Vite may serve, and only for this origin', async () => {
  const outside = ['../outside.txt', join(folder, 'outside.txt'), 'link.txt'];
  for (const file of [...outside, '.env', 'missing.svelte', '.', 'App.svelte\0']) {
    expect(await edit({ file }), file).toMatchObject({
      status: 403,
      text: `${file} is not a file that the dev server may serve.`,
    });
  }
  const file = 'App.svelte';
  expect((await edit({ file, line: '1 --wait' })).status).toBe(400);
  expect((await edit({ file }, { method: 'GET' })).status).toBe(405);
  expect((await edit({ file }, { headers: { origin: 'http://localhost:1' } })).status).toBe(403);

  expect((await edit({ file, line: 4, column: 7 })).status).toBe(204);
  await expect.poll(() => readFileSync(log, 'utf8')).toBe(`${join(root, file)}:4:7\n`);
});

test('the relay is still there after the server has restarted', async () => {
  const { socket } = await joinRelay(panel, 'panel');
  await server.server.restart();
  await expect.poll(() => socket.readyState).toBe(socket.CLOSED);
  const url = `${server.server.resolvedUrls.local[0]}__runescope/`;
  const [page, again] = [await joinRelay(url, 'page'), await joinRelay(url, 'panel')];
  page.socket.send('hello');
  await expect.poll(() => again.heard).toEqual(['hello']);
});
