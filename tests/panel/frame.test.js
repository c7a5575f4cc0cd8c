import { expect, it } from 'vitest';
import { SIGNALS, useSavedTrace } from './driver.js';

const panel = useSavedTrace('panel', '#count', '#show');

const OPEN_TAB = '[role=tab][aria-selected=true]';
const resize = (width, height) => panel.page.setViewport({ width, height });
const boxOf = (selector) =>
  panel.page.$eval(selector, (one) => one.getBoundingClientRect().toJSON());
const focused = () =>
  expect.poll(() =>
    panel.page.evaluate(() => document.activeElement.ariaLabel ?? document.activeElement.innerText),
  );

/** Runs in the panel: the controls of the frame that are shown, but not whole. */
function cutControls() {
  return [...document.querySelectorAll(':is(.top, .time-bar) :is(button, input, select)')]
    .filter((control) => control.checkVisibility({ visibilityProperty: true }))
    .filter((control) => {
      const { right, bottom } = control.getBoundingClientRect();
      const around = control.closest('.tabs, .top, .time-bar').getBoundingClientRect();
      return right > Math.min(around.right, innerWidth) + 1 || bottom > around.bottom;
    })
    .map((control) => control.ariaLabel ?? control.textContent);
}

it.each([
  [550, 300],
  [554, 800],
  [1280, 300],
])('fits %i by %i, with one row of tools and every tab in reach', async (width, height) => {
  await panel.click(SIGNALS, 'count');
  await resize(width, height);
  for (const title of await panel.texts('[role=tab]')) {
    await panel.tab(title);
    await panel.sees(`${OPEN_TAB}:not(.spilled)`).toEqual([title]);
    await expect.poll(() => panel.page.evaluate(cutControls)).toEqual([]);
    expect((await boxOf('.top')).height).toBeLessThan(30);
    const view = await boxOf('.tab-content');
    expect(Math.min(view.width, view.height)).toBeGreaterThan(220);
  }
});

it('keeps the inspector at 550 by 300, with all the height and nothing selected', async () => {
  await resize(550, 300);
  for (const title of ['Graph', 'Timeline']) {
    await panel.tab(title);
    await expect.poll(() => boxOf('.inspector')).toMatchObject({ top: 29, bottom: 300 });
    expect((await boxOf('.inspector')).width).toBeGreaterThan(300);
  }
  await panel.sees('.notice').toEqual([]);
  await panel.sees('.toolbar .chip').toEqual(['saved.runetrace ×']);
});

it('reaches a tab that has no room by the arrow keys, and through the menu', async () => {
  await resize(550, 300);
  await panel.sees('[role=tab].spilled').toContain('Hot spots');
  await panel.keys('ArrowLeft');
  await focused().toBe('Hot spots');
  await panel.keys('ArrowRight');
  await focused().toBe('Graph');

  const [first] = await panel.texts('[role=tab].spilled');
  await panel.page.focus('[aria-label=Settings]');
  await panel.keys('Enter');
  await focused().toBe(first);
  await panel.keys('ArrowUp', 'ArrowUp', 'Enter');
  await panel.reads('.menu:popover-open').toMatch(/^Include values/);
  await panel.keys('Escape');
  await focused().toBe('Settings');
  await panel.keys('Enter');
  await focused().toBe(first);
  await panel.keys('Enter');
  await panel.sees(`${OPEN_TAB}, .menu:popover-open`).toEqual([first]);
});

it('cuts a position in its file’s name, and never in its line', async () => {
  await panel.click(SIGNALS, 'count');
  const place = await panel.page.waitForSelector('.inspector-head .place');
  const parts = await place.evaluate((link) => {
    link.style.maxWidth = '50px';
    const edge = link.getBoundingClientRect().right;
    return [...link.children].map((part) => [
      part.textContent,
      part.scrollWidth > part.clientWidth || part.getBoundingClientRect().right > edge + 0.5,
    ]);
  });
  expect(parts).toEqual([
    ['App.svelte', true],
    [expect.stringMatching(/^:\d+$/), false],
  ]);
});
