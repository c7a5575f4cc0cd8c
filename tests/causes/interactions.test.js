import { readFileSync } from 'node:fs';
import { parseTrace, record } from 'runescope/testing';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { readTrace } from '../../shared/model/read-trace.ts';
import { chromeEventLines } from '../../shared/text/chrome-events.ts';
import { openApp } from '../support/dev-server.js';
import { sharedBrowser, sharedServer } from '../support/shared.js';

let context, page, messages;

beforeAll(async () => {
  context = await (await sharedBrowser()).createBrowserContext();
  ({ page, messages } = await openApp(context, `${(await sharedServer()).url}causes/`));
  await page.waitForSelector('[data-loaded=true]');
});

afterAll(() => context.close());

/** The `file:line` that ends in this comment. */
function marked(comment) {
  for (const file of ['App.svelte', 'api.ts']) {
    const text = readFileSync(new URL(`../fixtures/causes/${file}`, import.meta.url), 'utf8');
    const index = text.split('\n').findIndex((line) => line.endsWith(`// ${comment}`));
    if (index >= 0) return `causes/${file}:${index + 1}`;
  }
  throw new Error(`No line is marked ${comment}`);
}

const lineOf = (location) => location && `${location.file}:${location.line}`;
const gapsOf = ({ gaps }) => gaps.map(({ kind, location }) => [kind, lineOf(location)]);
const shows = (text) =>
  page.waitForFunction((text) => document.querySelector('output').textContent === text, {}, text);

async function click(name) {
  const replay = await record(page, async () => {
    await page.click(`#${name}`);
    await shows(name);
  });
  return { replay, write: replay.writes('result').at(-1), interactions: replay.interactions() };
}

test('the page load is an interaction, with the requests that it made', async () => {
  const replay = await record(page);
  expect(replay.interactions()[0]).toMatchObject({
    kind: 'load',
    label: 'page load',
    requests: [{ url: '/causes/data.json?first', status: 200 }],
    writes: expect.arrayContaining([expect.objectContaining({ signal: 'loaded', to: true })]),
  });
});

describe('a write after async gaps', () => {
  test('has its click, and each request, timer and await on the way', async () => {
    const { replay, write, interactions } = await click('save');
    expect(write.interaction).toEqual({ id: 1, kind: 'event', label: 'click "Do save"' });
    expect(gapsOf(write)).toEqual([
      ['request', marked('fetch')],
      ['await', marked('save')],
      ['timer', marked('sleep')],
      ['await', marked('nap')],
    ]);
    const [{ writes, requests, changes, milliseconds }] = interactions;
    expect(changes).toMatchObject([
      { element: 'output', what: 'text', to: 'saving', signals: ['result'] },
      { element: 'output', what: 'text', to: 'save' },
    ]);
    expect(writes.map(({ to }) => to)).toEqual(['saving', 'save']);
    expect(requests).toMatchObject([
      { method: 'GET', url: '/causes/data.json?token=abc', status: 200 },
    ]);
    expect(milliseconds).toBeGreaterThan(requests[0].milliseconds + 4);
    expect(replay.why('result').replace(/ \([\d.<]+ m?s\)|:\d+:\d+/g, '')).toContain(
      [
        '    after await at causes/App.svelte',
        '    after timer at causes/api.ts',
        '    after await at causes/App.svelte',
        '    after GET /causes/data.json?token=abc 200 at causes/api.ts',
        '    from click "Do save"',
      ].join('\n'),
    );
  });

  test('is followed through an XMLHttpRequest', async () => {
    const { write } = await click('xhr');
    expect(write.interaction.label).toBe('click "Do xhr"');
    expect(gapsOf(write)).toEqual([['request', marked('send')]]);
    expect(write.gaps[0]).toMatchObject({ method: 'GET', status: 200 });
  });

  test('is followed through the effect that began the work, to the write that made that run', async () => {
    const { replay, write } = await click('effect');
    expect(write.interaction.label).toBe('click "Do effect"');
    expect(gapsOf(write)).toEqual([
      ['request', marked('fetch')],
      ['then', marked('then')],
    ]);
    expect(replay.why('result')).toMatch(
      new RegExp(
        `begun by \\$effect: getJson\\(…\\) +${marked('effect')}.*\n +wanted 0 → 1.*click`,
      ),
    );
  });

  test('keeps its cause through an event that its script dispatches', async () => {
    const { write, interactions } = await click('focus');
    expect([write.interaction.label, interactions.length]).toEqual(['click "Do focus"', 1]);
  });

  test('has an unknown source if the console began it, and still has its gaps', async () => {
    const replay = await record(page, () => page.evaluate(() => window.later()));
    const [write] = replay.writes('result');
    expect(write.interaction.kind).toBe('unknown');
    expect(write.gaps.map(({ kind }) => kind)).toEqual(['timer', 'await']);
  });
});

test('two clicks that end in one update each keep their own change of the page', async () => {
  const replay = await record(page, async () => {
    await page.click('#left');
    await page.click('#right');
    await page.evaluate(() => window.letGo());
  });
  const changed = replay
    .interactions()
    .map(({ label, changes }) => [label, changes.map(({ element }) => element)]);
  expect(changed).toEqual([
    ['click "Do left"', ['#lefts']],
    ['click "Do right"', ['#rights']],
  ]);
});

test('a request that is aborted, refused or fails says so, and never has its body', async () => {
  const { replay, interactions } = await click('outcomes');
  expect(interactions[0].requests).toMatchObject([
    { method: 'GET', outcome: 'aborted', status: null },
    { method: 'POST', url: '/missing.json', outcome: 'answered', status: 404 },
    { url: 'bad:…', outcome: 'failed', status: null },
  ]);
  expect(JSON.stringify(replay.interactions())).not.toContain('the body');
  messages.length = 0;
});

