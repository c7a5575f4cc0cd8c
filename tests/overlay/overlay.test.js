import { once } from 'node:events';
import { createServer } from 'node:http';
import puppeteer from 'puppeteer-core';
import {
  afterAll,
  afterEach,
  beforeAll,
  beforeEach,
  describe,
  expect,
  onTestFinished,
  test,
} from 'vitest';
import { pageAddresses } from '../../instrument/vite/dev-server.ts';
import { resolveOptions } from '../../instrument/vite/options.ts';
import { findingsOf } from '../../shared/findings/index.ts';
import { visitEvents } from '../../shared/format/events.ts';
import { readTrace } from '../../shared/model/read-trace.ts';
import { findBrowser } from '../support/browsers.js';
import { launchChromium } from '../support/chromium.js';
import { openApp, serveApps } from '../support/dev-server.js';
import { openAsPerson, traceText, VIEWPORT } from './driver.js';

const LAUNCHERS = {
  Chromium: launchChromium,
  Firefox: async () =>
    puppeteer.launch({ browser: 'firefox', executablePath: await findBrowser('firefox') }),
};

/** The kind of each event, but for those that the browser reports late, of what came earlier. */
function happeningsIn(text) {
  const kinds = [];
  const note = (kind) => (event) => kinds.push(kind === 'mark' ? event.name : kind);
  const visitor = new Proxy({}, { get: (_, kind) => note(kind) });
  for (const line of text.trim().split('\n').slice(1)) visitEvents(JSON.parse(line), visitor);
  return kinds.filter((kind) => !['step', 'collect', 'painted'].includes(kind));
}

/** Gives a page the headers that its address asks for. */
const headers = {
  name: 'headers',
  configureServer({ middlewares }) {
    middlewares.use((request, response, next) => {
      if (request.headers['sec-fetch-dest'] !== 'document') return next();
      for (const [name, value] of new URL(request.url, 'http://localhost').searchParams) {
        if (name.includes('-policy')) response.setHeader(name, value);
      }
      next();
    });
  },
};

let server;
beforeAll(async () => {
  const config = { options: { overlay: true }, extraPlugins: [headers] };
  server = await serveApps('tests/fixtures/overlay', config);
});
afterAll(() => server?.close());

/** Runs in the app, after the hook, as the app's own code does. */
function listenToAll() {
  window.heard = [];
  const types = Object.keys(window)
    .filter((key) => key.startsWith('on') && !/^on(device|pointerraw|selectionchange)/.test(key))
    .map((key) => key.slice(2));
  for (const type of [...types, 'focusin', 'focusout']) {
    const hear = ({ target }) => window.heard.push(`${type} ${target.id || target.nodeName}`);
    addEventListener(type, hear, true);
  }
  const everything = { subtree: true, childList: true, attributes: true };
  new MutationObserver(() => window.heard.push('mutation')).observe(document, everything);
}

test('the page is told of the overlay only if it is asked for, and never by Vitest or a build', () => {
  const overlayOf = (config, overlay) =>
    pageAddresses(
      { command: 'serve', base: '/app/', plugins: [], ...config },
      resolveOptions({ overlay }),
    ).overlay;
  expect(overlayOf({}, true)).toBe('/app/__runescope/');
  expect(overlayOf({}, undefined)).toBeNull();
  expect(overlayOf({ command: 'build' }, true)).toBeNull();
  expect(overlayOf({ plugins: [{ name: 'vitest' }] }, true)).toBeNull();
});

