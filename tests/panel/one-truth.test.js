// There is one selection and one moment, and every view follows both.
import { describe, expect, it } from 'vitest';
import { watchCanvas } from '../graph/canvas.js';
import { SIGNALS, STEPS, TIMELINE, usePanelBrowser } from './driver.js';
import { openTimeline } from './unfold.js';

const { openApp, openPanel } = usePanelBrowser();

const RUNS = '[aria-label=Runs] .row';
const HEAD = '.inspector-head';

async function open(...clicks) {
  const app = await openApp('one-truth');
  for (const id of clicks) await app.page.click(id);
  const panel = await openPanel({ width: 1500, height: 900 });
  await panel.reads('.position').toContain(`of ${clicks.length + 1}`);
  return { app, panel };
}

describe('the selection', () => {
  it('leaves a write behind when another card of the graph is clicked', async () => {
    const { panel } = await open('#older', '#add');
    const canvas = await watchCanvas(panel);
    await panel.click('.summary-text', 'count 0 → 1');
    await panel.sees(STEPS).toEqual(['click on button "0"', 'count 0 → 1 App.svelte:21']);
    await canvas.click('user');
    await panel.sees(`${HEAD} h2`).toEqual(['user']);
    await panel.sees(STEPS).toEqual(['click on button "Older"', 'user.age 30 → 31 App.svelte:22']);
  });
});

describe('the moment', () => {
  it('gives every count as it was before a pause', async () => {
    const { app, panel } = await open('#add');
    const canvas = await watchCanvas(panel);
    await panel.press('Pause recording');
    await panel.reads('.notice').toContain('Recording is paused');
    await app.page.click('#add');
    await app.page.click('#add');
    await panel.press('Resume recording');
    await panel.sees(SIGNALS).toContain('$effect: sets copy line 11 · 4 runs');
    await app.page.click('#add');
    await panel.sees(SIGNALS).toContain('$effect: sets copy line 11 · 5 runs');

    await openTimeline(panel);
    await panel.click(`${TIMELINE}.entry`, 'write count');
    await panel.keys('Escape', ']');
    await panel.reads('.position').toMatch(/^2 of/);
    await panel.tab('Graph');
    await panel.sees(SIGNALS).toEqual(expect.arrayContaining(['count 1', 'double 2']));
    await panel.click(SIGNALS, 'line 11 · 2 runs');
    await panel.sees('.stepper span').toEqual(['Run 2 of 2, in update 2']);
    await panel.sees('[data-section=History] summary').toEqual(['History 2']);
    await expect.poll(async () => (await canvas.texts()).join('|')).toContain('|double|2|');
    await panel.tab('Source');
    await panel.sees('.source-line .gutter').toEqual(expect.arrayContaining(['2× 8', '2× 11']));
    await panel.tab('Hot spots');
    await panel
      .reads('[aria-label="Hot spots"] .row')
      .toMatch(/\$effect: sets copy App\.svelte:11 \S+ m?s 2$/m);
    await panel.tab('Traces');
    await panel.sees(RUNS).toHaveLength(2);
  });

  it('is followed by Traces after a run was clicked there', async () => {
    const { panel } = await open('#add', '#add', '#add');
    await panel.tab('Traces');
    await panel.sees(RUNS).toHaveLength(4);
    await panel.click(RUNS, '3 ←');
    await panel.reads('.report').toContain('In update 3');
    await panel.sees('.stepper span').toEqual(['Run 3 of 4, in update 3']);
    await panel.keys('[', '[');
    await panel.reads('.report').toContain('In update 2');
    await panel.sees(RUNS).toHaveLength(2);
    await panel.sees('.stepper span').toEqual(['Run 2 of 2, in update 2']);
    await panel.keys('l');
    await panel.reads('.report').toContain('In update 4');
  });
});

describe('a destroyed component', () => {
  async function destroyed() {
    const { app, panel } = await open('#add');
    await panel.tab('Components');
    await panel.click('[aria-label=Components] .row', 'Tag');
    await panel.reads('.prop > .line:first-child').toMatch(/^amount 1 App.svelte:\d+$/);
    await app.page.click('#toggle');
    await app.page.click('#add');
    await panel.reads('.position').toContain('4 of 4');
    return panel;
  }

  it('is marked in every view, and keeps the props that it last had', async () => {
    const panel = await destroyed();
    await panel.sees(`${HEAD} .ending`).toEqual(['destroyed']);
    await panel.reads('.prop > .line:first-child').toMatch(/^amount 1 App.svelte:\d+$/);
    await panel.sees('[aria-label=Components] .row').toContain('Tag destroyed amount=1');
    await panel.reads('.toolbar').toContain('Tag destroyed');
    await panel.tab('Graph');
    await panel.sees('.tab-content .empty h2').toEqual(['Tag has been destroyed']);
    await panel.reads('.graph-empty').toContain('Tag has been destroyed');
    await panel.tab('Source');
    await panel.sees('.bar .ending').toEqual(['destroyed']);
    await panel.sees('.source-line .note').toContain('amount = 1');
    await panel.click('[data-section=Effects] .row');
    await panel.tab('Traces');
    await panel.sees('.bar .chip .ending').toEqual(['destroyed']);

    await panel.keys('[', '[');
    await panel.reads('.position').toContain('2 of 4');
    await panel.sees('.ending').toEqual([]);
  });

  it('has state that cannot be edited or stopped at', async () => {
    const panel = await destroyed();
    await panel.click('[data-section=State] .row', 'seen');
    await panel.sees(`${HEAD} .ending`).toEqual(['owner destroyed']);
    await panel.sees('[data-section=Value] .value').toEqual(['101']);
    await panel.sees('[aria-label^="Edit"][aria-label*="has been destroyed"]').toHaveLength(1);
    await panel.sees('.live-row button:enabled').toEqual([]);
    await panel.sees('.actions button:disabled').toEqual(['Break on write', 'Break on value…']);
  });
});
