import { readFileSync } from 'node:fs';
import { loadTrace, matchers, parseTrace, record } from 'runescope/testing';
import { expect, test } from 'vitest';
import { savedTrace } from '../support/command-line.js';
import { examplesOf } from '../support/doc-examples.js';

expect.extend(matchers);
const text = readFileSync(savedTrace('app'), 'utf8');
const app = () => parseTrace(text);

test('steps go through the same events both ways', () => {
  const replay = app().rewind();
  expect([replay.update, replay.value('count'), replay.edges()]).toEqual([0, undefined, []]);
  const forth = [];
  for (let step = replay.step(); step; step = replay.step()) forth.push(step);
  const back = [];
  for (let step = replay.step(-1); step; step = replay.step(-1)) back.unshift(step);
  expect(back).toEqual(forth.slice(0, -1));
  expect(forth.filter(({ name }) => name === 'count').map(({ type }) => type)).toEqual([
    'write',
    'write',
  ]);
});

test('each update has its own values, edges and runs', () => {
  const replay = app().rewind();
  const seen = [];
  while (replay.stepUpdate()) {
    const hasRows = replay.edges().some(([, to]) => to === 'scaled');
    seen.push([replay.update, replay.value('sum'), replay.runs('total').length, hasRows].join());
  }
  expect(seen).toEqual([
    '1,0,1,true',
    '2,0,2,true',
    '3,0,3,true',
    '4,0,3,true',
    '5,5,3,true',
    '6,5,3,false',
  ]);
  expect(replay.stepUpdate(-1) && replay.update).toBe(5);
  expect(() => replay.seekUpdate(7)).toThrow('There is no update 7. The trace has 6.');
});

test('a value is asked of one instance', () => {
  const replay = app().seekUpdate(3);
  expect(() => replay.value('scaled')).toThrow(/has 2 instances/);
  const [, { id, value }] = replay.nodes('scaled');
  expect([value, replay.value(`#${id}`)]).toEqual([20, 20]);
  expect(replay.dependencies('{cart.sum}')).toEqual(['Cart.sum', 'user', 'user.name']);
});

test('a diff is not misled by lines that moved', () => {
  const moved = text.replace(
    /\[(\d+),(\d+,"[a-z])/g,
    (_, line, rest) => `[${Number(line) + 3},${rest}`,
  );
  expect(parseTrace(moved).nodes('total')[0].location.line).toBe(11);
  expect(app().diff(parseTrace(moved))).toEqual({ appeared: [], wentAway: [] });
  expect(app().seekUpdate(4).diff(app().seekUpdate(5)).appeared).toMatchObject([
    { name: 'Cart.sum', causes: ['Cart.prices.length'], before: 0, after: 1 },
    { kind: 'template' },
  ]);
});

test('the matchers pass on what happened', () => {
  const replay = app();
  expect(replay).toHaveRun('scaled', 6);
  expect(replay).toHaveRunBecauseOf('title', 'total', { from: 2, to: expect.any(Number) });
  expect(replay).toHaveRunBecauseOf('#key user', 'user', { to: { name: 'Łukasz 🙂', tags: [] } });
  expect(replay).not.toHaveRunBecauseOf('title', 'count', { to: 3 });
  expect(replay).not.toDependOn('title', 'count');
  expect(replay).toDependOn('{cart.sum}', 'user');
  expect(replay).toHaveBeenTornDown('Row');
  expect(replay.seekUpdate(5)).not.toHaveBeenTornDown('Row');
});

test.each([
  [(it) => it.toHaveRun('title', 1), examplesOf('testing.md', 'text')[0]],
  [(it) => it.not.toHaveRun('sum'), /^expected sum not to have run\n[^]*cart\.svelte\.js:6:\d+/],
  [
    (it) => it.toHaveRunBecauseOf('title', 'user'),
    /because of user\n[^]*after user\.name .*App\.svelte:17/,
  ],
  [(it) => it.toDependOn('title', 'count'), /reads total .*App\.svelte:8:9[^]*count 1 → 2 at App/],
  [(it) => it.toHaveBeenTornDown('title'), /App\.svelte:10:3\n {2}is still alive/],
  [
    (it) => it.not.toHaveBeenTornDown('Row'),
    /by \{#if open\}[^]*open true → false at App\.svelte:19/,
  ],
  [(it) => it.not.toHaveRun('titel'), /Nothing in the trace is called "titel"/],
  [(it) => it.not.toHaveRun('count'), /does not run/],
  [(it) => it.toHaveNoFindings('fatal'), /one of error, warning, hint/],
])('a failure explains itself: %s', (assert, message) => {
  expect(() => assert(expect(app()))).toThrow(message);
});

test('findings fail a test, with their places and fix', async () => {
  const replay = await loadTrace(savedTrace('threw'));
  expect(() => expect(replay).toHaveNoFindings()).toThrow(/unsafe-mutation[^]*:3:24[^]*Fix: /);
  expect(replay.findings()[0].rule).toBe('unsafe-mutation');
  expect(replay.rewind()).toHaveNoFindings();
});

test('misuse gets a message that says what to do', async () => {
  expect(() => expect(Promise.resolve(app())).toHaveRun('total')).toThrow('await record()');
  await expect(record(() => {})).rejects.toThrow(/Nothing is recording.*runescope\(\)/);
  await expect(loadTrace('package.json')).rejects.toThrow('package.json: This is not a Runescope');
});
