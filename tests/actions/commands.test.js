import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { editableText } from '../../panel/actions/editable-text.ts';
import { affectedBy, proxiesIn } from '../../panel/actions/affected.ts';
import { nameOf } from '../../shared/model/names.ts';
import { finish } from '../graph/finish.js';
import { launchChromium } from '../support/chromium.js';
import { openApp, serveApps } from '../support/dev-server.js';
import { nodeOf } from '../support/inspect-trace.js';
import { askPage } from './ask.js';
import { pickIn, tellPicked } from './pick.js';
import { watchStops } from './stops.js';

let server, browser, app, page, trace;

beforeAll(async () => {
  [server, browser] = await Promise.all([serveApps('tests/fixtures/actions'), launchChromium()]);
});
afterAll(() => Promise.all([browser?.close(), server?.close()]));
beforeEach(async () => {
  app = await openApp(browser, server.url);
  ({ page } = app);
  trace = await app.trace();
});
afterEach(async () => {
  await page.close();
  expect(app.messages).toEqual([]);
});

const ask = (command, input) => askPage(page, command, input);
const at = (name, ...path) => ({ id: nodeOf(trace, name).id, path });
const edit = (address, text) => ask('edit', { ...address, text });
const textOf = (selector) => page.$eval(selector, (element) => element.textContent);
const hasOverlay = () => page.evaluate(() => !!document.querySelector('runescope-overlay'));

describe('values', () => {
  test('expand to any depth and length, with no trace of it in the app', async () => {
    const { entries } = await ask('expand', at('tree', 'a', 'b', 'c', 'd'));
    expect(entries).toEqual([{ key: 'e', label: 'e', value: 'deep', editable: true }]);
    const end = await ask('expand', { ...at('tree', 'list'), offset: 200 });
    expect([end.size, end.entries.length, end.entries[0].key]).toEqual([250, 50, '200']);
    expect((await ask('expand', at('odd', 'map', '0', 'deep'))).entries[0].value).toBe(1);
    expect((await app.trace()).end).toBe(trace.end);
  });

  test('never call a getter or run a derived', async () => {
    const valueOf = async (key, ...path) =>
      (await ask('expand', at('odd', ...path))).entries.find((entry) => entry.key === key).value;
    expect(await valueOf('trap')).toMatchObject({ type: 'getter' });
    expect(await valueOf('doubled', 'account')).toMatchObject({ type: 'getter' });
    await expect(ask('expand', at('odd', 'trap'))).rejects.toThrow("running the app's code");
    expect(await page.evaluate(() => window.trapped)).toBeUndefined();
    expect(nodeOf(await app.trace(), 'Account.doubled').runCount).toBe(0);
  });

  test('are stored as globals that are the app’s own objects', async () => {
    expect(await ask('store-as-global', at('count'))).toBe('temp1');
    expect(await ask('store-as-global', at('tree', 'a', 'b', 'c', 'd'))).toBe('temp2');
    await page.evaluate(() => (window.temp2.e = 'from the console'));
    expect(await textOf('#deep')).toContain('from the console');
  });

  test('are edited by a write that is marked as the panel’s', async () => {
    await edit(at('count'), '21');
    await edit(at('tree', 'a', 'b'), '{"c": {"d": {"e": "new"}}}');
    await edit(at('odd', 'account', 'balance'), '-Infinity');
    await edit(at('raw'), '{"inner": {"a": 2}}');
    expect([await textOf('#double'), await textOf('#deep')]).toEqual(['42', 'new 2 -Infinity 1']);
    await page.click('#count');
    const after = await app.trace();
    expect(nodeOf(after, 'count').writes.map(({ actor }) => actor)).toEqual(['panel', 'event']);
    expect(nodeOf(after, 'tree.a.b').writes.map(({ actor }) => actor)).toEqual(['panel']);
  });

  test('of deriveds are overridden until a dependency changes', async () => {
    await edit(at('double'), '99');
    expect(await textOf('#double')).toBe('99');
    await page.click('#count');
    expect(await textOf('#double')).toBe('2');
  });

  test('refuse code, and places where a write would not be seen', async () => {
    for (const text of ['window.ran = 1', '', '{a: 1}']) {
      await expect(edit(at('count'), text)).rejects.toThrow('That is not a value');
    }
    for (const address of [at('raw', 'inner', 'a'), at('$store'), at('tree')]) {
      await expect(edit(address, '5')).rejects.toThrow('can be edited');
    }
    await expect(edit(at('tree', '__proto__', 'x'), '5')).rejects.toThrow('no longer has');
    await expect(edit({ id: 1e9, path: [] }, '5')).rejects.toThrow('no longer has');
    await expect(ask('edit', null)).rejects.toThrow();
    expect(await page.evaluate(() => window.ran)).toBeUndefined();
    expect((await app.trace()).end).toBe(trace.end);
  });

  test('of a destroyed component are edited only if something still depends on them', async () => {
    await page.goto(`${server.url}destroyed/`);
    await page.waitForSelector('i');
    trace = await app.trace();
    await edit(at('own'), '2');
    await page.click('button');
    for (const address of [at('own'), at('twice'), at('form', 'title'), at('form.title')]) {
      await expect(edit(address, '5')).rejects.toThrow('Its owner has been destroyed');
    }
    expect(await page.evaluate(() => window.card.read())).toEqual([2, 'old', 4]);
    await edit(at('shared'), '7');
    expect(await textOf('p')).toBe('7');
  });

  test('are offered for editing only when they came whole', async () => {
    expect(editableText((await ask('expand', at('raw'))).value)).toBe('{"inner": {"a": 1}}');
    expect(editableText((await ask('expand', at('tree'))).value)).toBeUndefined();
    expect(editableText((await ask('expand', at('odd'))).value)).toBeUndefined();
  });
});

