import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { reportDependencies, tracedCalls } from '../../shared/analysis/dependency-report.ts';
import { valueText } from '../../shared/analysis/value-text.ts';
import { actorText, startText } from '../../shared/analysis/wording.ts';
import { graphAt } from '../../shared/model/graph.ts';
import { valueAt } from '../../shared/model/history.ts';
import { componentOf, locationOf, locationText, nameOf } from '../../shared/model/names.ts';
import { launchChromium } from '../support/chromium.js';
import { openApp, serveApps } from '../support/dev-server.js';
import { lastCauses, lineOf, nodeOf } from '../support/inspect-trace.js';

let browser, server;

beforeAll(async () => {
  browser = await launchChromium();
  server = await serveApps('tests/fixtures/kitchen-sink');
});

afterAll(() => Promise.all([browser.close(), server.close()]));

async function traceAfter(...buttons) {
  const app = await openApp(browser, server.url);
  for (const id of buttons) await app.page.click(`#${id}`);
  const trace = await app.trace();
  await app.page.close();
  return trace;
}

describe('a node has its name, kind, component and position', () => {
  let nodes;
  beforeAll(async () => {
    nodes = graphAt(await traceAfter()).nodes.map((node) => [
      nameOf(node),
      `${node.kind}/${node.role}`,
      componentOf(node)?.name,
      locationText(locationOf(node)),
    ]);
  });

  test.each([
    ['count', 'state/state', 'App', 'App.svelte:15:7'],
    ['raw', 'state/raw', 'App', 'App.svelte:16:7'],
    ['todos', 'state/proxy', 'App', 'App.svelte:17:7'],
    ['todos[2].done', 'state/property', 'App', 'App.svelte:17:7'],
    ['double', 'derived/derived', 'App', 'App.svelte:18:7'],
    ['Cart.prices', 'state/state', 'App', 'cart.svelte.ts:4:3'],
    ['Cart.total', 'derived/derived', 'App', 'cart.svelte.ts:5:3'],
    ['$clicks', 'state/store', 'App', 'App.svelte:22:9'],
    ['ages', 'state/counter', 'App', 'App.svelte:23:16'],
    ['$effect', 'effect/effect', 'App', 'App.svelte:26:3'],
    ['$effect.pre', 'effect/pre', 'App', 'App.svelte:32:3'],
    ['onMount', 'effect/mount', 'App', 'App.svelte:33:3'],
    ['onDestroy', 'effect/destroy', 'App', 'App.svelte:34:3'],
    ['$effect.root', 'effect/root', 'App', 'App.svelte:35:3'],
    ['{double}', 'template/template', 'App', 'App.svelte:41:44'],
    ['{@attach () => void count}', 'effect/attachment', 'App', 'App.svelte:53:6'],
    ['use:action={count}', 'effect/action', 'App', 'App.svelte:53:33'],
    ['{#if shown}', 'template/if', 'App', 'App.svelte:54:1'],
    ['{#each todos as todo, i (todo.id)}', 'template/each', 'App', 'App.svelte:57:1'],
    ['todo', 'state/item', 'App', 'App.svelte:57:17'],
    ['{#key raw}', 'template/key', 'App', 'App.svelte:60:1'],
    ['one', 'state/awaited', 'App', 'App.svelte:61:33'],
    ['bind:value={text}', 'template/binding', 'Child', 'Child.svelte:10:8'],
    ['{#if n > 0}', 'template/if', 'Child', 'Child.svelte:11:1'],
    ['{label}', 'template/template', 'Child', 'Child.svelte:14:3'],
    ['title={label} {seen}', 'template/template', 'Child', 'Child.svelte:16:7'],
    ['step', 'derived/prop', 'Legacy', 'Legacy.svelte:2:14'],
    ['next', 'state/legacy', 'Legacy', 'Legacy.svelte:4:6'],
    ['$: next = step + 1;', 'effect/reactive', 'Legacy', 'Legacy.svelte:4:3'],
  ])('%s', (...node) => expect(nodes).toContainEqual(node));
});

