import { mkdirSync, readFileSync, existsSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { overlaps } from '../../panel/graph/layout/geometry.ts';
import { usePanelBrowser } from '../panel/driver.js';
import { scratchFolder } from '../support/dev-server.js';
import { watchCanvas } from './canvas.js';

const { openApp, openPanel, onClose } = usePanelBrowser();

const EFFECT = '$effect: sets echo';
const TEXT = /^\{double\.toFixed/;
const text = expect.stringMatching(TEXT);

async function open(name = 'graph/app', size = { width: 1500, height: 760 }) {
  const app = await openApp(name);
  const panel = await openPanel(size);
  return { app: app.page, panel, canvas: await watchCanvas(panel) };
}

async function choose(panel, item) {
  await panel.press('More for the graph');
  await panel.click('.graph-bar .menu button', item);
}

function temporaryFolder() {
  const folder = scratchFolder();
  onClose(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

async function expectNoOverlap(canvas) {
  const { texts } = await canvas.frame();
  expect(texts.filter((a) => texts.some((b) => a !== b && overlaps(a, b)))).toEqual([]);
}

describe('the drawn graph', () => {
  test('flows left to right by component, with values, and no label on another', async () => {
    const { canvas } = await open();
    const lefts = [];
    for (const name of ['count', 'double', EFFECT]) lefts.push((await canvas.place(name)).x);
    expect(lefts).toEqual(lefts.toSorted((a, b) => a - b));
    expect(await canvas.texts()).toEqual(expect.arrayContaining(['App', 'Row', '×3', 'false']));
    expect(await canvas.outlined('edge', { dashed: true })).toEqual(['never']);
    expect(await canvas.texts()).toContain('not evaluated');
    await expectNoOverlap(canvas);
  });

  test('opens on names that can be read at 550 by 300', async () => {
    const { canvas } = await open('graph/app', { width: 550, height: 300 });
    const [name, bounds] = [await canvas.place('double'), await canvas.bounds()];
    expect(overlaps(name, bounds)).toBe(true);
    expect(name.height).toBeGreaterThan(6);
    await expectNoOverlap(canvas);
  });

  test('keeps the selection in sight in a small window, and fits again in a large one', async () => {
    const { panel, canvas } = await open();
    await canvas.click('{#if isBig}');
    await panel.sees('.inspector h2').toEqual(['{#if isBig}']);
    const start = await canvas.place('count');
    await panel.page.setViewport({ width: 550, height: 600 });
    await expect.poll(async () => (await canvas.bounds()).width).toBeLessThan(551);
    await canvas.shows().toContain('{#if isBig}');
    await panel.page.setViewport({ width: 1500, height: 760 });
    await expect.poll(() => canvas.place('count')).toEqual(start);
  });

  test('pans by drag and wheel, zooms about the pointer, and fits', async () => {
    const { panel, canvas } = await open();
    const { mouse, keyboard } = panel.page;
    const [start, bounds] = [await canvas.place('double'), await canvas.bounds()];
    const now = (key) => expect.poll(async () => (await canvas.place('double'))[key]);
    await mouse.move(bounds.x + 5, bounds.y + 5);
    await mouse.down();
    await mouse.move(bounds.x + 45, bounds.y + 35, { steps: 2 });
    await mouse.up();
    await now('x').toBeCloseTo(start.x + 40, 0);
    await mouse.wheel({ deltaY: 50 });
    await now('y').toBeCloseTo(start.y - 20, 0);

    const [x] = await canvas.middle('double');
    await canvas.hover('double');
    await keyboard.down('Control');
    await mouse.wheel({ deltaY: -100 });
    await keyboard.up('Control');
    await now('width').toBeGreaterThan(start.width * 1.2);
    expect(Math.abs((await canvas.middle('double'))[0] - x)).toBeLessThan(1);

    await choose(panel, 'Fit the graph');
    await now('x').toBeCloseTo(start.x, 0);
    await choose(panel, 'Zoom out');
    await now('width').toBeLessThan(start.width);
  });

  test('lights the path of an update, and tells where it stopped', async () => {
    const { app, canvas } = await open();
    await app.click('#count');
    await expect
      .poll(() => canvas.outlined('lit'))
      .toEqual([EFFECT, 'count', 'double', 'echo', text]);
    expect(await canvas.outlined('lit', { dashed: true })).toEqual(['isBig']);
    const lit = await canvas.colour('lit');
    const lines = (await canvas.frame()).lines.filter(({ colour }) => colour === lit);
    // Four links carried the change, and the effect wrote to one signal.
    expect(lines.map(({ dashed }) => dashed)).toEqual([false, false, false, false, true]);
    await app.click('#done');
    await expect.poll(() => canvas.outlined('lit')).toEqual(['mark', 'rows', '{mark}']);
  });

  test('keeps its nodes in place when another arrives', async () => {
    const { app, canvas } = await open();
    const places = () => Promise.all(['count', 'double', EFFECT, 'other'].map(canvas.place));
    const before = await places();
    await app.click('#late');
    await canvas.shows().toContain('{other.length}');
    expect(await places()).toEqual(before);
    await expectNoOverlap(canvas);
  });

  test('rings what the search finds, brings it into sight and fades the rest', async () => {
    const { panel, canvas } = await open();
    await canvas.hover('count');
    await panel.page.mouse.wheel({ deltaY: 3000 });
    await canvas.shows().toEqual([]);
    await panel.page.locator('.search').fill('isbi');
    await expect.poll(() => canvas.outlined('warning')).toEqual(['isBig', '{#if isBig}']);
    await choose(panel, 'Fit the graph');
    await expect.poll(async () => (await canvas.place('count')).alpha).toBeLessThan(0.5);
  });

  test('selects on a click, follows links by key, and shows neighbours on a double click', async () => {
    const { panel, canvas } = await open();
    await canvas.click('isBig');
    await panel.sees('.inspector h2').toEqual(['isBig']);
    await panel.page.keyboard.press('ArrowLeft');
    await panel.sees('.inspector h2').toEqual(['count']);
    await canvas.click('double', { count: 2 });
    await canvas.shows().toEqual(['App', 'double', '0', 'count', '0', text, EFFECT]);
    await panel.page.keyboard.press('Escape');
    await canvas.shows().toContain('isBig');
  });

  test('folds properties under their root until they are asked for', async () => {
    const { canvas } = await open();
    const done = expect.stringMatching(/done$/);
    expect(await canvas.texts()).not.toContainEqual(done);
    await canvas.click((await canvas.texts()).find((label) => /^\+\d+$/.test(label)));
    await canvas.shows().toContainEqual(done);
    await expectNoOverlap(canvas);
  });
});

describe('a large app', () => {
  test('has a thousand rows as one, which unfolds and collapses', async () => {
    const { app, canvas } = await open();
    const marks = () =>
      expect.poll(async () => (await canvas.texts()).filter((label) => label === 'mark').length);
    await canvas.click('×3');
    await marks().toBe(3);
    await canvas.click('fold');
    await marks().toBe(1);
    await app.evaluate(() => void window.app.fill(1000));
    await canvas.shows().toContain('×1,000');
    await marks().toBe(1);
    await canvas.click('Row');
    await canvas.shows().toContain('2,000 nodes');
    await marks().toBe(0);
    await canvas.click('Row', { count: 2 });
    await marks().toBe(1);
  });

  test('keeps the selection in sight when its instances are unfolded', async () => {
    const { app, panel, canvas } = await open();
    await app.evaluate(() => void window.app.fill(200));
    await canvas.shows().toContain('×200');
    await app.evaluate(() => window.app.finish(150));
    await expect.poll(() => canvas.outlined('lit')).toContain('mark');
    await canvas.click('mark');
    await panel.keys('u');
    await canvas.shows().not.toContain('×200');
    await expect.poll(() => canvas.outlined('accent')).toEqual(['mark']);
    await canvas.shows().toContain('"x"');
  });

  test('has one card for a library, and none for internals, until they are asked for', async () => {
    const folder = temporaryFolder();
    mkdirSync(join(folder, 'node_modules/tally'), { recursive: true });
    writeFileSync(
      join(folder, 'node_modules/tally/Badge.svelte'),
      '<script>let { n } = $props(); const shown = $derived(n + 1);</script>{shown}',
    );
    writeFileSync(
      join(folder, 'App.svelte'),
      `<script>import Badge from './node_modules/tally/Badge.svelte'; let n = $state(0);</script>
      <button onclick={() => n++}><Badge {n} /></button>`,
    );
    const { panel, canvas } = await open(`@fs${folder}`);
    await canvas.shows().toEqual(['App', 'n', '0', 'tally', 'library, 2 nodes']);
    await panel.press('Settings');
    await panel.click('.menu label', 'libraries');
    await canvas.shows().toEqual(['App', 'Badge', 'n', '0', 'shown', '1', '{shown}']);
    await panel.click('.menu label', 'internals');
    await expect.poll(async () => (await canvas.texts()).length).toBeGreaterThan(7);
  });

  test('is saved as SVG, in which markup stays text, and as PNG', async () => {
    const { panel } = await open();
    const { page } = panel;
    const downloadPath = temporaryFolder();
    await page.browserContext().setDownloadBehavior({ policy: 'allow', downloadPath });
    const save = async (format) => {
      const file = join(downloadPath, `runescope-graph.${format.toLowerCase()}`);
      await choose(panel, `Save as ${format}`);
      await expect.poll(() => existsSync(file) && readFileSync(file).length > 0).toBe(true);
      return readFileSync(file);
    };
    const svg = await page.evaluate(
      (source) => {
        const root = new DOMParser().parseFromString(source, 'image/svg+xml').documentElement;
        return {
          size: [root.width.baseVal.value, root.height.baseVal.value],
          tags: [...new Set([...root.querySelectorAll('*')].map(({ tagName }) => tagName))].sort(),
          texts: [...root.querySelectorAll('text')].map(({ textContent }) => textContent),
        };
      },
      String(await save('SVG')),
    );
    expect(svg.tags).toEqual(['path', 'rect', 'text']);
    expect(svg.texts).toEqual(expect.arrayContaining(['double', expect.stringContaining('<b>&')]));
    const png = await save('PNG');
    expect(png.toString('latin1', 1, 4)).toBe('PNG');
    expect([png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual(svg.size.map((n) => n * 2));
  });
});
