import { afterAll, beforeAll, beforeEach, describe, expect, it } from 'vitest';
import { openApp } from '../support/dev-server.js';
import { sharedBrowser, sharedServer } from '../support/shared.js';
import { drive, TIMELINE } from './driver.js';
import { openTimeline } from './unfold.js';

const SELECTED = `${TIMELINE}[aria-selected=true]`;
const INSIDE = `${TIMELINE}:not(.interaction)`;
const RUNS = '[aria-label=Runs] .row';

const panel = {};
const errors = [];
const contexts = [];

beforeAll(async () => {
  const [server, browser] = await Promise.all([sharedServer(), sharedBrowser()]);
  contexts.push(await browser.createBrowserContext(), await browser.createBrowserContext());
  const { page: app } = await openApp(contexts[0], `${server.url}folds/`);
  const shows = (id, text) =>
    app.waitForFunction((css, it) => document.querySelector(css).textContent === it, {}, id, text);
  await app.hover('#hover');
  for (const id of ['#rename', '#push', '#scale', '#cells', '#cells', '#grow']) await app.click(id);
  await shows('#size', '20');
  await app.click('#tick');
  await shows('#ticks', '5');
  await app.click('#break');
  // In one task, so that a slow machine makes no pause in the typing.
  await app.$eval('input', async (input) => {
    for (const letter of 'olive') {
      input.value += letter;
      input.dispatchEvent(new InputEvent('input', { bubbles: true }));
      for (let turn = 0; turn < 20; turn++) await null;
    }
  });
  const page = await contexts[1].newPage();
  page.on('pageerror', (error) => errors.push(error.message));
  await page.goto(`${server.url}__runescope/`);
  Object.assign(panel, drive(page));
  await page.waitForFunction(() =>
    document.querySelector('.position')?.textContent.includes('olive'),
  );
});

beforeEach(async () => {
  await panel.page.setViewport({ width: 1280, height: 900 });
  await panel.page.focus('[role=tab]');
  await panel.keys('Escape', 'Escape', 'Escape', 'l');
  await panel.tab('Findings');
  await panel.tab('Timeline');
  return () => expect(errors.splice(0)).toEqual([]);
});

afterAll(() => Promise.all(contexts.map((context) => context.close())));

/** Polls the texts of some rows, without their times. */
const rows = (selector) =>
  expect.poll(async () =>
    (await panel.texts(selector)).map((text) => text.replace(/ ?\+?<?[\d.]+ m?s\b/g, '')),
  );

async function unfold(name) {
  await panel.click(`${TIMELINE}.interaction`, name);
  await panel.keys('ArrowRight');
}

describe('the list of interactions', () => {
  it('has a folded row for each, with its count and its mark', async () => {
    await rows(`${TIMELINE}:not(.passive)`).toEqual([
      'page load',
      'click "Rename" 1 finding',
      'click "Push"',
      'click "Scale"',
      'click "Cells"',
      'click "Cells"',
      'click "Grow"',
      'click "Break" threw',
      'type "olive" in Search ×5',
    ]);
    // How a loop's rounds fall into interactions depends on the machine's speed.
    await rows(`${TIMELINE}.passive`).toEqual([
      expect.stringMatching(/^animation frames ×\d+ App.svelte:45$/),
      'click "Tick" no update',
      expect.stringMatching(/^interval ×\d App.svelte:30$/),
    ]);
    await rows(INSIDE).toEqual([]);
    await rows(SELECTED).toEqual(['type "olive" in Search ×5']);
  });

  it('counts a hover that changed nothing, and lists it when asked to', async () => {
    await panel.click('.quiet-count', 'Show 1 quiet');
    await unfold('hover over');
    await rows(INSIDE).toEqual(['write isHovered false equal, so ignored App.svelte:49']);
  });

  it('unfolds by keyboard, and the left arrow leads back out', async () => {
    await unfold('Push');
    await panel.sees('.inspector h2').toEqual(['click "Push"']);
    await panel.keys('ArrowDown');
    await rows(SELECTED).toEqual(['write tags[1] added "b" App.svelte:42']);
    await panel.keys('ArrowLeft');
    await rows(SELECTED).toEqual(['click "Push"']);
    await panel.keys('ArrowLeft');
    await rows(INSIDE).toEqual([]);
  });

  it('keeps the last row in view when it is unfolded in a short panel', async () => {
    await panel.page.setViewport({ width: 550, height: 300 });
    await panel.sees('[aria-label="Flame chart"]').toEqual([]);
    await panel.click(`${SELECTED} .twisty`);
    await panel.page.$eval(`${TIMELINE}.frames`, (row) => row.click());
    await panel.sees(`${TIMELINE}.update`).not.toEqual([]);
    expect(await (await panel.page.$(SELECTED)).isIntersectingViewport()).toBe(true);
  });
});

