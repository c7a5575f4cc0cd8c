import { describe, expect, test } from 'vitest';
import { watchCanvas } from '../graph/canvas.js';
import { SIGNALS, TIMELINE, usePanelBrowser } from '../panel/driver.js';
import { watchStops } from './stops.js';

const { openApp, openPanel } = usePanelBrowser();

const VALUE = '[data-section=Value] .live-text';

async function open(signal) {
  const { page: app } = await openApp('actions');
  const panel = await openPanel({ width: 1500, height: 900 });
  await panel.sees(SIGNALS).toContain('count 0');
  if (signal) await panel.click(SIGNALS, signal);
  const shows = (selector) => expect.poll(() => app.$eval(selector, (one) => one.textContent));
  const submit = async (typed) => {
    await panel.page.locator('.value-form input').fill(typed);
    await panel.page.keyboard.press('Enter');
  };
  return { app, panel, shows, submit };
}

/** Gives a poll of the ids of the elements that the overlay has a box round. */
async function watchOverlay(app) {
  await app.evaluate(() => {
    const { strokeRect } = CanvasRenderingContext2D.prototype;
    window.boxed = new Set();
    CanvasRenderingContext2D.prototype.strokeRect = function (x, y, width, height) {
      window.boxed.add(
        document.elementFromPoint(x + width / 2, y + height / 2).closest('[id]')?.id,
      );
      strokeRect.call(this, x, y, width, height);
    };
  });
  return () => expect.poll(() => app.evaluate(() => [...window.boxed]));
}

describe('from the page', () => {
  test('a picked element shows the signals that feed it, and takes no click', async () => {
    const { app, panel, shows } = await open();
    await panel.press('Pick an element in the page');
    await expect
      .poll(async () => (await app.hover('#count'), app.$('runescope-overlay')))
      .not.toBeNull();
    await app.click('#count');
    await panel.reads('.element-inspector [data-step=signal]').toMatch(/^count0/);
    await shows('#double').toBe('0');
    await panel.sees('.toolbar [aria-pressed=true]').toEqual([]);
  });

  test('picking starts with a key, says what to do, and obeys the keys in the panel', async () => {
    const { panel } = await open();
    await panel.page.focus('[role=tab]');
    await panel.keys('i');
    await panel.reads('.notice').toContain('Click an element in the page');
    await panel.keys('Escape');
    await panel.sees('.notice').toEqual([]);
    await panel.keys('i');
    await panel.reads('.notice').toContain('Click an element in the page');
    await panel.keys('Tab', 'Enter');
    await panel.sees('.element-inspector').toHaveLength(1);
    await panel.sees('.notice').toEqual([]);
  });

  test('hovering a node in the graph outlines its elements, until the pointer leaves', async () => {
    const { app, panel } = await open();
    const [boxed, canvas] = [await watchOverlay(app), await watchCanvas(panel)];
    await canvas.hover('shown');
    await boxed().toEqual(['inside']);
    await panel.page.mouse.move(0, 0);
    await expect.poll(() => app.$('runescope-overlay')).toBeNull();
  });

  test('elements flash as they change, once that is turned on', async () => {
    const { app, panel } = await open();
    const boxed = await watchOverlay(app);
    await app.click('#count');
    await panel.sees(SIGNALS).toContain('count 1');
    await boxed().toEqual([]);
    await panel.press('Flash elements as they change');
    await expect
      .poll(() => app.evaluate(() => (window.app.others.deepen(), [...window.boxed])))
      .toEqual(['deep']);
  });
});

