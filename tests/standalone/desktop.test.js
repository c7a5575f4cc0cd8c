// All that is under the Electron shell, with the real panel in Chromium in the window's place.
import { copyFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { Desktop } from '../../dist/standalone/desktop/desktop.js';
import { Settings } from '../../dist/standalone/desktop/settings.js';
import { readTraceFile } from '../../shared/model/read-file.ts';
import { launchChromium } from '../support/chromium.js';
import { savedTrace } from '../support/command-line.js';
import { scratchFolder } from '../support/dev-server.js';
import { ask } from '../support/sockets.js';

let browser;
beforeAll(async () => void (browser = await launchChromium()));
afterAll(() => browser.close());

function newFolder() {
  const folder = scratchFolder();
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

async function openWindow(folder, options) {
  const page = await browser.newPage();
  // A narrow tab starts without the list of signals.
  await page.setViewport({ width: 1280, height: 760 });
  const window = {
    page,
    errors: [],
    text: () => page.evaluate(() => document.body.innerText),
    item: (...labels) =>
      labels.reduce(
        (menu, wanted) => menu.submenu.find(({ label }) => label?.replace('&', '') === wanted),
        { submenu: window.menu },
      ),
    recent: () => window.item('File', 'Open Recent').submenu.slice(0, -2),
  };
  window.desktop = new Desktop(new Settings(join(folder, 'window.json')), {
    run: (script) => page.evaluate(script),
    pickTrace: async () => window.picked,
    showError: (message) => window.errors.push(message),
    showMenu: (items) => (window.menu = items),
  });
  const server = await window.desktop.listen({ port: 0, ...options });
  onTestFinished(() => page.close().then(server.close));
  await page.goto(server.url);
  return Object.assign(window, { url: server.url });
}

test('the menu opens a trace with no reload, and the next run remembers it', async () => {
  const folder = newFolder();
  const first = await openWindow(folder, { token: 'a-token-of-twenty-four-c' });
  expect(first.item('File', 'Open Recent').enabled).toBe(false);
  await first.page.evaluate(() => (window.isSameLoad = true));
  await first.item('File', 'Open Trace…').click();
  expect(first.recent()).toEqual([]);

  const name = `it's "a&b" <b>.runetrace.gz`;
  first.picked = join(folder, name);
  writeFileSync(first.picked, gzipSync(readFileSync(savedTrace('app'))));
  await first.item('File', 'Open Trace…').click();
  await expect.poll(first.text).toContain(`Showing ${name}`);
  await expect.poll(first.text).toContain('total');
  expect(await first.page.evaluate(() => window.isSameLoad)).toBe(true);

  const second = await openWindow(folder);
  expect(second.recent().map(({ label }) => label)).toEqual([first.picked.replace('&', '&&')]);
  await second.recent()[0].click();
  await expect.poll(second.text).toContain(`Showing ${name}`);
  second.item('File', 'Open Recent', 'Clear Menu').click();
  expect(second.recent()).toEqual([]);
  expect([...first.errors, ...second.errors]).toEqual([]);
});

test('a file that is gone or is no trace is named, and what was shown stays', async () => {
  const folder = newFolder();
  const { desktop, text, errors, recent } = await openWindow(folder);
  const [gone, wrong] = ['gone', 'wrong'].map((name) => join(folder, `${name}.runetrace`));
  copyFileSync(savedTrace('app'), gone);
  await desktop.open(gone);
  await expect.poll(text).toContain('Showing gone.runetrace');
  rmSync(gone);
  await recent()[0].click();
  await desktop.open(folder);
  expect(errors).toEqual([
    `${gone} cannot be opened. It has been moved or deleted.`,
    `${folder} cannot be opened. It is not a file.`,
  ]);
  expect(recent()).toEqual([]);

  writeFileSync(wrong, 'Dear diary\n');
  await desktop.open(wrong);
  await expect.poll(text).toMatch(/wrong\.runetrace: [^]*Showing gone\.runetrace/);
});

test('the menu saves what is shown, without what the user has left out', async () => {
  const [folder, downloadPath] = [newFolder(), newFolder()];
  const { desktop, page, text, item, recent, errors } = await openWindow(folder);
  await item('File', 'Save Trace…').click();
  await expect.poll(text).toContain('There is no trace to save');

  await desktop.open(savedTrace('app'));
  await expect.poll(text).toContain('total');
  await page.locator('[aria-label="Settings"]').click();
  await page.locator('[aria-label="Export the trace"]').click();
  await page.locator('::-p-text(Include values)').click();
  const session = await browser.target().createCDPSession();
  await session.send('Browser.setDownloadBehavior', { behavior: 'allow', downloadPath });
  await item('File', 'Save Trace…').click();
  await expect.poll(() => readdirSync(downloadPath).join()).toMatch(/^[^,]*-no-values\.runetrace$/);
  const path = join(downloadPath, readdirSync(downloadPath)[0]);
  await expect
    .poll(() => readTraceFile(readFileSync(path, 'utf8')).trace.header.redacted)
    .toEqual(['values']);

  desktop.downloaded('', 'cancelled');
  desktop.downloaded(join(folder, 'graph.svg'), 'completed');
  desktop.downloaded(path, 'completed');
  desktop.downloaded('/full/disk.runetrace', 'interrupted');
  expect(recent().map(({ label }) => label)).toEqual([path, savedTrace('app')]);
  expect(errors).toEqual(['/full/disk.runetrace could not be saved.']);
});

test('the open trace is served to the panel alone', async () => {
  const { desktop, url } = await openWindow(newFolder());
  expect((await ask(`${url}trace`)).status).toBe(404);
  await desktop.open(savedTrace('app'));
  expect((await ask(`${url}trace`)).text).toBe(readFileSync(savedTrace('app'), 'utf8'));
  for (const headers of [{ origin: 'https://other-site.test' }, { host: 'rebound.test' }]) {
    expect((await ask(`${url}trace`, { headers })).status).toBe(403);
  }
});

test('settings last, keep ten files, and lose only what is damaged', () => {
  const file = join(newFolder(), 'new', 'window.json');
  const placement = { x: -5, y: 5, width: 600, height: 400, isMaximized: true };
  const recent = [...'abcdefghij'];
  Object.assign(new Settings(file), { placement, recent: ['a', ...recent, 'k'] });
  expect(new Settings(file)).toMatchObject({ placement, recent });
  writeFileSync(file, JSON.stringify({ placement: { x: 'left' }, recent }));
  expect(new Settings(file)).toMatchObject({ placement: undefined, recent });
  writeFileSync(file, '{');
  expect(new Settings(file)).toMatchObject({ placement: undefined, recent: [] });
});
