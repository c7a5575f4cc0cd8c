// The record of the page, as picking, the matcher and an export show it.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { historyOf } from '../../panel/element/parts.ts';
import { changedNothing, changeJson, pageChangeText } from '../../shared/analysis/page-changes.ts';
import { redact } from '../../shared/format/redact.ts';
import { LEFT_OUT } from '../../shared/format/value.ts';
import { nameOf } from '../../shared/model/names.ts';
import { readTrace } from '../../shared/model/read-trace.ts';
import { loadTrace, matchers, parseTrace, record } from '../../testing/index.ts';
import { pickIn, tellPicked } from '../actions/pick.js';
import { usePanelBrowser } from '../panel/driver.js';
import { savedTrace } from '../support/command-line.js';
import { examplesOf, outputPattern } from '../support/doc-examples.js';

expect.extend(matchers);
const { openApp, openPanel } = usePanelBrowser();

async function act(page, ...names) {
  for (const name of names) await page.evaluate((name) => void window.app.acts[name](), name);
}

describe('a picked element', () => {
  async function pick({ page, trace }, selector) {
    const [picked, model] = [await pickIn(page, selector), await trace()];
    const expressions = tellPicked(model, picked).parts.map(
      ({ reaction, inputs, isUnrecorded }) =>
        `${reaction.name}: ${isUnrecorded ? undefined : inputs.map((signal) => nameOf(signal))}`,
    );
    return { expressions, history: historyOf(model, picked).map(pageChangeText) };
  }

  test('has its own expressions, and none of its neighbours’', async () => {
    const app = await openApp('page-changes');
    const expected = {
      '#pair': ['{a}: a', '{b}: b'],
      '#label': ['{label()}: price'],
      '#save': ['disabled={busy}: busy'],
      '#classes': ['class={kind}: kind', 'class:on: on', 'class:big={isBig()}: size'],
      '#spread': ['{...rest}: rest.lang', 'title={tip}: tip'],
      '#typed': ['bind:value={typed}: typed'],
      '#legacy': ['{other.name}: other', '{count.toFixed(1)}: count'],
      h2: [],
    };
    for (const [selector, expressions] of Object.entries(expected)) {
      expect.soft((await pick(app, selector)).expressions, selector).toEqual(expressions);
    }
  });

  test('has its history, and that of its rows', async () => {
    const app = await openApp('page-changes');
    await act(app.page, 'b', 'price', 'push', 'shift');
    expect((await pick(app, '#pair')).history).toEqual([
      'p "1 and 1" added',
      '#pair text "1 and 1" → "1 and 2"',
    ]);
    await app.page.addStyleTag({ content: '#rows { padding: 200px 0 0 }' });
    expect((await pick(app, '#rows')).history).toEqual([
      'ul "1 2 3" added',
      'item "4" added',
      'item "4" removed',
    ]);
  });

  test('says that it does not know what an expression read in a pause', async () => {
    const app = await openApp('page-changes');
    await app.page.evaluate(() => window.__runescope.pause());
    await act(app.page, 'b');
    await app.page.evaluate(() => window.__runescope.resume());
    expect((await pick(app, '#pair')).expressions).toEqual(['{a}: undefined', '{b}: undefined']);
  });

  test('shows in the panel, where a change leads to its run', async () => {
    const { page: app } = await openApp('page-changes');
    const panel = await openPanel({ width: 1500, height: 900 });
    await act(app, 'on', 'kind');
    await panel.reads('body').toContain('kind');
    await panel.press('Pick an element in the page');
    await expect
      .poll(async () => (await app.hover('#classes'), app.$('runescope-overlay')))
      .not.toBeNull();
    await app.click('#classes');
    await panel.reads('.element-path').toContain('class={kind}');
    await act(app, 'size', 'size');
    await panel.click('.element-more .link', 'changes');
    const changes = '.element-change .link';
    await panel
      .sees(changes)
      .toEqual([
        'class "fancy on" → "fancy on big"',
        'class "plain on" → "fancy on"',
        'class "plain" → "plain on"',
        'added',
      ]);
    await panel.click(changes, '"plain" → "plain on"');
    await panel.reads('.inspector').toMatch(/false\s*→\s*true/);
  });
});

