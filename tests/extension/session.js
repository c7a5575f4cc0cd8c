import { cpSync, mkdirSync, rmSync } from 'node:fs';
import { join, relative } from 'node:path';
import { afterAll, beforeAll, onTestFinished } from 'vitest';
import { repository, scratchFolder, serveApps } from '../support/dev-server.js';
import { expectSameGraph } from '../support/same-graph.js';

/** A name for this machine that the extension does not take for a local one. */
export const SITE = 'staging.example.test';

/** Shares one browser with the extension, and one dev server on a copy of the apps, in a file. */
export function shareSession(launchWithExtension) {
  const session = {
    folder: scratchFolder(),

    /** Opens a tab that closes with the test. */
    async open(address = '') {
      const page = await session.browser.newPage();
      onTestFinished(() => page.close());
      await page.goto(new URL(address, session.url).href);
      return page;
    },

    /** Opens the panel on a tab, until the test ends. */
    async inspect(page) {
      const panel = await session.openPanel(page);
      await panel.evaluate(keepListOpen);
      let closing;
      const close = () => (closing ??= panel.close());
      onTestFinished(close);
      return {
        ...panel,
        close,
        text: () => panel.evaluate(() => document.body.innerText),
        label: () => panel.evaluate(() => document.querySelector('.chip.live')?.textContent),
        titles: () => panel.evaluate(() => window.panel.pages.value.map(({ title }) => title)),
        expectGraphOf: (frame) => expectSameGraph(() => panel.evaluate(shownTrace), frame),
      };
    },
  };

  beforeAll(async () => {
    cpSync(join(repository, 'tests/fixtures/connection'), session.folder, { recursive: true });
    session.apps = await serveApps(relative(repository, session.folder), {
      appType: 'mpa',
      server: {
        host: '127.0.0.1',
        port: 0,
        watch: null,
        fs: { allow: [repository] },
        allowedHosts: [SITE],
      },
    });
    const downloads = join(session.folder, 'downloads');
    mkdirSync(downloads);
    Object.assign(session, await launchWithExtension({ hosts: [SITE], downloads }), {
      url: session.apps.url,
      downloads,
    });
  });

  afterAll(async () => {
    await session.browser?.close();
    await session.apps?.close();
    rmSync(session.folder, { recursive: true, force: true });
  });

  return session;
}

/** Runs in the panel: the text of the trace that its views show. */
function shownTrace() {
  const { client, view } = window.panel;
  return client.session?.trace === view.trace.value ? client.session?.text() : undefined;
}

/** Presses a button of the app, in a tab that may be in the background. */
export async function press(frame, selector = '.add') {
  await frame.waitForFunction(
    (selector) => document.querySelector(selector),
    { polling: 50 },
    selector,
  );
  await frame.evaluate((selector) => document.querySelector(selector).click(), selector);
}

export const valueOf = (graph, name) => graph.nodes.find((node) => node.name === name)?.value;

/** Runs in the panel. These tests read the list of signals, which a narrow panel starts without. */
function keepListOpen() {
  const open = () =>
    document.querySelector('[aria-label="List the signals"][aria-pressed=false]')?.click();
  new MutationObserver(open).observe(document.body, { childList: true, subtree: true });
  open();
}
