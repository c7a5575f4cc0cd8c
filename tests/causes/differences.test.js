import { beforeAll, expect, test } from 'vitest';
import { changeSummaryOf } from '../../shared/analysis/change-summary.ts';
import { writeJson } from '../../shared/analysis/json.ts';
import { lookUp } from '../../shared/analysis/lookup.ts';
import { diffOfWrite } from '../../shared/analysis/value-diff.ts';
import { parseTrace } from '../../testing/index.ts';
import { openApp } from '../support/dev-server.js';
import { sharedBrowser, sharedServer } from '../support/shared.js';

let app;

beforeAll(async () => {
  const [browser, server] = await Promise.all([sharedBrowser(), sharedServer()]);
  app = await openApp(browser, `${server.url}differences/`);
  return () => app.page.close();
});

/** A timer fills the hook's budget again, so each action waits for a later one. */
const act = (name, argument) =>
  app.page.evaluate(
    ([action, given]) =>
      new Promise((resolve) => setTimeout(() => resolve(void window.act[action](given)))),
    [name, argument],
  );

function lineOf(change) {
  const { path, change: text, note } = changeSummaryOf(change);
  return `${path} ${text}${note}`.trim();
}

function lastChange(trace, name) {
  const changes = lookUp(trace, name).flatMap((node) => node.changes);
  return changes.reduce((a, b) => (b.at > a.at ? b : a)).by;
}

