import { expect, test } from 'vitest';

const PICK = '[aria-label="Pick an element in the page"]';
const BACKGROUNDS = { dark: 'rgb(32, 33, 36)', light: 'rgb(255, 255, 255)' };

/** With the browser's own input, in the page and in the panel. */
export function pickingAndEditing(session) {
  test('at 550 by 300, by mouse and by keyboard, in the dark and the light theme', async () => {
    const page = await session.open();
    await page.click('.add');
    const panel = await session.inspect(page);
    const poll = (run, ...args) => expect.poll(() => panel.evaluate(run, ...args));
    const reads = (selector) => poll((css) => document.querySelector(css)?.textContent, selector);
    const focusIsOn = (selector) =>
      poll((css) => document.activeElement.matches(css), selector).toBe(true);
    const shows = (selector) => expect.poll(() => page.$eval(selector, (one) => one.textContent));
    const isThere = (selector) =>
      poll((css) => document.querySelector(css) !== null, selector).toBe(true);
    const click = async (selector) => {
      await isThere(selector);
      await panel.click(selector);
    };
    const keys = async (...all) => {
      for (const key of all) await panel.press(key);
    };
    const tabTo = async (selector) => {
      await isThere(selector);
      for (let presses = 0; presses < 40; presses++) {
        if (await panel.evaluate((css) => document.activeElement.matches(css), selector)) return;
        await panel.press('Tab');
      }
      throw new Error(`Tab does not reach ${selector}`);
    };
    // The page listens some time after the button is pressed. It answers in the order asked.
    const pageIsPicking = async () => {
      await isThere(`${PICK}[aria-pressed=true]`);
      await poll(
        async () => (await window.panel.session.value.request('pick', 'poll')).picking,
      ).toBe(true);
    };
    const useTheme = async (name) => {
      await panel.setTheme(name);
      await poll(() => getComputedStyle(document.body).backgroundColor).toBe(BACKGROUNDS[name]);
    };

    await panel.resize(550, 300);
    await poll(() => [innerWidth, innerHeight]).toEqual([550, 300]);
    await useTheme('dark');

    // By mouse.
    await click(PICK);
    await pageIsPicking();
    await page.click('.add');
    await reads('.element-inspector').toMatch(/count\s*0\s*→\s*1/);
    await shows('.add').toBe('1');
    await click('.element-inspector .node-link[title=count]');
    await click('.inspector [aria-label="Edit the value"]');
    await focusIsOn('[aria-label="New value"]');
    await keys('7');
    await click('.value-form .button');
    await shows('.add').toBe('7');
    await reads('.inspector').toMatch(/count\s*1\s*→\s*7/);
    await click('.inspector [aria-label^="Back to"]');
    await reads('.element-inspector').toMatch(/count\s*1\s*→\s*7/);

    // By keyboard, from the panel.
    await useTheme('light');
    await keys('Escape');
    await poll(() => document.querySelector('.element-inspector') === null).toBe(true);
    await panel.evaluate((css) => document.querySelector(css).focus(), PICK);
    await keys('Enter');
    await pageIsPicking();
    await keys('Escape');
    await isThere(`${PICK}[aria-pressed=false]`);
    await page.evaluate(() => document.activeElement.blur());
    await keys('Enter');
    await pageIsPicking();
    await keys('Tab', 'Tab', 'Enter');
    // The test of hot updates renames it, in the folder that these tests share.
    await reads('.element-inspector').toMatch(/(before|after)Edit.*count\s*1\s*→\s*7/);
    await reads('.element-head .place').toMatch(/^Row\.svelte:13$/);
    await tabTo('.element-inspector .node-link[title=count]');
    await keys('Enter');
    await focusIsOn('.inspector');
    await tabTo('.inspector [aria-label="Edit the value"]');
    await keys('Enter');
    await focusIsOn('[aria-label="New value"]');
    await keys('4', '2', 'Enter');
    await shows('p').toBe('42');
    await focusIsOn('.inspector [aria-label="Edit the value"]');
  });
}