describe('values', () => {
  test('expand deeper and longer than they were recorded, and go to the console', async () => {
    const { app, panel } = await open('tree');
    for (const key of ['a', 'b', 'c', 'd']) await panel.click(`${VALUE} .key`, `${key}:`);
    await panel.sees(VALUE).toContain('e: "deep"');
    await panel.click(`${VALUE} .key`, 'list:');
    await panel.click('.live-entries .more', '150 left');
    await panel.click('.live-entries .more', '50 left');
    await panel.sees(VALUE).toContain('249: 7');
    await panel.press('Store as a console global');
    await panel.reads('.notice').toContain('Stored as temp1');
    expect(await app.evaluate(() => window.temp1.a.b.c.d.e)).toBe('deep');
    await panel.keys('i');
    await panel.reads('.notice').not.toContain('Stored as');
  });

  test('are edited, by a write that the timeline gives to the panel', async () => {
    const { panel, shows, submit } = await open('count 0');
    await panel.press('Edit the value');
    await submit('21');
    await shows('#double').toBe('42');
    await panel.sees(VALUE).toEqual(['21']);
    await panel.tab('Timeline');
    await panel.reads(`${TIMELINE}.interaction`).toMatch(/panel/);
  });

  test('of deriveds are overridden', async () => {
    const { panel, shows, submit } = await open('double 0');
    await panel.press('Override the value');
    await submit('"<i>x</i>"');
    await shows('#double').toBe('<i>x</i>');
    await panel.sees(VALUE).toEqual(['"<i>x</i>"']);
  });

  test('refuse code with a message, and keep what was typed', async () => {
    const { app, panel, submit } = await open('count 0');
    await panel.press('Edit the value');
    await submit('window.ran = 1');
    await panel.reads('.value-form [role=alert]').toContain('That is not a value');
    expect(await panel.page.$eval('.value-form input', ({ value }) => value)).toContain('ran');
    expect(await app.evaluate(() => window.ran)).toBeUndefined();
    await panel.sees(VALUE).toEqual(['0']);
  });

  test('cannot be edited in the past, and say why', async () => {
    const { app, panel } = await open('count 0');
    await app.click('#count');
    await panel.sees(VALUE).toEqual(['1']);
    await panel.press('Previous update');
    await panel.sees('[aria-label="Edit. Go back to live first."]:disabled').toHaveLength(1);
  });
});

describe('break on', () => {
  test('a write stops in the function that made it', async () => {
    const { app, panel } = await open('tree');
    const stops = await watchStops(app);
    await panel.click('.actions button', 'Break on write');
    await panel.reads('.toolbar .chip').toContain('1 breakpoint');
    await app.click('#count');
    await app.evaluate(() => window.app.others.deepen());
    expect(stops).toEqual(['deepen']);
  });

  test('a value waits for that value, and refuses one that does not parse', async () => {
    const { app, panel, submit } = await open('count 0');
    const stops = await watchStops(app);
    await panel.click('.actions button', 'Break on value');
    await submit('count > 1');
    await panel.reads('.value-form [role=alert]').toContain('That is not a value');
    await submit('2');
    await panel.reads('.actions [aria-pressed=true]').toContain('Break on 2');
    await app.click('#count');
    expect(stops).toEqual([]);
    await app.click('#count');
    expect(stops).toEqual(['increase']);
  });

  test('a run stops in the effect, until it is removed', async () => {
    const { app, panel } = await open('$effect');
    const stops = await watchStops(app);
    const stopsOnClick = async () => (await app.click('#count'), stops.splice(0));
    await panel.click('.actions button', 'Break on run');
    await panel.reads('.toolbar .chip').toContain('1 breakpoint');
    expect(await stopsOnClick()).toEqual(['$effect']);
    await panel.click('.toolbar .chip', 'breakpoint');
    await expect.poll(stopsOnClick).toEqual([]);
  });
});

test('a setting adds the track to Chrome’s Performance panel', async () => {
  const { app, panel } = await open('count 0');
  await panel.press('Settings');
  await panel.click('.menu label', 'Performance panel');
  await panel.page.keyboard.press('Escape');
  // The page takes commands in order, so its answer to this one comes after the setting.
  await panel.click(SIGNALS, 'name "Ann"');
  await panel.sees(VALUE).toEqual(['"Ann"']);
  await app.tracing.start({ categories: ['devtools.timeline'] });
  await app.click('#count');
  const { traceEvents } = JSON.parse(Buffer.from(await app.tracing.stop()).toString());
  const ours = traceEvents.filter(({ args }) => args?.data?.trackGroup === 'Runescope');
  expect(ours.map(({ args }) => args.data.message)).toContain('double (App.svelte)');
});
