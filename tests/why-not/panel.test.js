import { describe, it } from 'vitest';
import { SIGNALS, TIMELINE, usePanelBrowser } from '../panel/driver.js';
import { renderOnServer } from '../support/server-rendering.js';

const { openApp, openPanel } = usePanelBrowser({
  compilerOptions: { experimental: { async: true } },
  extraPlugins: [renderOnServer],
});
const REASON = '.why-not-reason';

const unfold = (panel) => panel.click('.why-not > summary');

/** The fixture, rendered by the server and hydrated, and a panel on it. */
async function open() {
  const app = await openApp('server-rendered', 'rendered');
  await app.page.waitForFunction(() => window.isReady);
  const panel = await openPanel();
  return { page: app.page, panel };
}

describe('"why did this not run?" in the inspector', () => {
  it('takes one line, and then explains a reaction with no menu, with the line that matters', async () => {
    const { page, panel } = await open();
    await page.click('#add');
    await panel.reads(SIGNALS).toContain('pear');
    await panel.click(SIGNALS, '$effect');
    await panel.sees('.why-not').toEqual(['Why did this not run? 1']);
    await unfold(panel);
    await panel.reads(REASON).toMatch(/only on which object basket holds.*App.svelte:\d+.*basket/);
    await panel.click(`${REASON} .place`);
    await panel.sees('[role=tab][aria-selected=true]').toEqual(['Source']);
  });

  it('offers the change that a push makes to `length`, not the equal write after it', async () => {
    const { page, panel } = await open();
    await page.click('#add');
    await panel.reads(SIGNALS).toContain('pear');
    await panel.click(SIGNALS, '$effect');
    await unfold(panel);
    await panel.click('.why-not .more', 'Ask about another write');
    await panel.page.locator('.search').fill('basket.length');
    await panel.reads('.why-not-note ~ * .why-not-head').toMatch(/^basket\.length 1 → 2 [^\n]*$/);
  });

  it('explains state and what missed it, and follows the app as it goes on', async () => {
    const { page, panel } = await open();
    await page.click('#next');
    await panel.click(SIGNALS, 'tab');
    await unfold(panel);
    await panel.reads(REASON).toMatch(/^The update is waiting for content\./);
    await page.evaluate(() => window.finish());
    await panel.reads('.why-not').toContain('Nothing is known to have missed it');
    await panel.page.locator('.search').fill('{tab}');
    await panel.click('.why-not-head', '{tab}');
    await panel.reads(REASON).toMatch(/^It did run/);
  });
});

describe('the timeline of a page that the server rendered', () => {
  async function openTimeline() {
    const { page, panel } = await open();
    await panel.tab('Timeline');
    await panel.page.locator('[aria-label="Kind of event"]').fill('Async');
    return { page, panel, sees: (line) => panel.reads(TIMELINE).toMatch(line) };
  }

  it('has each hydratable key with its source, size, nested promises and call', async () => {
    const { page, sees } = await openTimeline();
    await sees(
      /hydratable user from the server a promise, about 28 B, 1 nested promise, .*ann.* App.svelte:5/,
    );
    await sees(/hydratable notes sent, not used about 2.0 kB/);
    await page.click('#later');
    await sees(/hydratable extra computed on the client about 7 B, \[1, 2, 3\] App.svelte:\d+/);
  });

  it('has a run from its start to its end, and the update that it holds back', async () => {
    const { page, sees } = await openTimeline();
    await page.click('#next');
    await sees(/held for content[^]*run content ← tab ?pending[^]*held tab waits for content/);
    await page.click('#next');
    await page.evaluate(() => window.finish());
    await sees(/← tab ?superseded after [^]*← tab ?resolved after [^]*released tab committed/);
  });

  it('has a fork until it is discarded', async () => {
    const { page, sees } = await openTimeline();
    await page.click('#fork');
    await sees(/held tab fork waits for content/);
    await page.click('#discard');
    await sees(/released tab discarded held since update \d+/);
  });
});
