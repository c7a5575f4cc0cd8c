import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { graphOf } from '../support/same-graph.js';
import { press } from './session.js';

/** What an extension's page may be denied, though an ordinary page can do it. */
export function workingInside(session) {
  test('every tab shows, commands arrive, and a trace is saved', async () => {
    const page = await session.open();
    const panel = await session.inspect(page);
    const click = (selector) =>
      panel.evaluate((selector) => document.querySelector(selector).click(), selector);
    await panel.evaluate(() => {
      window.faults = [];
      for (const type of ['error', 'unhandledrejection', 'securitypolicyviolation']) {
        addEventListener(type, (event) => {
          window.faults.push(`${type}: ${event.message ?? event.reason ?? event.blockedURI}`);
        });
      }
    });
    await press(page);
    const graph = await panel.expectGraphOf(page);

    const tabs = await panel.evaluate(() =>
      [...document.querySelectorAll('[role=tab]')].map(({ id }) => id),
    );
    expect(tabs).toContain('tab-timeline');
    for (const tab of tabs) {
      await click(`#${tab}`);
      const content = () =>
        panel.evaluate((tab) => document.querySelector(`[aria-labelledby=${tab}]`)?.innerText, tab);
      await expect.poll(content).toMatch(/\w/);
      expect(await content()).not.toContain('This view failed');
    }

    await click('#export button');
    await expect
      .poll(() => {
        const name = readdirSync(session.downloads).find((name) => name.endsWith('.runetrace'));
        return graphOf(readFileSync(join(session.downloads, name), 'utf8'));
      })
      .toEqual(graph);

    await click('[aria-label^=Pause]');
    await expect.poll(panel.text).toContain('Recording is paused');
    expect(await panel.evaluate(() => window.faults)).toEqual([]);
  });
}
