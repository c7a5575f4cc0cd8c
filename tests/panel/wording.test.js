// The panel's words for what is easily taken for something else.
import { it } from 'vitest';
import { SIGNALS, STEPS, usePanelBrowser } from './driver.js';
import { openTimeline } from './unfold.js';

const { openApp, openPanel } = usePanelBrowser({
  compilerOptions: { experimental: { async: true } },
});

it('tells a newly read dependency from a cause, and names what emptied the history', async () => {
  const [app, panel] = [await openApp('newly-read'), await openPanel()];
  await app.page.click('button');
  await panel.tab('Traces');
  await panel
    .sees('.report .dependency > .line')
    .toEqual([
      'stock.get("tea") 2 changed',
      'isOpen false → true changed',
      'total 0 → 1 changed newly read',
    ]);
  await panel.click('.report > .line .node-link');
  await panel.press('Clear the timeline');
  await panel
    .reads('[data-section="Why did this run?"]')
    .toContain('not in the trace: the history was cleared.');
});

it('marks a write in a fork with what had become of the fork at the moment', async () => {
  const [app, panel] = [await openApp('answers/forks'), await openPanel()];
  await app.page.evaluate(() => window.act.fork(9));
  await panel.click(SIGNALS, 'size 1');
  await panel.reads(STEPS).toContain('size 1 → 9 pending fork');
  await app.page.evaluate(() => window.act.discard(9));
  await panel.reads(STEPS).toContain('size 1 → 9 discarded fork');
  await panel.reads('[data-section=History] .row').toContain('discarded fork');
  await openTimeline(panel);
  await panel.click('[aria-label=Timeline] .entry', 'write size');
  await panel.reads(STEPS).toContain('size 1 → 9 pending fork');
});