const LINES = {
  field: '.rows[412].desk.floor 1 → 2',
  fields: '[10].done false → true, and 1 more',
  inserted: '1 added at [3]: {id: 900}',
  insertedInJson: '1 added at [3]: {id: 900}',
  removedInJson: '40 removed at [200]',
  movedInJson: '1 moved from [3] to [400]',
  insertedAndChanged: expect.stringMatching(/^1 added at \[0\]: \{id: 900.*, and 1 more$/),
  scrolled: '1 added, 1 removed',
  swapped: '2 moved',
  swappedAndReplaced: expect.stringMatching(/^1 moved from \[[12]] to \[[12]], and 1 more$/),
  halved: '150 removed',
  reversed: '299 moved',
  nextPage: '10 added, 10 removed',
  flags: '[3] false → true, and 1 more',
  reordered: '2 moved',
  same: 'new array, same contents',
  callback: '.go ƒ go() → another',
  hidden: 'replaced, no difference in the part compared',
  huge: 'replaced, no difference in the part compared',
  sentence: '"…10 word11 cat" → "…10 word11 dog"',
  long: expect.stringMatching(/^"…8 word499 word500 word.* → "…8 word499 changed word.*…$/),
  longInside: '.body "…word897 word898 word899 a" → "…word897 word898 word899 b"',
};

test('a write is told by its difference', async () => {
  for (const name of Object.keys(LINES)) await act('replace', name);
  const [{ writes }] = lookUp(await app.trace(), 'value');
  const last = Object.fromEntries(Object.keys(LINES).map((name, i) => [name, writes[i * 3 + 2]]));
  const lines = Object.entries(last).map(([name, write]) => [name, lineOf(write)]);
  expect(Object.fromEntries(lines)).toEqual(LINES);
  expect(writeJson(last.movedInJson).changed).toMatchObject([
    { path: 'value[400]', to: { id: 3 }, movedFrom: 3 },
  ]);
  expect(writeJson(last.halved).moreChanged).toBe(true);
  expect(writeJson(last.insertedAndChanged).changed[0].path).toBe('value[1].done');
});

test('so are a derived’s run and a row’s item', async () => {
  await act('move');
  let trace = await app.trace();
  expect(
    ['todos', 'open', 'floors', 'todo'].map((name) => lineOf(lastChange(trace, name))),
  ).toEqual([
    '[150].desk.floor 1 → 2',
    '[150].desk.floor 1 → 2',
    '[150].floor 1 → 2',
    '.desk.floor 1 → 2',
  ]);
  await act('finish');
  await act('type', 'a');
  trace = await app.trace();
  expect(lineOf(lastChange(trace, 'open'))).toMatch(/^1 removed at \[200\]: \{id: 200/);
  expect(lineOf(lastChange(trace, 'errors'))).toBe('new object, same contents');
  expect(lineOf(lastChange(trace, 'essay'))).toMatch(/^"….* word99  end" → "….* word99 a end"$/);
  const replay = await parseTrace(await app.text());
  expect(replay.why('floors')).toContain('result: floors[150].floor 1 → 2');
  expect(replay.why('{open.length}')).toContain('through open[150].desk.floor 1 → 2');
});

test('a store and a legacy variable that are changed in place are compared with what they held', async () => {
  await act('store');
  await act('store');
  await app.page.evaluate(() => void window.changeLegacy());
  const trace = await app.trace();
  expect(lookUp(trace, '$stored')[0].writes.map(lineOf)).toEqual([
    '[150].desk.floor 1 → 2',
    '[150].desk.floor 2 → 3',
  ]);
  expect(lineOf(lastChange(trace, 'plain'))).toBe('[250].text "task 250" → "renamed"');
});

test('the differences of random lists turn the old one into the new one', async () => {
  let seed = 21;
  const random = (below) => (seed = (seed * 48_271) % 2_147_483_647) % below;
  const lists = [];
  for (let round = 0; round < 150; round++) {
    const item = () => (round % 3 ? { id: random(30), n: random(3) } : random(6));
    const before = Array.from({ length: random(12) }, item);
    const after = structuredClone(before);
    for (let edits = random(4); edits > 0; edits--) {
      const taken = after.splice(random(after.length + 1), random(2));
      after.splice(random(after.length + 1), 0, ...[taken, [item()], []][random(3)]);
    }
    lists.push(before, after);
  }
  await app.page.evaluate(
    (all) => new Promise((resolve) => setTimeout(() => resolve(all.forEach(window.act.set)))),
    lists,
  );
  const writes = lookUp(await app.trace(), 'value')[0].writes.slice(-lists.length);
  for (let i = 1; i < lists.length; i += 2) {
    expect(diffOfWrite(writes[i]).isComplete).toBe(true);
    expect(patched(lists[i - 1], writeJson(writes[i]).changed)).toEqual(lists[i]);
  }
});

test('and so do those of long lists in which a few objects have changed places', async () => {
  let seed = 23;
  const random = (below) => (seed = (seed * 48_271) % 2_147_483_647) % below;
  const lists = [];
  for (let round = 0; round < 30; round++) {
    const before = Array.from({ length: 80 }, (_, i) => (round % 3 || random(4) ? i : 0));
    const after = [...before];
    for (let edits = 1 + random(3); edits > 0; edits--) {
      const [i, j] = [random(80), random(80)];
      [after[i], after[j]] = [random(4) ? after[j] : 80 + random(9), after[i]];
    }
    lists.push(before, after);
  }
  for (const ids of lists) {
    await app.page.evaluate(async (all) => {
      await new Promise((resolve) => setTimeout(resolve));
      window.objects ??= Array.from({ length: 90 }, (_, id) => ({ id }));
      window.act.set(all.map((id) => window.objects[id]));
    }, ids);
  }
  const writes = lookUp(await app.trace(), 'value')[0].writes.slice(-lists.length);
  const objects = (ids) => ids.map((id) => ({ id }));
  for (let i = 1; i < lists.length; i += 2) {
    expect(patched(objects(lists[i - 1]), writeJson(writes[i]).changed)).toEqual(objects(lists[i]));
  }
});

function patched(before, changed) {
  const edits = changed.map((edit) => {
    const [, index, key] = /\[(\d+)\]\.?(\w*)/.exec(edit.path);
    return { ...edit, index: Number(index), key };
  });
  const comes = edits.filter(({ from, movedFrom }) => from.$preview || movedFrom !== undefined);
  const gone = edits.map(({ to, index, movedFrom }) => (to.$preview ? index : movedFrom));
  const list = structuredClone(before).filter((_, index) => !gone.includes(index));
  for (const { index, from, to } of comes.toSorted((a, b) => a.index - b.index)) {
    list.splice(index, 0, from.$preview ? to : from);
  }
  for (const { index, key, to } of edits.filter((edit) => !comes.includes(edit))) {
    if (key) list[index][key] = to;
    else if (!to.$preview) list[index] = to;
  }
  return list;
}