test.each([
  ['count', 'App.svelte:26', 'count 0 → 1 at App.svelte:41 through double'],
  ['count', 'Child.svelte:4', 'count 0 → 1 at App.svelte:41'],
  ['count', '$: next = step + 1;', 'count 0 → 1 at App.svelte:41 through step'],
  ['done', '$effect.pre', 'todos[2].done false → true at App.svelte:43'],
  ['shift', 'class:done={todo.done} {i}', 'i 2 → 1 at App.svelte:57'],
  ['raw', '{#key raw}', 'raw {a: 1} → {a: 2} at App.svelte:46'],
  ['override', '{double}', 'double 0 → 99 at App.svelte:47'],
  ['store', '{$clicks}', '$clicks 0 → 1 at App.svelte:48'],
  ['map', 'App.svelte:36', 'ages changed at App.svelte:49'],
  ['cart', 'Cart.total', 'Cart.prices [] → [5] at cart.svelte.ts:10'],
  ['legacy', '{next} {list.length}', 'list [] → [1] at Legacy.svelte:7'],
])('after #%s, %s ran because of %s', async (button, reaction, cause) => {
  expect(lastCauses(await traceAfter(button), reaction)).toEqual([cause]);
});

test('a write says who made it', async () => {
  const trace = await traceAfter('count');
  const authors = (name) => nodeOf(trace, name).writes.map(actorText);
  expect(authors('count')).toEqual(['click on <button#count>']);
  expect(authors('text')).toEqual(['onMount', 'the teardown of $effect']);
  expect(authors('seen')).toEqual(['$effect', '$effect']);
  expect(trace.updates.map(startText)).toEqual([
    'mount App',
    'write to one',
    'click on <button#count>',
  ]);
});

test('a write after an await has its own position', async () => {
  const app = await openApp(browser, server.url);
  await app.page.click('#later');
  await app.page.waitForFunction(() => document.querySelector('#count').textContent === '14');
  const [write] = nodeOf(await app.trace(), 'count').writes;
  expect([write.actor, lineOf(write.site.location)]).toEqual(['other', 'App.svelte:52']);
});

test('an equal write is recorded, and runs nothing', async () => {
  const { entries } = (await traceAfter('equal')).updates.at(-1);
  expect(entries.map(({ type, equal }) => [type, equal])).toEqual([['write', true]]);
});

test('a property is named by where its object is at the time, in a plain module too', async () => {
  const trace = await traceAfter('shift', 'plain');
  const [write] = trace.updates.at(-1).entries;
  expect([nameOf(write.node, write.at), nameOf(write.node, trace.updates[0].endAt)]).toEqual([
    'todos[0].done',
    'todos[1].done',
  ]);
  expect(locationText(write.site.location)).toBe('plain.ts:7:3');
  expect(valueText(valueAt(trace, nodeOf(trace, 'todos')))).toBe(
    '[{id: 2, done: true}, {id: 3, done: false}]',
  );
});

test('a read is known as untracked, outside any reaction or in a teardown', async () => {
  const { reads } = await traceAfter('count');
  const seen = reads.map(
    ({ node, mode, site }) => `${node.name} ${mode} ${lineOf(site?.location)}`,
  );
  expect(seen).toEqual(
    expect.arrayContaining([
      'raw untracked App.svelte:29',
      'count outside App.svelte:41',
      'count teardown App.svelte:30',
    ]),
  );
  expect(reads.find(({ mode }) => mode === 'teardown')).toMatchObject({ stale: true, value: 0 });
});

test('a derived that nothing reads is in the graph, and has not run', async () => {
  const trace = await traceAfter('count');
  expect(graphAt(trace).nodes).toContain(nodeOf(trace, 'never'));
  expect(nodeOf(trace, 'never').runs).toEqual([]);
});

test('a destroyed component leaves the graph, and is still there at an earlier moment', async () => {
  const trace = await traceAfter('hide');
  const inChild = (at) => graphAt(trace, at).nodes.filter((n) => n.component?.name === 'Child');
  expect(inChild(Infinity)).toEqual([]);
  expect(inChild(trace.updates[0].endAt)).toHaveLength(6);
});

test('a traced effect lists what changed, through deriveds, and where', async () => {
  const trace = await traceAfter('count');
  const calls = tracedCalls(trace).get('watch double');
  expect(calls).toHaveLength(2);
  const [double] = reportDependencies(trace, calls[1].run, calls[1].reads);
  const [count] = double.dependencies();
  const summary = ({ node, changes: [{ from, to }], readAt }) =>
    [node.name, from, to, lineOf(readAt[0].location)].join(' ');
  expect([double, count].map(summary)).toEqual([
    'double 0 2 App.svelte:28',
    'count 0 1 App.svelte:18',
  ]);
  expect(lineOf(count.changes[0].site.location)).toBe('App.svelte:41');
});
