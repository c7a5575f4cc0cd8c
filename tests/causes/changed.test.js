import { beforeAll, expect, test } from 'vitest';
import { writeJson } from '../../shared/analysis/json.ts';
import { readTrace } from '../../shared/model/read-trace.ts';
import { parseTrace, record } from '../../testing/index.ts';
import { openApp } from '../support/dev-server.js';
import { nodeOf } from '../support/inspect-trace.js';
import { sharedBrowser, sharedServer } from '../support/shared.js';

const NONE = { $preview: '(no value)' };
const shown = (text) => ({ $preview: text });
let app;

beforeAll(async () => {
  const [browser, server] = await Promise.all([sharedBrowser(), sharedServer()]);
  app = await openApp(browser, `${server.url}replaced/`);
  return () => app.page.close();
});

/** A timer fills the hook's budget again, so each action waits for a later one. */
const act = (name, argument) =>
  record(app.page, () =>
    app.page.evaluate(
      (action, given) =>
        new Promise((resolve) => setTimeout(() => resolve(void window.act[action](given)))),
      name,
      argument,
    ),
  );
const changesOf = ({ changed }) => changed.map(({ path, from, to }) => [path, from, to]);
const lastWrite = (replay, name) => replay.writes(name).findLast(({ signal }) => signal === name);

test('one changed row of 300 gives one path, in JSON and in `why`', async () => {
  const replay = await act('toggle');
  const write = lastWrite(replay, 'todos');
  expect(write.changed).toEqual([{ path: 'todos[150].done', from: false, to: true }]);
  expect(write.moreChanged).toBeUndefined();
  expect(replay.why('todos')).toContain('\n  todos[150].done false → true at ');
});

test('a deep copy is compared with what the proxies hold now', async () => {
  expect(changesOf(lastWrite(await act('deep'), 'todos'))).toEqual([
    ['todos[299].owner.tags[1]', 'b', 'z'],
  ]);
});

test('the rows after one that was removed have not changed', async () => {
  expect(lastWrite(await act('remove'), 'todos').changed).toMatchObject([
    { path: 'todos[20]', from: { id: 20 }, to: NONE },
  ]);
});

const date = (time) => shown(new Date(time).toJSON());

test.each([
  [
    'keys',
    [
      ['value["b c"]', 2, NONE],
      ['value.d', NONE, shown('undefined')],
    ],
  ],
  ['same', []],
  ['date', [['value.at', date(0), date(1000)]]],
  [
    'map',
    [
      ['value.get("ann").age', 1, 2],
      ['value.get("bob")', NONE, 3],
    ],
  ],
  ['svelteMap', [['value.get(1)', 'a', 'b']]],
  [
    'set',
    [
      ['value.has(1)', true, NONE],
      ['value.has(3)', NONE, true],
    ],
  ],
  ['inserted', [['value[1]', NONE, 9]]],
  ['cleared', [['value', { a: 1 }, null]]],
  ['cycle', [['value.name', 'a', 'b']]],
  ['proxy', [['value.inner', shown('Proxy'), shown('Proxy')]]],
  ['instance', [['value.balance', 1, 2]], true],
  ['getter', [['value.n', 1, 2]], true],
  ['long', [], true],
])(
  '%s: the differences are found, and none of the app’s code runs',
  async (name, changes, more) => {
    const write = lastWrite(await act('replace', name), 'value');
    expect([changesOf(write), write.moreChanged]).toEqual([changes, more]);
    expect(await app.page.evaluate(() => window.touched)).toEqual([]);
    expect(app.messages).toEqual([]);
  },
);

test('a write that replaced no object has no `changed`', async () => {
  expect((await act('replace', 'same')).writes('value').at(-2)).not.toHaveProperty('changed');
});

test('many differences are cut, and say so', async () => {
  const replay = await act('replace', 'many');
  const { changed, moreChanged } = lastWrite(replay, 'value');
  expect([changed.length, moreChanged]).toEqual([20, true]);
  expect(replay.why('value')).toContain('and at least 15 more changes');
});

test('a loop of writes uses up the task’s budget, and the next task has it again', async () => {
  const writes = (await act('loop')).writes('value');
  expect(changesOf(writes[2])).toEqual([['value[9999]', -1, -2]]);
  expect(writes.at(-1)).toMatchObject({ changed: [], moreChanged: true });
  expect(lastWrite(await act('replace', 'map'), 'value').changed).toHaveLength(2);
});

test('comparing makes no signals', async () => {
  const count = async () => {
    const { created } = await app.trace();
    return created.filter(({ role, name }) => role === 'property' && name === 'tags').length;
  };
  const before = await count();
  await app.page.evaluate(() => void window.act.toggle());
  expect(await count()).toBe(before);
});

test('a write to a stale derived keeps its run, and has its differences', async () => {
  const replay = await act('override');
  expect(replay.runs('draft').map(({ reason }) => reason)).toEqual(['changed']);
  expect(changesOf(lastWrite(replay, 'draft'))).toEqual([['draft.base', 0, 7]]);
});

test('an export without values has the places, and no key or value', async () => {
  await act('replace', 'secret');
  expect(await app.text()).toMatch(/hunter4/);
  const text = await app.page.evaluate(() => window.__runescope.exportTrace({ values: false }));
  expect(text).not.toMatch(/hunter\d/);
  const [change, ...others] = lastWrite(await parseTrace(text), 'value').changed;
  expect(others).toEqual([]);
  expect(change.path).toMatch(/^value\["#\d+"\]\.get\(\(left out\)\)$/);
  expect(change.to).toEqual(shown('(left out)'));
});

test('without the mark, the previews give what is certain', async () => {
  for (const name of ['map', 'getter']) await act('replace', name);
  const trace = readTrace((await app.text()).replaceAll('"replaced"', '"of-another-release"'));
  const writes = nodeOf(trace, 'value').writes.map((write) => writeJson(write));
  expect([changesOf(writes.at(-4)), writes.at(-4).moreChanged]).toEqual([
    [
      ['value.get("ann").age', 1, 2],
      ['value.get("bob")', NONE, 3],
    ],
    undefined,
  ]);
  expect([changesOf(writes.at(-1)), writes.at(-1).moreChanged]).toEqual([
    [['value.n', 1, 2]],
    true,
  ]);
  const toggle = writeJson(nodeOf(trace, 'todos').writes[0]);
  expect(toggle).toMatchObject({ changed: [], moreChanged: true });
});

test('a mark with a broken detail is passed over', async () => {
  await act('replace', 'map');
  const text = (await app.text()).replaceAll('"paths":[[', '"paths":[7,[null],[');
  expect(lastWrite(await parseTrace(text), 'value').moreChanged).toBe(true);
});
