import { expect, test } from 'vitest';
import { STEPS, usePanelBrowser } from '../panel/driver.js';
import { useOf } from './app.js';

const { openApp, openPanel } = usePanelBrowser();

const TITLE = '.summary h2';
const ROWS = '.summary-row';

async function open(size) {
  const app = await openApp('summary');
  const panel = await openPanel(size);
  await panel.sees(TITLE).toEqual(['page load']);
  return { app, panel, ...useOf(app.page) };
}

test('a large interaction is told with no click and no scrolling, at 550 × 300', async () => {
  const { panel, click } = await open({ width: 550, height: 300 });
  await click('fill');
  await click('everything', 'output', '4');
  await panel.sees(TITLE).toEqual(['click "Everything"']);
  await panel.reads(ROWS).toMatch(/DELETE [^]*On the page [^]*Mounted 300 Row[^]*Time /);
  const overflow = await panel.page.$$eval('.inspector, .summary-body', (all) =>
    all.map((one) => one.scrollHeight - one.clientHeight),
  );
  expect(overflow).toEqual([0, 0]);
});

test('a line unfolds by keyboard, and leads to its cause and back', async () => {
  const { panel, click } = await open();
  await click('fill');
  await click('choose');
  await panel.reads(ROWS).toContain('299 of 301 runs changed nothing');
  await panel.page.focus('[data-section=idle] .twisty');
  await panel.keys('Enter');
  await panel.reads(ROWS).toContain('isChosen ×299');
  await panel.click('.summary-text', 'chosen -1 → 7');
  await panel.reads(STEPS).toContain('chosen -1 → 7');
  await panel.keys('Escape');
  await panel.sees(TITLE).toEqual(['click "Choose"']);
});

test('the ticks after a click do not take its place, and the arrows reach them', async () => {
  const { app, panel, click } = await open();
  await app.page.evaluate(() => void window.tick());
  await click('push');
  await panel.sees(TITLE).toEqual(['click "Push"']);
  const seen = await app.page.$eval('b', (one) => Number(one.textContent));
  await app.page.waitForFunction((n) => +document.querySelector('b').textContent > n + 5, {}, seen);
  await panel.sees(TITLE).toEqual(['click "Push"']);
  await panel.press('Previous interaction');
  await panel.sees(TITLE).not.toEqual(['click "Push"']);
  await panel.click('.summary-head .link', 'Latest');
  await panel.sees(TITLE).toEqual(['click "Push"']);
});

test('the click that picks an element is no interaction', async () => {
  const { app, panel, click } = await open();
  await click('push');
  await panel.sees(TITLE).toEqual(['click "Push"']);
  await panel.keys('i');
  await expect
    .poll(async () => (await app.page.hover('#splice'), app.page.$('runescope-overlay')))
    .not.toBeNull();
  await click('splice');
  await panel.reads('.element-inspector').toContain('Splice');
  await click('reverse');
  await panel.keys('Escape');
  await panel.sees(TITLE).toEqual(['click "Reverse"']);
  await panel.press('Previous interaction');
  await panel.sees(TITLE).toEqual(['click "Push"']);
});

test('an interaction that was chosen gives way to the next input', async () => {
  const { panel, click } = await open();
  await click('push');
  await panel.sees(TITLE).toEqual(['click "Push"']);
  await panel.press('Previous interaction');
  await panel.sees(TITLE).toEqual(['page load']);
  await click('reverse');
  await panel.sees(TITLE).toEqual(['click "Reverse"']);
});
