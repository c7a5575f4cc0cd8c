import { afterAll, beforeAll, expect, test } from 'vitest';
import { findingsOf } from '../../shared/findings/index.ts';
import { launchChromium } from '../support/chromium.js';
import { readTrace } from '../../shared/model/read-trace.ts';
import { serve } from '../support/projects.js';

let browser;
beforeAll(async () => void (browser = await launchChromium()));
afterAll(() => browser.close());

/** Presses each button and box on the page, and those that come up meanwhile, twice over. */
async function useEverything() {
  for (let round = 0; round < 2; round++) {
    const used = new Set();
    const next = () => [...document.querySelectorAll('button, input')].find((e) => !used.has(e));
    for (let control = next(); control && used.size < 80; control = next()) {
      used.add(control);
      if (control.matches('button, [type=checkbox], [type=radio]')) control.click();
      else control.dispatchEvent(new Event('input', { bubbles: true }));
      await new Promise((resolve) => setTimeout(resolve));
    }
  }
}

test.each([
  ['examples/demo', '', { appType: 'spa' }],
  ['tests/fixtures', 'kitchen-sink/', {}],
])('%s/%s gets no warning', async (root, path, config) => {
  const { url } = await serve(root, config);
  const page = await browser.newPage();
  await page.goto(url + path);
  await page.waitForSelector('button');
  await page.evaluate(useEverything);
  const trace = readTrace(await page.evaluate(() => window.__runescope.exportTrace()));
  await page.close();
  expect(trace.updates.length).toBeGreaterThan(10);
  const problems = findingsOf(trace).filter(({ severity }) => severity !== 'hint');
  expect(problems.map(({ message }) => message)).toEqual([]);
});
