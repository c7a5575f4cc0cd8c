// When old events are dropped, the panel makes a new model of the rest.
import { expect, test } from 'vitest';
import { carryOver } from '../../panel/state/carry-over.ts';
import { View } from '../../panel/state/view.ts';
import { Archive } from '../../shared/format/archive.ts';
import { readTrace } from '../../shared/model/read-trace.ts';
import { SIGNALS, usePanelBrowser } from './driver.js';

const { openApp, openPanel } = usePanelBrowser();

const TABS = ['Graph', 'Timeline', 'Findings', 'Traces', 'Source', 'Components', 'Hot spots'];
const CLICKS = 700;

/** Whether the page holds this very string. Taking a snapshot collects the garbage first. */
async function holds(page, text) {
  const devtools = await page.createCDPSession();
  const parts = [];
  devtools.on('HeapProfiler.addHeapSnapshotChunk', ({ chunk }) => parts.push(chunk));
  await devtools.send('HeapProfiler.takeHeapSnapshot');
  await devtools.detach();
  return JSON.parse(parts.join('')).strings.includes(text);
}

async function clear(panel) {
  await panel.press('Clear the timeline');
  await panel.reads('.position').toContain('No updates');
}

async function clickOften(times) {
  for (let i = 0; i < times; i++) {
    document.querySelector('button').click();
    await scheduler.yield();
  }
}

test.each(['Graph', 'Timeline'])('dropped history is let go, with %s open', async (last) => {
  const app = await openApp('words');
  await app.page.evaluate(clickOften, CLICKS);
  const panel = await openPanel();
  await panel.sees('.top [role=tab]').toHaveLength(TABS.length);
  await panel.click(SIGNALS, `word ${CLICKS}`);
  for (const tab of [...TABS, last]) await panel.tab(tab);
  // It is too old for the inspector's history and off the timeline's screen.
  const hasHistory = () => holds(panel.page, 'word 100');
  expect(await hasHistory()).toBe(true);
  await clear(panel);
  await expect.poll(hasHistory).toBe(false);
  await panel.reads('.inspector').toContain(`word ${CLICKS}`);
});

test('the live model and an earlier load stay whole while the other is shown', async () => {
  const [app, panel] = [await openApp('words'), await openPanel()];
  await panel.press('Settings');
  await panel.click('.menu label', 'Keep across reloads');
  await panel.keys('Escape');
  await app.page.evaluate(clickOften, 3);
  await panel.reads(SIGNALS).toContain('word 3');
  await app.page.reload();
  await app.page.locator('button').click();
  await panel.reads(SIGNALS).toContain('word 1');
  for (const word of ['word 3', 'word 1', 'word 3']) {
    await panel.tab('Timeline');
    await panel.click('.bar .chip', 'Load at');
    await panel.tab('Graph');
    await panel.reads(SIGNALS).toContain(word);
  }
});

/** Asks about a line of "Why did this not run?". */
async function choose(panel, text) {
  await panel.click('.why-not > summary');
  await panel.click('.why-not-head', text);
}

const reasons = ({ page }) =>
  expect.poll(() => page.$$eval('.why-not-reason', (all) => all.map((one) => one.dataset.reason)));

test('a reaction that was asked about is found again in the new model', async () => {
  const [app, panel] = [await openApp('words'), await openPanel()];
  await app.page.click('button');
  await panel.click(SIGNALS, 'word 1');
  await choose(panel, 'letters');
  await reasons(panel).toEqual(['ran']);
  await clear(panel);
  await app.page.click('button');
  await panel.reads(SIGNALS).toContain('word 2');
  await reasons(panel).toEqual(['ran']);
});

test('a write that was asked about is forgotten when it is dropped', async () => {
  const [app, panel] = [await openApp('words'), await openPanel()];
  await app.page.click('button');
  await panel.click(SIGNALS, 'letters 6');
  await choose(panel, 'word 1');
  await reasons(panel).toEqual(['ran']);
  await clear(panel);
  await reasons(panel).toEqual([]);
});

test('the source view shows the values of the newest model, however many came before', async () => {
  const [app, panel] = [await openApp('words'), await openPanel()];
  await panel.tab('Source');
  for (const word of ['word 1', 'word 2', 'word 3']) {
    await app.page.click('button');
    await panel.reads('.source-line').toContain(word);
    await clear(panel);
  }
});

test('a component stays folded in the new model, but not after a reload', async () => {
  const TREE = '[aria-label=Components] .row';
  const [app, panel] = [await openApp('growing'), await openPanel()];
  await app.page.click('#open');
  await panel.tab('Components');
  await panel.sees(TREE).toEqual(['App', 'Counter']);
  await panel.click(`${TREE} .twisty`);
  await panel.sees(TREE).toEqual(['App']);
  await clear(panel);
  await panel.click(`${TREE}[aria-expanded=false] .twisty`);
  await panel.sees(TREE).toEqual(['App', 'Counter']);
  await panel.click(`${TREE} .twisty`);
  await app.page.reload();
  await app.page.locator('#open').click();
  await panel.sees(TREE).toEqual(['App', 'Counter']);
});

test('a picked element is still shown, with the values of the new model', async () => {
  const STEP = '.element-inspector [data-step=signal]';
  const [{ page }, panel] = [await openApp('words'), await openPanel()];
  await panel.reads(SIGNALS).toContain('none');
  await panel.press('Pick an element in the page');
  await expect
    .poll(async () => (await page.hover('button'), page.$('runescope-overlay')))
    .not.toBeNull();
  await page.click('button');
  await panel.reads(STEP).toContain('word"none"');
  await clear(panel);
  await page.click('button');
  await panel.reads(STEP).toContain('word"none" → "word 1"');
});

test('what is chosen outlasts a drop of the events before it, and not one of its own', async () => {
  const app = await openApp('words');
  const texts = [];
  for (let click = 0; click < 3; click++) {
    await app.page.click('button');
    texts.push(await app.text());
  }
  const whole = readTrace(texts[2]);
  const [header, ...chunks] = texts[2].trim().split('\n');
  const droppingUntil = (text) => {
    const archive = new Archive(JSON.parse(header), Infinity);
    for (const chunk of chunks) archive.add(chunk);
    archive.shrink(texts[2].length - text.length);
    return readTrace(archive.text());
  };
  const letters = ({ created }) => created.find(({ name }) => name === 'letters');
  const run = letters(whole).runs[2];
  const shown = new View();
  carryOver(shown, whole);
  shown.select(run.node, run, run.node.site);
  shown.traced.value = run.node;

  const rest = droppingUntil(texts[0]);
  carryOver(shown, rest);
  expect(letters(rest).runs.map(({ at }) => at)).toEqual([run.at, letters(whole).runs[3].at]);
  expect(shown.entry.value).toBe(letters(rest).runs[0]);
  expect(shown.traced.value).toBe(letters(rest));
  expect(shown.place.value.module).toBe(letters(rest).site.module);
  expect(shown.place.value.location).toEqual(run.node.site.location);

  const last = droppingUntil(texts[1]);
  carryOver(shown, last);
  expect(shown.entry.value).toBeUndefined();
  expect(shown.traced.value).toBe(letters(last));

  carryOver(shown, readTrace(await (await openApp('words')).text()));
  expect(shown.traced.value).toBe(letters(shown.trace.value));
  expect(shown.place.value).toBeUndefined();
});