describe('toHaveChangedPage', () => {
  test('sees the changes of an action, by element and by field', async () => {
    const { page } = await openApp('page-changes');
    await act(page, 'b');
    const replay = await record(page, () => act(page, 'price', 'busy', 'rename'));
    expect(replay).toHaveChangedPage();
    expect(replay).toHaveChangedPage('#label', { what: 'text', to: '$6', signals: ['price'] });
    expect(replay).toHaveChangedPage('button#save', { name: 'disabled', from: false, to: true });
    expect(replay).toHaveChangedPage('li.first.name', { to: expect.stringContaining('B') });
    expect(replay).not.toHaveChangedPage('li.last');
    expect(replay).not.toHaveChangedPage('#pair');
    expect(replay).not.toHaveChangedPage('*', { what: 'added' });

    const shown = examplesOf('testing.md', 'text').at(-1).trimEnd();
    expect(() => expect(replay).toHaveChangedPage('#label', { to: '$7' })).toThrow(
      outputPattern(shown),
    );
    expect(() => expect(replay).toHaveChangedPage('#pair')).toThrow(/These did:\n {2}#label text/);
    expect(() => expect(replay).not.toHaveChangedPage('#save')).toThrow(
      'button "Save" disabled false → true',
    );
    expect(() => expect(replay).not.toHaveChangedPage('ul > li')).toThrow('is not a selector');
    expect(() => expect(replay).not.toHaveChangedPage('li', { what: 'add' })).toThrow('one of');
    expect(() => expect(replay).not.toHaveChangedPage('li', { text: 'x' })).toThrow(
      'has no "text"',
    );

    replay.rewind();
    expect(replay).not.toHaveChangedPage();
  });

  test('does not pass on a trace from before the page was recorded', async () => {
    const replay = await loadTrace(savedTrace('app'));
    expect(() => expect(replay).not.toHaveChangedPage()).toThrow('no record of the page');
    const trace = readTrace(readFileSync(savedTrace('app'), 'utf8'));
    const runs = trace.created.flatMap((node) => node.runs);
    expect([...new Set(runs.map((run) => changedNothing(trace, run)))]).toEqual([undefined]);
  });
});

test('an export without values has the changes, and nothing that the page showed', async () => {
  const { page, text } = await openApp('page-changes');
  await act(page, 'typed', 'kind', 'push', 'heading', 'mark', 'level');
  const lines = (await text()).trimEnd().split('\n');
  const secrets = /hello|fancy|row-4|The Cart|data-marked|level-meter/g;
  expect(new Set(lines.join().match(secrets)).size).toBe(6);
  const shared = redact(lines, { values: false, source: false }).join('\n');
  expect(shared.match(secrets)).toBe(null);

  const [whole, left] = [lines.join('\n'), shared].map((one) =>
    readTrace(one).page.list.map(changeJson),
  );
  const kept = ({ what, location, signals }) => ({ what, location, signals });
  expect(left.map(kept)).toEqual(whole.map(kept));
  expect(left.find(({ name }) => name === 'value')).toMatchObject({
    element: 'input',
    to: { $preview: '(left out)' },
  });
  expect(() => expect(parseTrace(shared)).not.toHaveChangedPage('#typed')).toThrow(
    'without values',
  );
});

test('an export without source keeps a variable’s text, and none that quotes the markup', async () => {
  const { page, text } = await openApp('page-changes');
  await act(page, 'given', 'typed', 'busy', 'heading', 'word');
  const shared = redact((await text()).trimEnd().split('\n'), { source: false }).join('\n');
  expect(shared).not.toContain('The Cart');
  const changes = readTrace(shared).page.list.slice(-5);
  expect(changes.map(pageChangeText)).toEqual([
    '#given value "x" → "y"',
    '#typed value "" → "hello"',
    '#save disabled false → true',
    '<title> text changed',
    '#word text changed',
  ]);
  const leftOut = { from: LEFT_OUT, to: LEFT_OUT };
  expect(changes.slice(-2)).toMatchObject([leftOut, leftOut]);
});

test('a component in a shadow root, or in no document, has its changes too', async () => {
  const { page } = await openApp('page-changes/elsewhere');
  const replay = await record(page, () => page.evaluate(() => window.app.add()));
  expect(replay).toHaveChangedPage('#shadow', { what: 'text', to: '1' });
  expect(replay).toHaveChangedPage('#loose', { what: 'text', to: '1' });
  expect(replay).toHaveChangedPage('b.shadow', { what: 'added' });
  expect(replay).toHaveChangedPage('b.loose', { what: 'added' });
});
