import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect, it, vi } from 'vitest';
import { scratchFolder } from '../support/dev-server.js';
import { SIGNALS, TIMELINE, usePanelBrowser } from './driver.js';
import { openTimeline } from './unfold.js';

const { openApp, openPanel } = usePanelBrowser({ base: '/shop/' });

const folder = scratchFolder();
afterAll(() => rmSync(folder, { recursive: true }));

it('goes on recording while the past is shown, and keeps a load when asked to', async () => {
  const app = await openApp('source');
  await app.page.click('#bump');
  const panel = await openPanel();
  await panel.sees(SIGNALS).toContain('count 1');
  await panel.keys('[');
  await app.page.click('#bump');
  await panel.reads('.position').toContain('1 of 3');
  expect(await panel.texts(SIGNALS)).toContain('count 0');
  await panel.keys('l');
  await panel.sees(SIGNALS).toContain('count 2');

  await panel.press('Settings');
  await panel.click('.menu label', 'Keep across reloads');
  await panel.keys('Escape');
  await app.page.reload();
  await panel.sees(SIGNALS).toContain('count 0');
  await openTimeline(panel);
  await panel.click('.bar .chip', 'Load at');
  await panel.reads(TIMELINE).toContain('count 1 → 2');
});

it('opens a line in the editor under a base, and copies a value whole', async () => {
  const log = join(folder, 'opened');
  writeFileSync(join(folder, 'subl'), `#!/bin/sh\necho "$@" >> "${log}"\n`, { mode: 0o755 });
  writeFileSync(log, '');
  vi.stubEnv('LAUNCH_EDITOR', join(folder, 'subl'));
  await openApp('source');
  const panel = await openPanel();
  await panel.click(SIGNALS, 'many');
  await panel.tab('Source');
  await panel.click('.bar button', 'Open in editor');
  await expect.poll(() => readFileSync(log, 'utf8')).toContain('source/App.svelte:11:7');

  await panel.page.evaluate(() =>
    addEventListener(
      'copy',
      (event) => (window.copied = event.clipboardData.getData('text/plain')),
    ),
  );
  await panel.click('.actions button', 'Copy value');
  const copied = await (await panel.page.waitForFunction(() => window.copied)).jsonValue();
  expect(JSON.parse(copied)).toEqual(
    Array.from({ length: 150 }, (_, i) => (i === 120 ? { deep: [[[[[i]]]]] } : i)),
  );
});
