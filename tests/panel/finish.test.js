import axe from 'axe-core';
import { expect, it } from 'vitest';
import { SIGNALS, useSavedTrace } from './driver.js';

const panel = useSavedTrace('panel', '#count', '#show', '#markup');

const prefer = (name, value) => panel.page.emulateMediaFeatures([{ name, value }]);
const style = (selector, property, pseudo) =>
  panel.page.$eval(
    selector,
    (one, key, part) => getComputedStyle(one, part)[key],
    property,
    pseudo,
  );

/** Opens each tab by its key, and gives what `look` finds wrong in it. */
async function inEachTab(look) {
  const found = [];
  for (const [index, title] of (await panel.texts('[role=tab]')).entries()) {
    await panel.keys(String(index + 1));
    await panel.sees('[role=tab][aria-selected=true]').toEqual([title]);
    await panel.page.waitForSelector('.tab-content > *');
    found.push(...(await look()).map((fault) => `${title}: ${fault}`));
  }
  return found;
}

async function violations() {
  if (!(await panel.page.evaluate(() => 'axe' in window))) await panel.page.evaluate(axe.source);
  const result = await panel.page.evaluate(() => window.axe.run({ resultTypes: ['violations'] }));
  return result.violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) =>
      nodes.map(({ target, failureSummary }) => `${id} ${target} ${failureSummary}`),
    );
}

it.each([
  ['light', 'rgb(255, 255, 255)'],
  ['dark', 'rgb(32, 33, 36)'],
])(
  'follows a %s system, with no serious accessibility fault',
  async (theme, background) => {
    await prefer('prefers-color-scheme', theme);
    await expect.poll(() => style('body', 'backgroundColor')).toBe(background);
    await panel.keys('[');
    await panel.click(SIGNALS, 'double');
    expect(await inEachTab(violations)).toEqual([]);
  },
  240_000,
);

it('lists its shortcuts, and leaves keys to the search box while that has the focus', async () => {
  await panel.keys('?');
  await panel.reads('.shortcuts:popover-open').toContain('L Back to live');
  expect(await violations()).toEqual([]);
  await panel.keys('Escape', '/', 'l', '2');
  await panel.sees('.shortcuts:popover-open').toEqual([]);
  expect(await panel.page.$eval('.search', ({ value }) => value)).toBe('l2');
  await panel.keys('Escape', 'Escape', '2');
  await panel.sees('[role=tab][aria-selected=true]').toEqual(['Timeline']);
});

it('fits 550 by 300, with every tab and tool in reach and room for the view', async () => {
  await panel.page.setViewport({ width: 550, height: 300 });
  const faults = () =>
    panel.page.evaluate(() => {
      const controls = document.querySelectorAll(':is(.top, .time-bar) :is(button, input, select)');
      const cut = [...controls].filter((control) => {
        const { right, bottom } = control.getBoundingClientRect();
        return right > innerWidth || bottom > innerHeight;
      });
      const { clientWidth, clientHeight } = document.querySelector('.tab-content');
      return [
        ...cut.map((control) => control.ariaLabel ?? control.textContent),
        ...(clientWidth < 250 || clientHeight < 170 ? [`${clientWidth} by ${clientHeight}`] : []),
      ];
    });
  expect(await inEachTab(faults)).toEqual([]);
  await panel.keys('1');
  await panel.page.locator('.search').fill('count');
  await panel.click(SIGNALS, 'count');
  expect(await inEachTab(faults)).toEqual([]);
});

it('keeps markup in values, names and source as text', async () => {
  await panel.click(SIGNALS, 'markup');
  await panel.reads('.inspector').toContain('<script>window.injected');
  const injected = () =>
    panel.page.evaluate(() => [
      ...[...document.body.querySelectorAll('img, script')].map(({ outerHTML }) => outerHTML),
      ...(window.injected ? ['it ran'] : []),
    ]);
  expect(await inEachTab(injected)).toEqual([]);
  await panel.tab('Source');
  await panel.reads('[aria-label=Source]').toContain('<img src=x onerror=window.injected=true>');
});

it('has no transitions when motion is to be reduced', async () => {
  await prefer('prefers-reduced-motion', 'no-preference');
  expect(await style('.twisty', 'transitionDuration', '::before')).toBe('0.1s');
  await prefer('prefers-reduced-motion', 'reduce');
  expect(await style('.twisty', 'transitionDuration', '::before')).toBe('0s');
});

it('resizes panes by drag and by key, and remembers them in another window', async () => {
  const DIVIDER = '[aria-label="Resize the inspector"]';
  const share = (page) =>
    expect.poll(() => page.$eval(DIVIDER, ({ ariaValueNow }) => ariaValueNow));
  const { mouse } = panel.page;
  await panel.page.hover(DIVIDER);
  await mouse.down();
  await mouse.move(640, 400);
  await mouse.up();
  await panel.page.focus(DIVIDER);
  await panel.keys('ArrowRight');
  await share(panel.page).toBe('53');
  const other = await panel.page.browserContext().newPage();
  await other.setViewport({ width: 1280, height: 900 });
  await other.goto(panel.page.url());
  await (await other.waitForSelector('input[type=file]')).uploadFile(panel.file);
  await other.waitForSelector(DIVIDER);
  await share(other).toBe('53');
  await other.close();
});
