// When old events are dropped, the panel makes a new model of the rest.
import { expect, test } from 'vitest';
import { SIGNALS, usePanelBrowser } from './driver.js';

const { openApp, openPanel } = usePanelBrowser();

const TABS = ['Graph', 'Timeline', 'Findings', 'Traces', 'Source', 'Components', 'Hot spots'];
const CLICKS = 700;

/** Whether the page holds this very string. Taking a snapshot collects the garbage first. */
async function holds(page, text) {
  const devtools = await page.createCDPSession();
  const parts = [];
  devtools.on('HeapProfiler.addHeapSnapshotChunk', ({ chunk }) => parts.push(chunk));
  await devtools.send('HeapProfiler.takeHeapSnapshot');
  await devtools.detach();
  return JSON.parse(parts.join('')).strings.includes(text);
}

async function clickOften(times) {
  for (let i = 0; i < times; i++) {
    document.querySelector('button').click();
    await scheduler.yield();
  }
}

test.each(['Graph', 'Timeline'])('dropped history is let go, with %s open', async (last) => {
  const app = await openApp('words');
  await app.page.evaluate(clickOften, CLICKS);
  const panel = await openPanel();
  await panel.sees('.top [role=tab]').toHaveLength(TABS.length);
  await panel.click(SIGNALS, `word ${CLICKS}`);
  for (const tab of [...TABS, last]) await panel.tab(tab);
  // It is too old for the inspector's history and off the timeline's screen.
  const hasHistory = () => holds(panel.page, 'word 100');
  expect(await hasHistory()).toBe(true);
  await panel.press('Clear the timeline');
  await panel.reads('.position').toContain('No updates');
  await expect.poll(hasHistory).toBe(false);
  await panel.reads('.inspector').toContain(`word ${CLICKS}`);
});

test('the live model and an earlier load stay whole while the other is shown', async () => {
  const [app, panel] = [await openApp('words'), await openPanel()];
  await panel.press('Settings');
  await panel.click('.menu label', 'Keep across reloads');
  await panel.keys('Escape');
  await app.page.evaluate(clickOften, 3);
  await panel.reads(SIGNALS).toContain('word 3');
  await app.page.reload();
  await app.page.locator('button').click();
  await panel.reads(SIGNALS).toContain('word 1');
  for (const word of ['word 3', 'word 1', 'word 3']) {
    await panel.tab('Timeline');
    await panel.click('.bar .chip', 'Load at');
    await panel.tab('Graph');
    await panel.reads(SIGNALS).toContain(word);
  }
});

/** Chooses from the menu of "Why did this not run?". */
async function choose({ page }, text) {
  await page.focus('.why-not-chooser');
  const option = await page.waitForSelector(`.why-not-chooser option::-p-text(${text})`);
  await page.select('.why-not-chooser', await option.evaluate(({ value }) => value));
}

const reasons = ({ page }) =>
  expect.poll(() => page.$$eval('.why-not-reason', (all) => all.map((one) => one.dataset.reason)));

test('a reaction that was asked about is found again in the new model', async () => {
  const [app, panel] = [await openApp('words'), await openPanel()];
  await app.page.click('button');
  await panel.click(SIGNALS, 'word 1');
  await choose(panel, 'letters · ');
  await reasons(panel).toEqual(['ran']);
  await panel.press('Clear the timeline');
  await panel.reads('.position').toContain('No updates');
  await app.page.click('button');
  await panel.reads(SIGNALS).toContain('word 2');
  await reasons(panel).toEqual(['ran']);
});

test('a write that was asked about is forgotten when it is dropped', async () => {
  const [app, panel] = [await openApp('words'), await openPanel()];
  await app.page.click('button');
  await panel.click(SIGNALS, 'letters 6');
  await choose(panel, 'word 1');
  await reasons(panel).toEqual(['ran']);
  await panel.press('Clear the timeline');
  await panel.reads('.position').toContain('No updates');
  await reasons(panel).toEqual([]);
});

test('the source view shows the values of the newest model, however many came before', async () => {
  const [app, panel] = [await openApp('words'), await openPanel()];
  await panel.tab('Source');
  for (const word of ['word 1', 'word 2', 'word 3']) {
    await app.page.click('button');
    await panel.reads('.source-line').toContain(word);
    await panel.press('Clear the timeline');
    await panel.reads('.position').toContain('No updates');
  }
});