describe('an unfolded interaction', () => {
  it('has one line for a mounted subtree', async () => {
    await unfold('page load');
    await rows(INSIDE).toEqual([expect.stringMatching(/^mount App 9\d\d runs$/)]);
    await panel.click(INSIDE, 'mount App');
    await rows(INSIDE).toContainEqual(expect.stringMatching(/^run .* ×300 .*Row.svelte:4$/));
    expect((await panel.texts(INSIDE)).join()).not.toContain('first run');
  });

  it('puts the one row that a map replaced before the equal ones', async () => {
    await unfold('Rename');
    await panel
      .reads(INSIDE)
      .toMatch(
        /^write todos \[150]\.text .*"task 150" → "task 150!".*\nrun {#each .*\nwrite todo \.text .* 150 .*\nsame 299 writes changed nothing todo\n.*\n.*$/,
      );
  });

  it('has one line for a push, which unfolds to its writes', async () => {
    await unfold('Push');
    await panel.sees(`${INSIDE}:has(.verb-write)`).toHaveLength(1);
    await panel.click(`${TIMELINE}.statement .twisty`);
    await panel.reads(`${TIMELINE}.entry:has(.verb-write)`).toContain('tags.length 1 → 2');
  });

  it('has one line for code that ran in every row', async () => {
    await unfold('Scale');
    await rows(`${TIMELINE}.repeat`).toEqual([
      'run scaled ×300 ← factor Row.svelte:3',
      expect.stringMatching(/ ×300 ← scaled Row.svelte:4$/),
    ]);
  });

  it('has one line for the writes of bind:this', async () => {
    await unfold('Grow');
    await panel.keys('ArrowUp', 'ArrowRight');
    await panel.reads(`${TIMELINE}.elements`).toMatch(/^bind 4 elements cells\[\d]$/);
  });

  it('has one line for the frames of a tween, and for the keys of a word', async () => {
    await panel.page.setViewport({ width: 1280, height: 1800 });
    await openTimeline(panel);
    await panel.reads(`${TIMELINE}.frames`).toMatch(/^write size.current \d+ → \d+ \d+ updates/m);
    await rows(`${TIMELINE}.frames`).toContain('write query "" → "olive" 5 updates App.svelte:48');
  });

  it('never folds an error away', async () => {
    await unfold('Break');
    await panel.reads(`${TIMELINE}.entry`).toMatch(/^error TypeError.* Row.svelte:9$/m);
    await panel.reads(`${TIMELINE}.mount`).toContain('Row ×3');
  });
});

describe('what is inside a fold', () => {
  it('is found by a search, and so is an interaction by its name', async () => {
    await panel.page.locator('.search').fill('tags.length');
    await panel.reads(TIMELINE).toMatch(/^click "Push".*\nwrite tags.length 1 → 2.*$/);
    await panel.page.locator('.search').fill('click "scale');
    await rows(TIMELINE).toEqual(['click "Scale"']);
  });

  it('is revealed by a step, and folded again when the moment moves on', async () => {
    await panel.keys('[', '[', ',', ',', ',');
    await rows(SELECTED).toEqual(['write query "ol" → "oli" App.svelte:48']);
    await panel.keys('l');
    await rows(INSIDE).toEqual([]);
  });
});

describe('the time bar', () => {
  it('names the interaction of the moment, and leaves the slider room at 550 px', async () => {
    await panel.page.focus('.scrubber input');
    await panel.keys('Home');
    await panel.reads('.position').toMatch(/^1 of \d+ page load$/);
    await panel.page.setViewport({ width: 550, height: 500 });
    await expect
      .poll(() => panel.page.$eval('.scrubber', ({ clientWidth }) => clientWidth))
      .toSatisfy((width) => width > 180 && width < 550);
  });
});

describe('the Traces tab', () => {
  it('names a trace that has no label by its function or its effect, and its line', async () => {
    await panel.tab('Traces');
    await panel
      .sees('[aria-label="What to trace"] .chip')
      .toEqual([
        'total App.svelte:36 ×2',
        expect.stringMatching(/^\$effect[^/]* Size.svelte:4 ×4$/),
      ]);
  });

  it('gives each run its instance and its interaction, and narrows to an instance', async () => {
    await panel.tab('Traces');
    await panel.click('.chip', 'Size.svelte');
    await panel.sees(`${RUNS} .row-key`).toEqual([64, 65, 64, 65].map((n) => `App.svelte:${n}`));
    const small = await panel.page.$eval(
      '[aria-label=Instance]',
      ({ options }) => options[1].value,
    );
    await panel.page.select('[aria-label=Instance]', small);
    await rows(RUNS).toEqual(['1 first run page load', '2 ← factor click "Scale"']);
    await panel.click('.report .link', 'click "Scale"');
    await panel.sees('.inspector h2').toEqual(['click "Scale"']);
  });
});
