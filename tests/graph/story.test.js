import { rmSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { project } from '../../panel/graph/projection/project.ts';
import { SIGNALS, usePanelBrowser } from '../panel/driver.js';
import { openApp } from '../support/dev-server.js';
import { nodeOf } from '../support/inspect-trace.js';
import { sharedBrowser, sharedServer } from '../support/shared.js';
import { watchCanvas } from './canvas.js';
import { finish } from './finish.js';
import { writeLargeApp } from './large-app.js';

let folder;
beforeAll(() => void (folder = writeLargeApp()));
afterAll(() => rmSync(folder, { recursive: true, force: true }));

async function add(page) {
  await page.click('#add');
  await page.waitForSelector('#total::-p-text(5)');
}

describe('what is drawn of a large app', () => {
  let trace;
  beforeAll(async () => {
    const [server, browser] = await Promise.all([sharedServer(), sharedBrowser()]);
    const context = await browser.createBrowserContext();
    const app = await openApp(context, `${server.url}@fs${folder}/`);
    await add(app.page);
    for (const id of ['done', 'level', 'toggle', 'fan', 'chain']) await app.page.click(`#${id}`);
    trace = await app.trace();
    await context.close();
  });

  const clickOn = (name) => trace.interactions.find((one) => one.name === name);
  const drawn = (name, lens = {}, at = Infinity) =>
    finish(project(trace, at, lens, false, clickOn(name)));
  const text = ({ name, note }) => (note ? `${name} (${note})` : name);
  const linksOf = ({ links }) => links.map(({ from, to }) => `${text(from)} → ${text(to)}`).sort();
  const cardOf = ({ cards }, name) => cards.find((card) => card.name === name);
  const EACH = '{#each rows as row (row.id)}';

  test('is the path of an interaction over all its updates, with one card for a mount', () => {
    const story = drawn('add');
    expect(linksOf(story)).toEqual([
      'rows → total',
      `rows → ${EACH}`,
      'saving → disabled={saving}',
      'total → {total}',
      `${EACH} → Row (mounted)`,
    ]);
    expect(cardOf(story, 'Row').group.instances.size).toBe(2);
    expect(story.omitted).toBe(0);
  });

  test('ends at the moment that is shown', () => {
    const before = nodeOf(trace, 'saving').writes[0].update.endAt;
    expect(linksOf(drawn('add', {}, before))).toEqual(['saving → disabled={saving}']);
  });

  test('counts what changed nothing, and draws it when asked', () => {
    expect(drawn('add').part.subject.unchanged).toBe(1);
    const story = drawn('add', { unchanged: true });
    expect(linksOf(story)).toContain('total → isFull');
    expect(story.part.subject.lit.cards.get(cardOf(story, 'isFull')).outcome).toBe('stopped');
  });

  test('names the one property that was written, and has only the row that ran', () => {
    const story = drawn('done');
    expect(linksOf(story)).toEqual(['mark → {mark}', 'rows[1].done → mark']);
    expect(cardOf(story, 'mark').members).toHaveLength(1);
  });

  test('passes through a package, whose own work is the tag that the user wrote', () => {
    expect(linksOf(drawn('level'))).toEqual([
      '$effect: sets echo → echo',
      'echo → {echo}',
      'level → $effect: sets echo',
      'level → <Parts.Meter> (parts)',
      'level → {share()}',
    ]);
    expect(linksOf(drawn('toggle'))).toEqual(['<Toggle> (parts) → {isOn()}']);
    expect(linksOf(drawn('level', { libraries: true }))).toContain('share → {share()}');
  });

  test('folds a hidden component, in a story and in the whole', () => {
    const hidden = new Set([nodeOf(trace, 'mark').site.module.file]);
    expect(linksOf(drawn('done', { hidden }))).toEqual(['rows[1].done → <Row> (hidden)']);
    const whole = drawn('done', { hidden, whole: true });
    expect(cardOf(whole, 'mark')).toBeUndefined();
    expect(linksOf(whole)).toContain('rows → Row');
  });

  test('counts what it has no room for, which a selection or a request brings in', () => {
    const story = drawn('fan');
    expect([story.cards.length, story.omitted]).toEqual([16, 55]);
    const { key } = cardOf(story, 'fan');
    expect(story.part.beside.get(key)).toEqual({ upstream: 0, downstream: 55 });
    expect(drawn('fan', { grown: [{ key, side: 'downstream' }] }).omitted).toBe(49);
    expect(drawn('fan', { more: 100 }).cards).toHaveLength(71);
    const selected = trace.created.find(
      ({ name, kind }) => name === '{fan + 69}' && kind === 'template',
    );
    const held = drawn('fan', { selected });
    expect([held.part.subject.type, held.cardOf.has(selected)]).toEqual(['story', true]);
  });

  test('folds the middle of a path that is too long, and keeps both its ends', () => {
    expect(drawn('chain').cards).toHaveLength(14);
    expect(linksOf(drawn('chain', { columns: 4 }))).toEqual([
      '11 deriveds (click to unfold) → {link12}',
      'link0 → link1',
      'link1 → 11 deriveds (click to unfold)',
    ]);
  });

  test('is the neighbours of a node that is not in the story, or of a picked element', () => {
    const around = drawn('done', { selected: nodeOf(trace, 'isFull') });
    expect(linksOf(around)).toEqual([
      'isFull → {#if isFull}',
      'limit → isFull',
      'rows.length → total',
      'total → isFull',
    ]);
    const { id } = trace.created.find(
      ({ name, kind }) => name === '{share()}' && kind === 'template',
    );
    expect(linksOf(drawn('done', { picked: [id] }))).toEqual(['level → {share()}']);
  });
});

describe('the panel on a large app', () => {
  const { openApp: openInWindow, openPanel } = usePanelBrowser();
  async function open(size) {
    const { page: app } = await openInWindow(`@fs${folder}`);
    const panel = await openPanel(size);
    return { app, panel, canvas: await watchCanvas(panel) };
  }

  test('tells each click, grows by mouse and by key, and has the whole one click away', async () => {
    const { app, panel, canvas } = await open();
    await add(app);
    await canvas.shows().toEqual(expect.arrayContaining(['saving', 'total', 'Row', 'mounted']));
    expect(await canvas.texts()).not.toContain('limit');
    expect(await panel.texts(SIGNALS)).toEqual([]);

    await canvas.click('total');
    await panel.press('Show more downstream of total');
    await canvas.click('isFull');
    await panel.sees('.graph-handle').toEqual(['+1', '+1']);
    const name = await canvas.place('isFull');
    const handle = await (await panel.page.$('.graph-handle.upstream')).boundingBox();
    expect(Math.hypot(handle.x - name.x, handle.y - name.y)).toBeLessThan(60);
    await panel.keys('ArrowRight');
    await canvas.shows().toContain('{#if isFull}');
    await panel.keys('Enter');
    await canvas.shows().toContain('limit');
    await panel.click('.graph-bar button', 'Fewer');
    await canvas.shows().not.toContain('limit');

    await panel.keys('Escape');
    await panel.click('.graph-bar button', 'Whole app');
    await panel.sees('.graph-title').toEqual([]);
    await panel.click('.graph-bar button', 'Whole app');
    await panel.sees('.graph-title').toEqual(['click "add"']);

    await app.click('#level');
    const place = await canvas.place('{echo}');
    await app.click('#level');
    await canvas.shows().toContain('3');
    expect(await canvas.place('{echo}')).toEqual(place);

    await app.click('#chain');
    await canvas.shows().toEqual(expect.arrayContaining(['link0', '{link12}']));
    await canvas.click('click to unfold');
    await canvas.shows().not.toContain('click to unfold');
  });

  test('shows the neighbours of what a search finds, and stays on them among them', async () => {
    const { app, panel, canvas } = await open();
    await app.click('#done');
    await panel.page.locator('.search').fill('limit');
    await panel.click(SIGNALS, 'limit');
    await panel.sees('.graph-title').toEqual(['Around limit']);
    await canvas.click('isFull');
    await panel.sees('.inspector h2').toEqual(['isFull']);
    await panel.page.waitForSelector('.graph-stage[aria-busy=false]');
    expect(await panel.texts('.graph-title')).toEqual(['Around limit']);
    await panel.keys('Escape');
    await panel.sees('.graph-title').toEqual(['click "done"']);
  });

  test('starts at the write, large enough to read, at 550 by 300', async () => {
    const { app, panel, canvas } = await open({ width: 550, height: 300 });
    await app.click('#fan');
    await panel.sees('.graph-left-out button').toEqual(['+63 more']);
    const [name, bounds] = [await canvas.place('fan'), await canvas.bounds()];
    expect(name.height).toBeGreaterThan(6);
    expect(name.x > bounds.x && name.y > bounds.y && name.y < bounds.bottom).toBe(true);
    await panel.press('List the signals');
    await panel.sees(SIGNALS).toContain('saving false');
    await panel.press('List the signals');
    await panel.sees(SIGNALS).toEqual([]);
  });
});
