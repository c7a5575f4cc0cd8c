import { expect, test } from 'vitest';
import { usePanelBrowser } from './driver.js';

const { openApp, openPanel } = usePanelBrowser();

const ROWS = '[data-section=steps] .summary-text';

test('the inspector is never empty between two updates that take long to tell', async () => {
  const [app, panel] = [await openApp('long-update'), await openPanel()];
  await app.page.click('button');
  await app.page.click('button');
  await panel.reads(ROWS).toContain('count 20000 → 40000');
  await panel.page.emulateCPUThrottling(8);
  await panel.page.evaluate((rows) => {
    window.fewest = Infinity;
    new MutationObserver(() => {
      window.fewest = Math.min(window.fewest, document.querySelectorAll(rows).length);
    }).observe(document.body, { childList: true, characterData: true, subtree: true });
  }, ROWS);
  await panel.press('Previous update');
  await panel.reads(ROWS).toContain('count 0 → 20000');
  expect(await panel.page.evaluate(() => window.fewest)).toBe(1);
});
