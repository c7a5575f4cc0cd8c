// A SvelteKit app on a dev server of its own, and a tab that uses it.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { repository, watchConsole } from '../support/dev-server.js';
import { findNode22 } from '../support/node-22.js';
import { projectOn } from '../support/stacks.js';
import { startVite } from '../support/vite-process.js';

/** The Node that each release runs on. */
export const NODES = { 'kit-2': process.execPath, 'kit-3': findNode22() };
if (!NODES['kit-3']) {
  console.warn('SvelteKit 3 is not tested: use Node 22.22 or newer, or install micromamba.');
}

/** `files` are written over the fixture, and `prepare` gets the project's folder before the start. */
export async function startKit(stack, fixture, { plugin = 'runescope()', files, prepare } = {}) {
  const config = readFileSync(join(repository, fixture, 'vite.config.js'), 'utf8');
  const { root, remove } = projectOn(stack, fixture, {
    ...files,
    'vite.config.js': config.replace('runescope()', plugin),
  });
  prepare?.(root);
  const server = await startVite(root, { node: NODES[stack] });
  return { ...server, root, close: () => server.close().then(remove) };
}

/** Opens a page, and waits until the root layout has said that it is hydrated. */
export async function openPage(browser, { url }, path) {
  const page = await browser.newPage();
  const messages = watchConsole(page);
  await page.goto(url + path.slice(1), { timeout: 100_000 });
  const shows = (text, selector = 'body') =>
    page
      .waitForFunction(
        (text, selector) => document.querySelector(selector)?.innerText.includes(text),
        { timeout: 20_000, polling: 20 },
        text,
        selector,
      )
      .catch(async () => {
        const found = await page.evaluate(() => document.body.innerText);
        throw new Error(`"${text}" is not on the page:\n${found}\n${messages.join('\n')}`);
      });
  await page.waitForSelector('body[data-ready]', { timeout: 60_000 });
  return {
    page,
    messages,
    shows,
    /** Clicks, and waits for a text. */
    async click(selector, text) {
      await page.click(selector);
      if (text) await shows(text);
    },
    text: () => page.evaluate(() => window.__runescope.exportTrace()),
  };
}
