import { describe, expect, it } from 'vitest';
import { SIGNALS, STEPS, TIMELINE, usePanelBrowser } from './driver.js';
import { openTimeline } from './unfold.js';

const { openApp, openPanel } = usePanelBrowser();

const EFFECTS = '[data-section=effects] .summary-text';

async function open(...clicks) {
  const app = await openApp();
  for (const id of clicks) await app.page.click(id);
  return { app, panel: await openPanel() };
}

describe('the signal list', () => {
  it('opens beside the graph with names and values, and follows the app', async () => {
    const { app, panel } = await open();
    await panel.sees(SIGNALS).toEqual(expect.arrayContaining(['App', 'count 0', 'double 0']));
    await panel.sees(SIGNALS).toContain('unused never read');
    expect(await panel.page.$('.graph canvas')).not.toBeNull();
    await app.page.click('#count');
    await app.page.click('#done');
    await panel
      .sees(SIGNALS)
      .toEqual(expect.arrayContaining(['count 1', 'double 2', 'todos [{done: true}]']));
  });

  it('narrows to a search, and says when nothing matches', async () => {
    const { panel } = await open();
    await panel.page.locator('.search').fill('doub');
    await panel.sees(SIGNALS).toEqual(['App', 'double 0']);
    await panel.page.locator('.search').fill('no such name');
    await panel.sees('.empty h2').toEqual(['No signal matches']);
  });

  it('leaves out Svelte’s own nodes until they are asked for', async () => {
    const { panel } = await open();
    await panel.sees(SIGNALS).toContain('count 0');
    expect(await panel.texts(SIGNALS)).not.toContain('Svelte');
    await panel.press('Settings');
    await panel.click('.menu label', 'internals');
    await panel.sees(SIGNALS).toContain('Svelte');
  });
});

describe('the inspector', () => {
  it('gives the chain from the click, through the effect that wrote, to the run', async () => {
    const { panel } = await open('#count');
    await panel.click(SIGNALS, 'line 20');
    await panel
      .sees(STEPS)
      .toEqual([
        'click on button "0"',
        'count 0 → 1 App.svelte:25',
        'double 0 → 2 App.svelte:11',
        '$effect "copy" ran, and wrote App.svelte:15',
        'mirror 0 → 2 App.svelte:18',
        '$effect: document.title = … ran App.svelte:20',
      ]);
    expect(await panel.texts('.excerpt')).toContain('mirror = double;');
  });

  it('explains each earlier run too', async () => {
    const { panel } = await open('#count', '#older');
    await panel.click(SIGNALS, 'line 15');
    await panel.sees(STEPS).toContain('click on button "30"');
    await panel.press('Previous run');
    await panel.sees(STEPS).toContain('click on button "0"');
    await panel.press('Previous run');
    await panel
      .sees(STEPS)
      .toEqual(['page load', '$effect "copy" ran for the first time App.svelte:15']);
  });

  it('explains a first run by the block that created it', async () => {
    const { panel } = await open('#show');
    await openTimeline(panel, '');
    await panel.click(TIMELINE, 'sets seen App.svelte:33 new: {#if shown} switched branch ← shown');
    await panel
      .sees(STEPS)
      .toEqual([
        'click on button "7"',
        'shown false → true App.svelte:28',
        '{#if shown} switched branch App.svelte:33',
        '$effect: sets seen was created, and ran Badge.svelte:4',
      ]);
  });

  it('says what replaced an effect, and what destroyed the old one', async () => {
    const app = await openApp('recreated');
    await app.page.waitForSelector('#wait');
    await app.page.evaluate(() => void window.act.key());
    const panel = await openPanel({ height: 1600 });
    const chain = [
      'Code whose source is not known',
      'id 1 → 2 App.svelte:34',
      'key "user 1" → "user 2" App.svelte:7',
      '{#key key} got a new key App.svelte:53',
    ];
    await panel.click(EFFECTS, 'first run');
    await panel.sees(STEPS).toEqual([...chain, '$effect was created, and ran Child.svelte:4']);
    await panel.reads('.inspector').toContain('It replaced an earlier instance.');
    await openTimeline(panel, '');
    await panel
      .reads(TIMELINE)
      .toContain('$effect App.svelte:53 new: {#key key} got a new key ← id');
    await panel.click(TIMELINE, 'destroy $effect App.svelte:53');
    await panel
      .sees(STEPS)
      .toEqual([
        ...chain.slice(0, -1),
        expect.stringContaining('{#key key} got a new key'),
        '$effect was destroyed Child.svelte:4',
      ]);
  });

  it('shows each way that a write took', async () => {
    const app = await openApp('ways');
    await app.page.click('#diamond');
    const panel = await openPanel();
    await panel.click(EFFECTS, '$effect');
    await panel
      .sees(STEPS)
      .toEqual([
        'click on button "diamond"',
        'a 0 → 1 App.svelte:23',
        'Way 1 of 3: read directly',
        'Way 2 of 3',
        'b 1 → 2 App.svelte:3',
        'Way 3 of 3',
        'c 0 → 2 App.svelte:4',
        'd 1 → 3 App.svelte:5',
        '$effect: reads b, d, a ran App.svelte:6',
      ]);
  });

  it('shows the one row that differs in a long list that was replaced', async () => {
    const app = await openApp('replaced');
    await app.page.click('#toggle');
    const panel = await openPanel();
    await panel.click('[data-section=steps] .summary-text', 'todos');
    await panel.reads('.chain').toContain('todos [150].done false → true');
  });

  it('counts the writes and readers of an object’s properties as its own', async () => {
    const { panel } = await open('#done');
    await panel.click(SIGNALS, 'todos');
    await panel.sees(STEPS).toContain('todos[0].done false → true App.svelte:27');
    await panel.reads('[data-section=History] .row').toContain('todos[0].done false → true');
    await panel.reads('[data-section=Dependents]').toMatch(/{… todos}.* reads todos\[0]/);
  });

  it('shows what a write changed inside an object', async () => {
    const { panel } = await open('#older');
    await panel.click(SIGNALS, 'user');
    await panel.reads('.chain').toContain('user .age 30 → 31');
  });

  it('shows with a run what differs in the object that caused it, and the line that read it', async () => {
    const { panel } = await open('#older');
    await panel.click(EFFECTS, '← user');
    await panel.reads('.chain').toContain('user .age 30 → 31');
    await panel.sees('.read-at').toEqual(['void user; App.svelte:17']);
  });

  it('gives the places of an interaction’s effects', async () => {
    const { panel } = await open();
    await panel.click(EFFECTS, '3 effects ran for the first time');
    await panel.sees(EFFECTS).toHaveLength(4);
    const places = await panel.page.$$eval('[data-section=effects] .place', (all) =>
      all.filter((one) => one.checkVisibility()).map((one) => one.textContent),
    );
    expect(places.sort()).toEqual(['App.svelte:15', 'App.svelte:20', 'Badge.svelte:4']);
  });
});

