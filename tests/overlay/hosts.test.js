import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { readTrace } from '../../shared/model/read-trace.ts';
import { launchChromium } from '../support/chromium.js';
import { repository } from '../support/dev-server.js';
import { projectOn } from '../support/stacks.js';
import { startVite } from '../support/vite-process.js';
import { openAsPerson, traceText } from './driver.js';

let browser;
beforeAll(async () => {
  // Vite DevTools would fetch its icons from the web.
  browser = await launchChromium({
    args: ['--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'],
  });
});
afterAll(() => browser?.close());

async function open({ root, remove }, path) {
  onTestFinished(remove);
  const server = await startVite(root);
  onTestFinished(() => server.close());
  const context = await browser.createBrowserContext();
  onTestFinished(() => context.close());
  return openAsPerson(context, server.url + path);
}

const inputsOf = async (page) =>
  readTrace(await traceText(page)).interactions.filter(({ isInput }) => isInput).length;

test('in SvelteKit, under a base and a policy, it works while a modal dialog is open', async () => {
  const config = readFileSync(join(repository, 'examples/dashboard/vite.config.ts'), 'utf8');
  const project = projectOn('dashboard', 'examples/dashboard', {
    'vite.config.ts': config.replace('runescope()', 'runescope({ overlay: true })'),
    'svelte.config.js': `export default {
      compilerOptions: { warningFilter: () => false },
      kit: { paths: { base: '/admin' }, csp: { directives: { 'script-src': ['self'], 'frame-src': ['self'] } } },
    };`,
  });
  const { page, overlay, panel, messages } = await open(project, 'customers');
  expect(page.url()).toContain('/admin/customers');
  await page.waitForSelector('runescope-dock', { timeout: 120_000 });
  // A click does nothing until the page has hydrated.
  const openDialog = async () =>
    (await page.$('[role=dialog]')) ?? void (await page.click('::-p-text(Add customer)'));
  await expect.poll(openDialog, { interval: 1000, timeout: 120_000 }).toBeTruthy();
  await page.waitForSelector('[role=dialog] input:focus');
  const inputs = await inputsOf(page);

  await overlay.press('Open Runescope');
  await panel.click('[role=tab]', 'Timeline');
  await page.keyboard.type('/open');
  expect(await panel.run(() => document.querySelector('.search').value)).toBe('open');
  await page.keyboard.press('Escape');
  await overlay.press('Close');
  await overlay.placeOf('.open');
  expect(await inputsOf(page)).toBe(inputs);

  await page.keyboard.type('Kite');
  expect(await page.$eval('[role=dialog][data-state=open] input:focus', ({ value }) => value)).toBe(
    'Kite',
  );
  expect(messages.filter((text) => /hydrat|runescope|uncaught/i.test(text))).toEqual([]);
}, 300_000);

test('Vite DevTools has the panel in its dock, whose use is no interaction', async () => {
  const project = projectOn('vite-devtools', 'tests/fixtures/overlay', {
    'index.html': '<!doctype html><body><script type="module" src="/main.js"></script></body>',
    'main.js': `import { mount } from 'svelte';
      import App from './App.svelte';
      mount(App, { target: document.body });`,
    'vite.config.js': `import { svelte } from '@sveltejs/vite-plugin-svelte';
      import { runescope } from 'runescope/vite';
      export default {
        base: '/app/',
        devtools: { enabled: true, clientAuth: false },
        plugins: [svelte(), runescope()],
      };`,
  });
  const { page, panel } = await open(project, '');
  await page.locator('#count').click();
  const entry = await page.waitForSelector(
    'devframes-dock-embedded >>> button[aria-label=Runescope]',
  );
  // The dock unfolds under the pointer.
  await page.hover('devframes-dock-embedded >>> #devframes-dock');
  await entry.asLocator().click();
  await panel.sees('.inspector').toEqual([expect.stringContaining('click "count 0"')]);
  expect(await entry.$eval('img', (icon) => icon.naturalWidth)).toBeGreaterThan(0);
  expect(await inputsOf(page)).toBe(1);
  expect(await page.$('runescope-dock')).toBeNull();
}, 300_000);