describe('the picker', () => {
  async function pick(selector) {
    const picked = await pickIn(page, selector);
    const { parts } = tellPicked(trace, picked);
    const names = (nodes) => [...new Set(nodes.map((node) => nameOf(node)))].sort();
    const blocks = picked.blocks.map((id) => trace.nodes.get(id));
    return { own: names(parts.flatMap(({ inputs }) => inputs)), blocks: names(blocks) };
  }

  test('tells which signals feed an element, though Svelte merges its template with others', async () => {
    expect(await pick('#double')).toMatchObject({ own: ['double', 'name'], blocks: [] });
    expect((await pick('#name')).own).toEqual(['name']);
    expect((await pick('input')).own).toEqual(['name']);
    expect((await pick('#attached')).own).toEqual(['count']);
    expect(await pick('#inside')).toEqual({ own: [], blocks: ['{#if shown}'] });
    expect(await pick('#static')).toEqual({ own: [], blocks: [] });
  });

  test('keeps its click from the app, and then lets go', async () => {
    expect((await pick('#count')).own).toEqual(['count']);
    expect([await textOf('#double'), await hasOverlay()]).toEqual(['0', false]);
    await page.click('#count');
    expect(await textOf('#double')).toBe('2');
  });

  test('picks the focused element on Enter, moves on Tab, and keeps both from the app', async () => {
    await page.focus('#count');
    await page.evaluate(() => {
      window.heard = [];
      for (const type of ['keydown', 'keyup', 'click', 'focusout']) {
        document.addEventListener(type, () => window.heard.push(type));
      }
    });
    const pickBy = async (...keys) => {
      await ask('pick', 'start');
      for (const key of keys) await page.keyboard.press(key);
      return (await ask('pick', 'poll')).picked.label;
    };
    const focused = await pickBy('Enter');
    expect(focused).toMatch(/button|count/);
    const next = await pickBy('Tab', 'Enter');
    expect(next).toBe((await pickIn(page, '#count b')).label);
    expect(await page.evaluate(() => window.heard)).toEqual([]);
  });

  test('stops on Escape, and when its panel has gone', async () => {
    await ask('pick', 'start');
    await page.keyboard.press('Escape');
    expect(await ask('pick', 'poll')).toEqual({ picking: false, picked: null });
    await ask('pick', 'start');
    await page.hover('#name');
    await expect.poll(hasOverlay).toBe(true);
    await expect.poll(hasOverlay).toBe(false);
  });
});

