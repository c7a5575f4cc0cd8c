// What `runescope interactions`, MCP and the panel all tell.
import { afterAll, beforeAll, expect, test } from 'vitest';
import { interactionText } from '../../shared/analysis/interaction-text.ts';
import { stretchesOf } from '../../shared/analysis/script-time.ts';
import { summaryOf } from '../../shared/analysis/summary/index.ts';
import { readTrace } from '../../shared/model/read-trace.ts';
import { runAtOnce } from '../../shared/model/slices.ts';
import { interactionLines } from '../../shared/text/interactions.ts';
import { textOf } from '../../shared/text/lines.ts';
import { openApp } from '../support/dev-server.js';
import { sharedBrowser, sharedServer } from '../support/shared.js';
import { useOf } from './app.js';

let context, trace;

beforeAll(async () => {
  context = await (await sharedBrowser()).createBrowserContext();
  const app = await openApp(context, `${(await sharedServer()).url}summary/`);
  const { click, shows } = useOf(app.page);
  for (const id of ['fill', 'choose', 'push', 'splice', 'reverse']) await click(id);
  await click('save', 'p', '301');
  for (const id of ['unseen', 'nothing', 'open', 'library']) await click(id);
  await app.page.type('input', 'ab');
  await shows('output', '2');
  await click('everything', 'output', '4');
  trace = readTrace(await app.text());
});

afterAll(() => context.close());

const find = (label) => trace.interactions.findLast((one) => interactionText(one).includes(label));

function told(label, options) {
  const text = textOf(interactionLines(trace, [find(label)], options));
  return text.split('\n').map((line) => line.replaceAll('summary/', '').replace(/ +/g, ' ').trim());
}

test('thousands of runs take at most 15 lines, and each kind of thing keeps one', () => {
  const lines = told('Everything');
  expect(runAtOnce(summaryOf(trace, find('Everything'))).runs).toBeGreaterThan(2000);
  expect(lines).toHaveLength(15);
  expect(lines[1]).toMatch(/^DELETE \/missing-19.json 404 .*, the last of 20 App.svelte:35/);
  expect(lines.join('\n')).toMatch(
    /\(\+\d+ more\)\nOn the page 301 <li> added, 301 removed [^]*\nMounted 301 Row, with 602 components inside; destroyed 301 Row [^]*\nTime /,
  );
});

test('writes and requests come in order, each with its line and the deriveds that followed', () => {
  expect(told('Save').slice(1, 5)).toEqual([
    'saving false → true App.svelte:28:5',
    expect.stringMatching(/^GET \/causes\/data.json 200 \(.*\) App.svelte:29:11$/),
    'rows[300] added {id: 300} ⇒ count App.svelte:30:5',
    'saving true → false App.svelte:31:5',
  ]);
  expect(told('Save').join('\n')).toMatch(/disabled false → true, and back[^]*Effects .* ← count/);
});

test.each([
  ['Push', 'tags[4] added "e"'],
  ['Splice', 'tags removed "a"'],
  ['Reverse', 'tags reordered'],
])('%s is one line', (label, line) => {
  expect(told(label).slice(1, 3)).toEqual([
    expect.stringContaining(`${line} App.svelte:`),
    expect.stringMatching(/^On the page /),
  ]);
});

test('a mounted subtree and its bind:this writes take a line each, and unfold', () => {
  expect(told('Fill')).toEqual(
    expect.arrayContaining([
      '300 writes of an element, as by bind:this',
      'Mounted 300 Row, with 600 components inside App.svelte:67:5',
    ]),
  );
  expect(told('Fill').join()).toContain('ms mounting 300 Row App.svelte:67:5');
  const whole = told('Fill', { isWhole: true });
  expect(whole.filter((line) => /^element.* undefined → <li/.test(line))).toHaveLength(50);
  expect(whole).toContain('and 250 more');
});

test('a row of equal results is one line', () => {
  expect(told('Choose').at(-1)).toMatch(/^For nothing 299 of 301 runs changed nothing/);
  expect(told('Choose', { isWhole: true }).at(-1)).toBe('isChosen ×299 Row.svelte:6:9');
});

test('a slow keystroke names the derived that took the time', () => {
  const summary = runAtOnce(summaryOf(trace, find('in Search')));
  const matches = summary.costs.find(({ node }) => node?.name === 'matches');
  expect(matches.microseconds).toBeGreaterThanOrEqual(39_000);
  expect(told('in Search', { isWhole: true }).join()).toMatch(/ms in matches.* App.svelte:16:9/);
});

test('a run keeps its time when the script round it was noted late', () => {
  const typing = find('in Search');
  const scripts = typing.scripts.map((script) => ({ ...script, time: script.time + 5000 }));
  const stretches = runAtOnce(stretchesOf({ ...typing, scripts }));
  const own = stretches.filter(({ of }) => of.node?.name === 'matches');
  expect(own.reduce((sum, { self }) => sum + self, 0)).toBeGreaterThanOrEqual(39_000);
});

test('the costs of each interaction add up to its script time', () => {
  for (const interaction of trace.interactions) {
    const { costs, scriptDuration } = runAtOnce(summaryOf(trace, interaction));
    expect(costs.reduce((sum, cost) => sum + cost.microseconds, 0)).toBe(scriptDuration);
  }
});

test('it says so when nothing happened, or nothing showed', () => {
  expect(told('Nothing')[1]).toBe('It wrote none of your state, and made no request.');
  expect(told('Unseen')[2]).toBe('On the page Svelte changed nothing');
});

test('what a portal mounts belongs to it, and a hidden component goes by the user’s tag', () => {
  expect(told('Open')).toContain('Mounted Portal, with 1 component inside App.svelte:63:15');
  const hidden = new Set(['summary/Portal.svelte', 'summary/Cell.svelte']);
  const lines = told('Open', { hidden });
  expect(lines).toContain('Mounted <Ui.Portal>, with 1 component inside App.svelte:63:15');
  expect(lines.join()).not.toContain('Portal.svelte');
});

test('state that a library keeps is told by the derived that took it up', () => {
  const hidden = new Set(['summary/store.svelte.js']);
  expect(told('Library', { hidden })[1]).toBe('stored 0 → 2 Stored.svelte:4:9');
});

test('the latest part of an interaction can be told alone, and says so', () => {
  const { at } = find('in Search').entries.findLast(({ type }) => type === 'write');
  expect(told('in Search', { since: at - 1 }).slice(1, 3)).toEqual([
    'Only its latest updates are told here.',
    expect.stringMatching(/^query "a" → "ab" ⇒/),
  ]);
});