describe.each(Object.keys(LAUNCHERS))('in %s', (name) => {
  let browser, context;
  beforeAll(async () => {
    browser = await LAUNCHERS[name]();
  });
  afterAll(() => browser?.close());
  beforeEach(async () => {
    context = await browser.createBrowserContext();
  });
  afterEach(() => context.close());

  async function open(query = {}) {
    const app = await openAsPerson(context, `${server.url}?${new URLSearchParams(query)}`);
    await app.overlay.placeOf('.open');
    return app;
  }
  async function openDocked(query) {
    const app = await open(query);
    await app.overlay.press('Open Runescope');
    await app.panel.placeOf('.time-bar');
    return app;
  }
  const appWidth = (page) => page.$eval('html', (root) => root.getBoundingClientRect().width);
  const loseMutation = (page) => page.click('#break');

  test('the button counts findings as they come, as the panel does', async () => {
    const { page, overlay, panel, messages } = await open();
    await overlay.sees('.count').toEqual([]);
    await loseMutation(page);
    await overlay.sees('.count').toEqual(['1']);
    expect(findingsOf(readTrace(await traceText(page)))).toHaveLength(1);
    expect(
      await overlay.run(() => getComputedStyle(document.querySelector('.open')).color),
    ).not.toBe('rgb(1, 2, 3)');
    await overlay.press('Open Runescope: 1 problem');
    await panel.sees('[role=tab] .findings-badge').toEqual(['1']);
    await overlay.press('Close');
    await overlay.sees('.count').toEqual(['1']);
    expect(panel.isThere()).toBe(false);
    expect(messages).toEqual([]);
  });

  test('the panel stands beside the app, and keeps its place over a reload', async () => {
    const { page, overlay, panel } = await openDocked();
    expect(await overlay.box()).toMatchObject({ left: 720, right: 1280, height: VIEWPORT.height });
    expect(await appWidth(page)).toBe(720);

    const { x, y } = await overlay.placeOf('.divider');
    await page.mouse.move(x, y);
    await page.mouse.down();
    await page.mouse.move(x - 100, y, { steps: 4 });
    await expect.poll(() => appWidth(page)).toBe(620);
    await page.mouse.up();
    await page.reload();
    await panel.placeOf('.time-bar');
    expect([await appWidth(page), (await overlay.box()).left]).toEqual([620, 620]);

    await overlay.press('Dock at the bottom');
    await expect.poll(overlay.box).toMatchObject({ left: 0, top: 400, bottom: 760 });
    await overlay.press('Close');
    await overlay.placeOf('.open');
    await page.reload();
    await overlay.placeOf('.open');
    expect(await appWidth(page)).toBe(1280);
    expect(await page.evaluate(() => document.adoptedStyleSheets.length)).toBe(0);
  });

  test('the button can be dragged out of the way, which does not open it', async () => {
    const { page, overlay, panel } = await open();
    const { top } = await overlay.box();
    const { x, y } = await overlay.placeOf('.open');
    await page.mouse.move(x, y);
    await page.mouse.down();
    await page.mouse.move(x, y - 200, { steps: 4 });
    await expect.poll(overlay.box).toMatchObject({ top: top - 200 });
    await page.mouse.up();
    await page.reload();
    await overlay.placeOf('.open');
    expect([(await overlay.box()).top, panel.isThere()]).toEqual([top - 200, false]);
  });

  test('keys alone open, resize and close it', async () => {
    const { page, overlay, panel } = await open();
    const focused = () =>
      overlay.run(() => document.hasFocus() && document.activeElement.ariaLabel);
    await page.click('#name');
    await page.keyboard.press('Tab');
    // Firefox stops at a frame's document first.
    for (let i = 0; i < 3 && (await focused()) !== 'Open Runescope'; i++) {
      await page.keyboard.press('Tab');
    }
    await page.keyboard.press('Enter');
    await panel.placeOf('.time-bar');
    await page.keyboard.press('Tab');
    expect(await focused()).toBe('Resize the panel');
    await page.keyboard.press('ArrowLeft');
    expect(await appWidth(page)).toBe(696);
    await page.keyboard.down('Shift');
    await page.keyboard.press('Tab');
    await page.keyboard.up('Shift');
    await page.keyboard.press('Enter');
    await expect.poll(focused).toBe('Open Runescope');
  });

  test('neither the app nor its trace hears of its use', async () => {
    const { page, overlay, panel } = await open();
    await page.click('#name');
    const { x, y } = await overlay.placeOf('.open');
    await page.mouse.move(x, y);
    const before = happeningsIn(await traceText(page));
    await page.evaluate(listenToAll);
    await overlay.press('Open Runescope');
    await panel.click('[role=tab]', 'Timeline');
    await panel.press('Settings');
    await panel.click('.menu label', 'Show libraries');
    await page.keyboard.press('Escape');
    await page.keyboard.type('/dou');
    expect(await panel.run(() => document.querySelector('.search').value)).toBe('dou');
    await overlay.press('Close');
    await overlay.placeOf('.open');

    // The pointer does cross the app on its way.
    const heard = await page.evaluate(() => window.heard);
    const crossing = /^(pointer|mouse)(over|enter|move|out|leave) (?!RUNESCOPE)/;
    expect(heard.filter((one) => !crossing.test(one))).toEqual([]);
    expect(happeningsIn(await traceText(page))).toEqual(before);
    expect(await page.evaluate(() => document.activeElement.id)).toBe('name');
  });

  test('a field is told that it has lost the focus once the user goes elsewhere in the app', async () => {
    const { page, panel } = await openDocked();
    await page.click('#name');
    await page.evaluate(listenToAll);
    await panel.click('[role=tab]', 'Timeline');
    await page.click('#count');
    const heard = await page.evaluate(() => window.heard);
    expect(heard.filter((one) => /^(focus|blur) /.test(one))).toEqual(['blur name', 'focus count']);
  });

  test('an element can be picked, and closing the panel ends picking', async () => {
    const { page, overlay, panel } = await openDocked();
    const isPicking = () => page.evaluate(() => window[Symbol.for('runescope.picking')].isOn);
    await panel.press('Pick an element');
    await expect.poll(isPicking).toBe(true);
    await page.click('#count');
    await panel.sees('.inspector').toEqual([expect.stringContaining('App.svelte:9')]);
    expect(await page.$eval('#count', (one) => one.textContent)).toBe('count 0');

    await panel.press('Pick an element');
    await expect.poll(isPicking).toBe(true);
    await overlay.press('Close');
    await overlay.placeOf('.open');
    expect(await isPicking()).toBe(false);
  });

  test('it stays on its own page while another tab is used', async () => {
    const first = await openDocked();
    const second = await openAsPerson(context, server.url);
    await second.panel.placeOf('.time-bar');
    await loseMutation(second.page);
    await second.panel.sees('[role=tab] .findings-badge').toEqual(['1']);
    await first.page.bringToFront();
    await first.page.click('#count');
    await first.panel.sees('.inspector').toEqual([expect.stringContaining('count 0')]);
    await first.panel.sees('[role=tab] .findings-badge').toEqual([]);
  });

  test('it works under a strict policy, in an isolated page', async () => {
    const { page, overlay, panel } = await open({
      'content-security-policy': `default-src 'self'; img-src data:`,
      'cross-origin-embedder-policy': 'require-corp',
    });
    await page.evaluate(listenToAll);
    await loseMutation(page);
    await overlay.press('Open Runescope: 1 problem');
    await panel.sees('[role=tab] .findings-badge').toEqual(['1']);
    expect((await overlay.box()).width).toBe(560);
    expect((await page.evaluate(() => window.heard)).join()).not.toContain('violation');
  });

  test('where a policy forbids frames and workers, it offers a tab on this page', async () => {
    const policy = `frame-src 'none'; worker-src 'none'`;
    const { page, overlay } = await open({ 'content-security-policy': policy });
    await page.evaluate(listenToAll);
    await overlay.press('Open Runescope');
    await overlay.sees('p').toEqual([expect.stringContaining('content security policy')]);
    expect((await page.evaluate(() => window.heard)).join()).not.toContain('violation');

    const address = await overlay.run(() => document.querySelector('p a').href);
    const other = await openAsPerson(context, server.url);
    await other.page.waitForSelector('#count');
    await other.page.evaluate(() => (document.title = 'Other'));
    const tab = await openAsPerson(context, address);
    const chosen = () => tab.page.$eval('.page-picker', (one) => one.selectedOptions[0].text);
    await expect.poll(chosen).toContain('frame-src');
  });

  test('a page that a backend serves gets a button that opens a tab', async () => {
    const backend = createServer((_, response) => {
      response.setHeader('content-type', 'text/html');
      response.end(`<!doctype html><body><script type="module" src="${server.url}@vite/client"></script>
        <script type="module" src="${server.url}mount-app.js"></script>`);
    });
    await once(backend.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => backend.close().closeAllConnections());
    const { overlay } = await openAsPerson(context, `http://127.0.0.1:${backend.address().port}/`);
    await overlay.press('Open Runescope');
    const addresses = async () => (await context.pages()).map((page) => page.url());
    await expect
      .poll(addresses)
      .toContainEqual(expect.stringContaining(`${server.url}__runescope/?page=`));
  });

  test('a browser that a test drives gets nothing of it', async () => {
    await (await openDocked()).page.close();
    const { page } = await openApp(context, server.url);
    await page.click('#count');
    expect(await page.evaluate(() => navigator.webdriver)).toBe(true);
    expect(await page.$('runescope-dock')).toBeNull();
    expect(await page.evaluate(() => document.adoptedStyleSheets.length)).toBe(0);
  });
});