describe('the overlay', () => {
  const outline = (name) => ask('outline', finish(affectedBy(trace, nodeOf(trace, name))));
  const layout = () =>
    page.evaluate(() => [
      document.body.outerHTML,
      document.documentElement.scrollHeight,
      [...document.body.children].map((element) => element.getBoundingClientRect().toJSON()),
    ]);

  test('outlines what a node affects, and alters neither layout nor events', async () => {
    const [before, picture] = [await layout(), await page.screenshot()];
    expect(await outline('shown')).toBe(1);
    expect(await outline('tree')).toBeGreaterThan(0);
    expect(await page.screenshot()).not.toEqual(picture);
    expect(await layout()).toEqual(before);
    await page.click('#count');
    expect(await textOf('#double')).toBe('2');
    await ask('outline', []);
    expect(await hasOverlay()).toBe(false);
  });

  test('measures all texts with one range, as each slows the changes of the app', async () => {
    await page.evaluate(() => {
      const make = document.createRange.bind(document);
      window.ranges = 0;
      document.createRange = () => (window.ranges++, make());
    });
    await outline('count');
    const ranges = await page.evaluate(async () => {
      for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
      return window.ranges;
    });
    expect(ranges).toBe(1);
  });

  test('flashes a change and then leaves the page', async () => {
    await ask('flash', true);
    const seen = page.waitForSelector('runescope-overlay');
    await page.click('#count');
    await seen;
    await expect.poll(hasOverlay).toBe(false);
  });

  test('keeps no element alive', async () => {
    await outline('shown');
    await page.evaluate(() => {
      window.removed = new WeakRef(document.querySelector('#inside'));
      window.app.others.hide();
    });
    const devtools = await page.createCDPSession();
    await expect
      .poll(async () => {
        await devtools.send('HeapProfiler.collectGarbage');
        return page.evaluate(() => window.removed.deref() === undefined);
      })
      .toBe(true);
  });
});

describe('breakpoints', () => {
  test('stop at a write, with the function that made it on the stack', async () => {
    const stops = await watchStops(page);
    const inTree = [...proxiesIn(trace, nodeOf(trace, 'tree'))].map(({ id }) => id);
    await ask('break', [{ on: 'write', ids: [at('count').id, ...inTree] }]);
    await page.click('#count');
    await page.type('input', 'x');
    await page.evaluate(() => window.app.others.deepen());
    await edit(at('count'), '5');
    await ask('break', []);
    await page.click('#count');
    expect(stops).toEqual(['increase', 'deepen']);
  });

  test('wait for a given value', async () => {
    const stops = await watchStops(page);
    const point = { on: 'write', ids: [at('count').id] };
    await ask('break', [{ ...point, value: '2' }]);
    await expect(ask('break', [{ ...point, value: '[2]' }])).rejects.toThrow('not an object');
    const counts = [];
    for (let click = 0; click < 3; click++) {
      await page.click('#count');
      counts.push(stops.length);
    }
    expect(counts).toEqual([0, 1, 1]);
  });

  test('stop inside an effect’s own function', async () => {
    const stops = await watchStops(page);
    const effect = [...trace.nodes.values()].find(({ role }) => role === 'effect');
    await ask('break', [{ on: 'run', ids: [effect.id] }]);
    await page.click('#count');
    expect(stops).toEqual(['$effect']);
  });
});

test('updates and runs go on a track of Chrome’s Performance panel only when asked', async () => {
  await page.tracing.start({ categories: ['devtools.timeline'] });
  await page.click('#count');
  await ask('tracks', true);
  await page.click('#count');
  const { traceEvents } = JSON.parse(Buffer.from(await page.tracing.stop()).toString());
  const entries = traceEvents
    .map(({ args }) => args?.data)
    .filter((data) => data?.trackGroup === 'Runescope' && data.track === 'Reactivity');
  const named = (label) => entries.filter(({ message }) => message === label);
  const runs = ['double (App.svelte)', '$effect (App.svelte:33)'].flatMap(named);
  expect(runs).toHaveLength(2);
  expect(entries.map(({ message }) => message)).toContainEqual(expect.stringContaining('{count}'));
  // Chrome draws an entry under the one whose time holds it.
  for (const run of runs) {
    expect(named('Update').some(({ start, end }) => start <= run.start && run.end <= end)).toBe(
      true,
    );
  }
});
