import { createLogger } from 'vite';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { launchWithExtension } from '../support/chromium-devtools.js';
import { serveApps } from '../support/dev-server.js';

const warnings = [];
let server, browser, page, panel;

beforeAll(async () => {
  const customLogger = { ...createLogger('silent'), warn: (message) => warnings.push(message) };
  server = await serveApps('examples/demo', { appType: 'spa', customLogger });
  const launched = await launchWithExtension();
  ({ browser } = launched);
  page = await browser.newPage();
  await page.goto(server.url);
  await page.waitForSelector('#more-huila');
  panel = await launched.openPanel(page);
});

afterAll(async () => {
  await browser?.close();
  await server?.close();
});

test('a click in the demo has its cause in the real DevTools panel', async () => {
  await page.click('#more-huila');
  await panel.frame.locator('input[type=search]').fill('Cart.total');
  await panel.frame.locator('[aria-label=Signals] ::-p-text(Cart.total)').click();
  const chain = () => panel.frame.$eval('.inspector .chain', ({ textContent }) => textContent);
  await expect
    .poll(chain)
    .toMatch(/click[^]*Cart\.lines\[0\]\.quantity[^]*1\s*→\s*2[^]*Cart\.subtotal[^]*Cart\.total/);
  expect(await chain()).toContain('cart.svelte.ts:33');
});

test('a position opens in the Sources panel', async () => {
  const location = { file: 'src/lib/cart.svelte.ts', line: 33, column: 5 };
  await panel.evaluate((...args) => window.panel.host.openInSources(...args), location, server.url);
  await panel.devtools.waitForSelector(
    '>>> [role=tab][aria-selected=true][aria-label^="cart.svelte.ts"]',
  );
});

test('the demo is served without a warning', () => {
  expect(warnings).toEqual([]);
});
