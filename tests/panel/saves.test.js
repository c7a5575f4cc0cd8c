// What the user has chosen in the panel outlasts a save.
import { expect, it } from 'vitest';
import { SIGNALS } from './driver.js';
import { useEditedApp } from './edited-app.js';

const open = useEditedApp();

const HEAD = '.inspector-head';
const addLine = (text) => text.replace('<script>', '<script>\n  void 0;');

it('follows the selection to the same place in the new code, and back in time', async () => {
  const { app, panel, save } = await open();
  await app.page.click('#add');
  await panel.click(SIGNALS, 'line 15 · 2 runs');
  await save('App.svelte', addLine);
  await panel.sees(`${HEAD} .place`).toEqual(['App.svelte:16']);
  await panel.sees(`${SIGNALS}[aria-selected=true]`).toEqual(['$effect "title" line 16 · 1 run']);
  await panel.sees('.ending').toEqual([]);

  await panel.click(SIGNALS, 'seen');
  await save('App.svelte', addLine);
  await panel.reads(SIGNALS).toContain('line 17');
  await app.page.click('#add');
  await app.page.click('#add');
  await panel.sees('[data-section=Value] .value').toEqual(['102']);
  await panel.page.focus('[aria-label=Update]');
  await panel.keys('Home', 'ArrowRight');
  await panel.sees('[data-section=Value] .value').toEqual(['101']);
  await panel.keys('l');
  await panel.sees('[data-section=Value] .value').toEqual(['102']);

  await panel.click(SIGNALS, 'isBig');
  await save('App.svelte', (text) => text.replace(/.*isBig.*\n/g, ''));
  await panel.sees(`${HEAD} :is(h2, .ending)`).toEqual(['isBig', 'replaced by a save']);
  await panel.sees('.live-row button:enabled').toEqual([]);
});

it('follows the scope to the instance that took the place of its own', async () => {
  const { app, panel, save } = await open((text) => `${text}<Tag amount={count + 50} />\n`);
  await panel.tab('Components');
  await panel.click('[aria-label=Components] .row', 'amount=50');
  await panel.tab('Graph');
  await panel.sees(SIGNALS).toContain('seen 150');
  await save('Tag.svelte', (text) => text.replace('100', '200'));
  await panel.sees(SIGNALS).toContain('seen 250');
  await save('App.svelte', addLine);
  await panel.reads('[data-section=Props]').toContain('App.svelte:27');
  await app.page.click('#add');
  await panel.sees(SIGNALS).toContain('seen 251');
  await panel.sees('.ending').toEqual([]);

  await panel.click(SIGNALS, 'seen');
  await panel.keys('Escape', 'Escape');
  await panel.click(SIGNALS, 'double');
  await app.page.reload();
  await panel.sees(`${SIGNALS}[aria-selected=true]`).toEqual(['double 0']);
});

it('keeps a replaced row selected when several could be its successor', async () => {
  const rows = '{#each [7, 8] as row}<Tag amount={row} />{/each}';
  const { panel, save } = await open((text) => text + rows);
  await panel.tab('Components');
  await panel.click('[aria-label=Components] .row:last-child', 'Tag');
  await save('Tag.svelte', (text) => text.replace('100', '200'));
  await panel.sees(`${HEAD} .ending`).toEqual(['replaced by a save']);
  await panel.reads('[aria-label=Components] [aria-selected=true]').toContain('replaced by a save');
  await panel.sees('[data-section=State] .row').toEqual(['seen 108']);
});

it('gives the lines of the moment, when a save has only moved them', async () => {
  const { app, panel, save } = await open();
  await app.page.click('#add');
  await save('App.svelte', (text) => text.replace('<script>', '<script>\n  // A note.'));
  await panel.click(SIGNALS, 'line 16');
  await panel.sees(`${HEAD} .place`).toEqual(['App.svelte:16']);
  await panel.page.focus('[aria-label=Update]');
  await panel.keys('Home');
  await panel.sees(`${HEAD} .place`).toEqual(['App.svelte:15']);
  await panel.sees(`${SIGNALS}[aria-selected=true]`).toEqual(['$effect "title" line 15 · 1 run']);
});

it('has one chip in Traces after two saves, and keeps it chosen', async () => {
  const first = "$effect(() => { $inspect.trace('first'); });";
  const { panel, save } = await open((text) => text.replace('let count', `${first} let count`));
  await panel.tab('Traces');
  await panel.click('.bar .chip', '$effect');
  await save('App.svelte', addLine);
  await save('App.svelte', addLine);
  await panel
    .sees('.bar .chip')
    .toEqual(['first ×3', expect.stringMatching(/App\.svelte:14 ×3$/), 'title ×3']);
  await panel.reads('.bar .chip[aria-pressed=true]').toContain('App.svelte:14');
  await panel.page.focus('[aria-label=Update]');
  await panel.keys('Home');
  await panel.reads('.bar .chip[aria-pressed=true]').toMatch(/App\.svelte:12 ×1$/);
});
