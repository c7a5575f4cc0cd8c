import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, beforeEach, expect } from 'vitest';
import { openApp, scratchFolder, serveApps } from '../support/dev-server.js';
import { sharedBrowser, sharedServer } from '../support/shared.js';

/** A file with a `config` gets a server of its own. What a test opens is closed after it. */
export function usePanelBrowser(config) {
  const shared = { opened: [] };
  beforeAll(async () => {
    shared.server = await (config ? serveApps('tests/fixtures', config) : sharedServer());
    shared.browser = await sharedBrowser();
  });
  afterEach(async () => {
    for (const close of shared.opened.splice(0)) await close();
  });
  afterAll(async () => {
    if (config) await shared.server?.close();
  });

  // Each page has a window of its own, as a tab in the background does not paint.
  const newWindow = async () => {
    const context = await shared.browser.createBrowserContext();
    shared.opened.push(() => context.close());
    return context;
  };
  return {
    url: () => shared.server.url,
    onClose: (close) => shared.opened.push(close),
    openApp: async (name = 'panel', page = '') =>
      openApp(await newWindow(), `${shared.server.url}${name}/${page}`),
    async openPanel({ width = 1280, height = 760 } = {}) {
      const page = await (await newWindow()).newPage();
      const errors = [];
      page.on('pageerror', (error) => errors.push(error.message));
      shared.opened.push(() => expect(errors).toEqual([]));
      await page.setViewport({ width, height });
      await page.goto(`${shared.server.url}__runescope/`);
      return drive(page);
    },
  };
}

/**
 * For tests that only look: one panel for them all, showing a saved trace of an app after some
 * clicks. Each test starts at the trace's end, with nothing selected.
 */
export function useSavedTrace(name, ...clicks) {
  const panel = {};
  const errors = [];
  let context, folder;
  beforeAll(async () => {
    const [server, browser] = await Promise.all([sharedServer(), sharedBrowser()]);
    context = await browser.createBrowserContext();
    const app = await openApp(context, `${server.url}${name}/`);
    for (const id of clicks) await app.page.click(id);
    folder = scratchFolder();
    const file = join(folder, 'saved.runetrace');
    writeFileSync(file, await app.text());
    const { page } = app;
    await page.goto(`${server.url}__runescope/`);
    page.on('pageerror', (error) => errors.push(error.message));
    await (await page.waitForSelector('input[type=file]')).uploadFile(file);
    await page.waitForSelector('.time-bar');
    Object.assign(panel, drive(page), { file });
  });
  beforeEach(async () => {
    await panel.page.setViewport({ width: 1280, height: 900 });
    await panel.page.focus('[role=tab]');
    await panel.keys('Escape', 'Escape', 'Escape', 'l', '1');
  });
  afterEach(() => expect(errors.splice(0)).toEqual([]));
  afterAll(async () => {
    await context?.close();
    if (folder) rmSync(folder, { recursive: true });
  });
  return panel;
}

export function drive(page) {
  const texts = (selector) =>
    page.$$eval(selector, (all) => all.map((one) => one.textContent.replace(/\s+/g, ' ').trim()));
  const panel = {
    page,
    texts,
    /** Polls the texts of all that match a selector. */
    sees: (selector) => expect.poll(() => texts(selector)),
    /** Polls them as one text. */
    reads: (selector) => expect.poll(async () => (await texts(selector)).join('\n')),
    /** Clicks the first match with this text, and first opens the menu that it is in. */
    async click(selector, text = '') {
      const found = await page.waitForFunction(
        (css, wanted) =>
          [...document.querySelectorAll(css)].find((one) =>
            one.textContent.replace(/\s+/g, ' ').includes(wanted),
          ),
        {},
        selector,
        text,
      );
      const opener = await found.evaluate(menuButtonOf);
      if (opener) await page.click(opener);
      await found.click();
      // A handle keeps its element alive, and with it the model that it was drawn from.
      await found.dispose();
    },
    async keys(...keys) {
      for (const key of keys) await page.keyboard.press(key);
    },
    async tab(title) {
      const isSpilled = (await texts('[role=tab].spilled')).some((text) => text.includes(title));
      await panel.click(isSpilled ? '.menu-tabs button' : '[role=tab]', title);
    },
    press: (label) => panel.click(`[aria-label="${label}"]`),
  };
  return panel;
}

/** Runs in the panel. */
function menuButtonOf(control) {
  const menu = control.closest('.menu:not(:popover-open)');
  return menu && `[popovertarget="${menu.id}"]`;
}

export const SIGNALS = '[aria-label=Signals] .row';
export const TIMELINE = '[aria-label=Timeline] .row';
export const STEPS = '.chain :is(.origin, .line)';