test.each([
  ['interval', 'timer', 'interval', 'interval'],
  ['frames', 'timer', 'animation frames', 'frame'],
  ['observer', 'message', 'ResizeObserver', 'observer'],
  ['channel', 'message', 'message on MessagePort', 'listener'],
])('%s is a source of its own, with the line that set it up', async (name, kind, label, line) => {
  const { write, interactions } = await click(name);
  const source = interactions.find(({ id }) => id === write.interaction.id);
  expect(source).toMatchObject({ kind, label, startedBy: { label: `click "Do ${name}"` } });
  expect([lineOf(source.location), write.gaps, interactions.length]).toEqual([marked(line), [], 2]);
});

describe('one interaction is', () => {
  const told = async (action) =>
    (await record(page, action)).interactions().map(({ label, writes }) => [label, writes.length]);

  test('a click, with its pointer and focus events', async () => {
    expect(await told(() => page.click('#whole'))).toEqual([['click "Whole"', 3]]);
  });

  test('a click that does nothing', async () => {
    expect(await told(() => page.click('#nothing'))).toEqual([['click "Do nothing"', 0]]);
  });

  test('a burst of typing, with what its debouncer does', async () => {
    const replay = await record(page, async () => {
      await page.type('#query', 'Oli');
      await shows('found Oli');
      await page.keyboard.down('Control');
      await page.keyboard.press('k');
      await page.keyboard.up('Control');
    });
    expect(replay.interactions().map(({ label }) => label)).toEqual([
      'type "Oli" in Search',
      'press Control+k on "Search"',
    ]);
    const write = replay.writes('result').at(-1);
    expect([write.interaction.id, gapsOf(write)]).toEqual([1, [['timer', marked('debounce')]]]);
  });

  test('typing a password, which its label leaves out', async () => {
    expect(await told(() => page.type('#secret', 'abc'))).toEqual([['type in Password', 3]]);
  });

  test('a whole drag', async () => {
    const { x, y } = await (await page.$('#handle')).boundingBox();
    const drag = async () => {
      await page.mouse.move(x + 100, y + 5);
      await page.mouse.down();
      for (const step of [20, 40, 60]) await page.mouse.move(x + 100 + step, y + 5);
      await page.mouse.up();
    };
    expect(await told(drag)).toEqual([['drag "Handle"', 3]]);
  });
});

test('script time goes to the component that spent it, and the paint comes after it', async () => {
  await click('slow');
  const slow = async () =>
    (await record(page)).interactions().findLast(({ label }) => /slow/.test(label));
  await expect.poll(async () => (await slow()).paintMilliseconds).toBeGreaterThan(40);
  const { script, scriptMilliseconds, milliseconds } = await slow();
  const timeOf = (name) => script.find(({ component }) => component === name).milliseconds;
  expect(timeOf('App')).toBeGreaterThan(29);
  expect(timeOf('Slow')).toBeGreaterThan(19);
  expect(scriptMilliseconds).toBeCloseTo(script.reduce((sum, part) => sum + part.milliseconds, 0));
  expect(milliseconds).toBeGreaterThanOrEqual(scriptMilliseconds);
});

describe('an export', () => {
  const exported = (options) =>
    page.evaluate((options) => __runescope.exportTrace(options), options);

  test('without values keeps the chains, and has no address, label or typed text', async () => {
    const text = await exported({ values: false, source: false });
    expect(text).not.toMatch(/token=abc|data\.json|Do save|Search|Oli/);
    const [shared, whole] = [parseTrace(text), parseTrace(await exported())];
    const chains = (replay) =>
      replay.writes('result').map((write) => [write.interaction.id, gapsOf(write)]);
    expect(chains(shared)).toEqual(chains(whole));
  });

  test('for Perfetto has arrows from a click, through its waits, to a write', async () => {
    const { traceEvents } = JSON.parse([...chromeEventLines(readTrace(await exported()))].join(''));
    const sliceAt = ({ tid, ts }) =>
      traceEvents.findLast(
        (it) => it.ph === 'X' && it.tid === tid && it.ts <= ts && ts <= it.ts + it.dur,
      ).name;
    const arrows = traceEvents
      .filter(({ ph }) => ph === 's')
      .map((start) => [start, traceEvents.find(({ ph, id }) => ph === 'f' && id === start.id)])
      .map((ends) => ends.map(sliceAt).join(' → '));
    expect(arrows).toEqual(
      expect.arrayContaining([
        'click "Do save" → GET /causes/data.json?token=abc 200',
        'click "Do save" → await',
        'await → timer',
        'timer → write result',
        'await → write result',
      ]),
    );
  });
});

test('a rejection that the app does not handle is still reported, once', async () => {
  expect(messages).toEqual([]);
  await page.evaluate(() => {
    window.unhandled = [];
    addEventListener('unhandledrejection', ({ reason }) => window.unhandled.push(reason.name));
    void fetch('bad:');
  });
  await page.waitForFunction(() => window.unhandled.length > 0);
  expect(await page.evaluate(() => window.unhandled)).toEqual(['TypeError']);
});

test('an abort rejects in the same microtask as without the plugin', async () => {
  const order = await page.evaluate(async () => {
    const order = [];
    const controller = new AbortController();
    const failed = fetch('/causes/data.json', { signal: controller.signal }).catch(() =>
      order.push('aborted'),
    );
    controller.abort();
    await Promise.resolve().then(() => order.push('next'));
    await failed;
    return order;
  });
  expect(order).toEqual(['aborted', 'next']);
});
