import { expect, test } from 'vitest';
import { usePanelBrowser } from '../panel/driver.js';

const { openApp, openPanel } = usePanelBrowser();

test('Copy as test copies the chosen interactions, by keyboard, in a small panel', async () => {
  const app = await openApp('input/controls');
  await app.page.click('#agreed');
  await app.page.type('textarea', 'A note that is long enough to be cut in a narrow menu');
  await app.page.click('button');
  const panel = await openPanel({ width: 550, height: 300 });
  const { page } = panel;
  await panel.reads('.summary-head h2').toBe('click "Add one"');
  await page.evaluate(() =>
    addEventListener(
      'copy',
      (event) => (window.copied = event.clipboardData.getData('text/plain')),
    ),
  );
  const open = async () => {
    await page.focus('button[aria-label="Copy as test"]');
    await panel.keys('Enter');
    await page.waitForSelector('#copy-as-test button:focus');
  };
  const copied = async () => {
    await panel.keys('Enter');
    return page.evaluate(() => window.copied);
  };
  const tested = (code) => code.slice(code.indexOf('await record'));

  await open();
  const first = await copied();
  expect(first).toContain('pressSequentially');
  expect(tested(first)).toContain("name: 'Add one'");
  expect(tested(first)).not.toContain('pressSequentially');

  await open();
  await panel.keys('ArrowDown', 'ArrowDown', 'Space', 'ArrowUp', 'ArrowUp');
  await panel.reads('#copy-as-test button').toContain('2 interactions');
  const { x, y, width, height } = await (await page.$('#copy-as-test')).boundingBox();
  expect([x >= 0, y >= 0, x + width <= 550, y + height <= 300]).toEqual([true, true, true, true]);
  expect(tested(await copied())).toMatch(/pressSequentially[^]*Add one/);
});
