import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { reportDependencies, tracedCalls } from '../../shared/analysis/dependency-report.ts';
import { valueText } from '../../shared/analysis/value-text.ts';
import { recordedActorText, startText } from '../../shared/analysis/wording.ts';
import { graphAt } from '../../shared/model/graph.ts';
import { valueAt } from '../../shared/model/history.ts';
import { locationText, nameOf } from '../../shared/model/names.ts';
import { launchChromium } from '../support/chromium.js';
import { openApp, serveApps } from '../support/dev-server.js';
import { lastCauses, lineOf, nodeOf } from '../support/inspect-trace.js';
import { CAUSES, nodeRows, NODES } from '../support/kitchen-sink.js';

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
    nodes = nodeRows(await traceAfter());
  });

  test.each(NODES)('%s', (...node) => expect(nodes).toContainEqual(node));
});

test.each(CAUSES)('after #%s, %s ran because of %s', async (button, reaction, cause) => {
  expect(lastCauses(await traceAfter(button), reaction)).toEqual([cause]);
});

test('an entry of a SvelteMap is named after the map, wherever it was first read', async () => {
  const { list } = nodeOf(await traceAfter('map'), 'App.svelte:36').dependencies.at(-1);
  expect(list.map(({ node }) => node.name)).toEqual(['ages.get(ann)']);
});

test('a write says who made it', async () => {
  const trace = await traceAfter('count');
  const authors = (name) => nodeOf(trace, name).writes.map(recordedActorText);
  expect(authors('count')).toEqual(['click on <button#count>']);
  expect(authors('text')).toEqual(['onMount', 'the teardown of $effect']);
  expect(authors('seen')).toEqual(['$effect', '$effect']);
  expect(trace.updates.map(startText)).toEqual([
    'mount App',
    'write to one',
    'click on button "0"',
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