describe('the timeline', () => {
  it('lists each update with what started it, and nests writes in their runs', async () => {
    const { panel } = await open('#count');
    await openTimeline(panel);
    await panel.reads(TIMELINE).toMatch(/mount App[^]*click "/);
    await panel.reads(`${TIMELINE}[aria-level="2"]`).toMatch(/write count 0 → 1 App.svelte:25/);
    await panel.reads(`${TIMELINE}[aria-level="2"]`).toMatch(/run \$effect "copy" ← double .* ms/);
    await panel.reads(`${TIMELINE}[aria-level="3"]`).toMatch(/write mirror 0 → 2/);
  });

  it('groups updates by interaction, and the inspector tells one and leads back to it', async () => {
    const app = await openApp('causes');
    for (const id of ['#left', '#nothing', '#save']) await app.page.click(id);
    await app.page.waitForFunction(() => document.querySelector('output').textContent === 'save');
    await app.page.evaluate(() => window.letGo());
    const panel = await openPanel();
    await openTimeline(panel);
    await panel
      .reads(`${TIMELINE}:is(.interaction, .entry:has(.verb-write))`)
      .toMatch(
        /click "Do left".*\nwrite lefts .*\nclick "Do nothing" no update.*\nclick "Do save".*\nwrite result .*\nwrite result /,
      );
    await panel.click(`${TIMELINE}.interaction`, 'Do save');
    await panel
      .reads('[data-section=steps]')
      .toMatch(/"saving".*GET \/causes\/data.json.* 200.*"save"/);
    await panel.click('[data-section=page] .twisty');
    await panel.click('[data-section=page] .summary-text', '"saving" → "save"');
    await panel
      .reads(STEPS)
      .toMatch(
        /^click "Do save"\nGET .* api.ts:2\nawait .*\ntimer .* api.ts:7\nawait .*\nresult "saving" → "save"/,
      );
    await panel.click('.chain .origin .link');
    await panel.sees('.summary h2').toEqual(['click "Do save"']);
  });

  it('marks where recording was paused', async () => {
    const { app, panel } = await open();
    await panel.sees(SIGNALS).toContain('count 0');
    await panel.press('Pause recording');
    await panel.reads('.notice').toContain('Recording is paused');
    await app.page.click('#count');
    await panel.press('Resume recording');
    await panel.sees(SIGNALS).toContain('count 1');
    await panel.tab('Timeline');
    await panel.reads(`${TIMELINE}.gap`).toContain('Recording was paused here');
    expect((await panel.texts(TIMELINE)).join()).not.toContain('click');
  });

  it('is emptied by Clear, which keeps the graph and the selection', async () => {
    const { panel } = await open('#count');
    await panel.click(SIGNALS, 'count 1');
    await panel.press('Clear the timeline');
    await panel.reads('.section-note').toContain('The trace has no write to it');
    await panel.sees(`${SIGNALS}[aria-selected=true]`).toEqual(['count 1']);
    await panel.tab('Timeline');
    await panel.sees(TIMELINE).toEqual([expect.stringContaining('events cleared. The graph')]);
  });
});

describe('the Traces tab', () => {
  it('gives a label its runs, with what changed and where', async () => {
    const { panel } = await open('#count');
    await panel.tab('Traces');
    await panel.sees('.bar .chip').toEqual(['copy ×2']);
    await panel
      .sees('.report .dependency > .line')
      .toEqual(['double 0 → 2 changed', 'count 0 → 1 changed', 'user {name: "Ann", age: 30}']);
    expect(await panel.texts('.report .places')).toContain(
      'created App.svelte:4 updated App.svelte:25 read App.svelte:11',
    );
    await panel.click('[aria-label=Runs] .row', 'first run');
    await panel.sees('.report .dependency > .line').toContain('double 0');
  });

  it('opens the same view for a derived that has no label', async () => {
    const { panel } = await open('#count', '#count');
    await panel.click(SIGNALS, 'double 4');
    await panel.click('.actions button', 'Trace runs');
    await panel.sees('[aria-label=Runs] .row').toHaveLength(3);
    await panel.sees('.report .dependency > .line').toEqual(['count 1 → 2 changed']);
  });
});
