import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { interactionText } from '../../shared/analysis/interaction-text.ts';
import { writeJson } from '../../shared/analysis/json.ts';
import { elementText, instanceText, labelOf, siteLabel } from '../../shared/analysis/labels.ts';
import { lookUp } from '../../shared/analysis/lookup.ts';
import { startText } from '../../shared/analysis/wording.ts';
import { redact } from '../../shared/format/redact.ts';
import { nameOf } from '../../shared/model/names.ts';
import { readTrace } from '../../shared/model/read-trace.ts';
import { textOf } from '../../shared/text/lines.ts';
import { timelineLines } from '../../shared/text/timeline.ts';
import { whyLines } from '../../shared/text/why.ts';
import { onlyOf } from '../../testing/subjects.ts';
import { askPage } from '../actions/ask.js';
import { saverFor } from '../saves/editing.js';
import { openApp, serveApps } from '../support/dev-server.js';
import { project, serve, tallyLibrary } from '../support/projects.js';
import { sharedBrowser, sharedServer } from '../support/shared.js';
import { projectOn, toolsOf } from '../support/stacks.js';

async function open(url) {
  const context = await (await sharedBrowser()).createBrowserContext();
  onTestFinished(() => context.close());
  return openApp(context, url ?? `${(await sharedServer()).url}names/`);
}

const inFile = (trace, file) =>
  trace.created.filter(({ site }) => site?.location.file.endsWith(file));
const instances = (trace, name) => lookUp(trace, name).map((node) => instanceText(node));
const effectLabels = (trace) =>
  inFile(trace, 'Effects.svelte')
    .filter(({ kind, role }) => kind === 'effect' && role !== 'internal')
    .sort((a, b) => a.site.location.line - b.site.location.line)
    .map((node) => labelOf(node));
const markupLabels = (trace) => [
  ...new Set(inFile(trace, 'Markup.svelte').map((node) => labelOf(node))),
];

const EFFECTS = [
  '$effect: sets twice',
  '$effect: reads total',
  '$effect: document.title = …',
  '$effect: localStorage.setItem(…)',
  '$effect: sets total',
  '$effect "SECRET, label"',
  '$effect.pre: sets open; user.name = …',
  '$effect: setTimeout(…)',
  '$effect: sessionStorage.setItem(…)',
  'onMount: Promise.resolve(…)',
];
const MARKUP = [
  '{#if … filter, todos.length}',
  'title={… filter} {variant}',
  '{#each … todos, filter as todo (todo.id)}',
  '{… todo.status}',
  '{@render card(… variant)}',
];

async function onStack(stack) {
  const { root, remove } = projectOn(stack, 'tests/fixtures/names');
  const tools = await toolsOf(root);
  const server = await serveApps(root, { tools, optimizeDeps: { entries: [] } });
  return { url: server.url, close: () => server.close().then(remove) };
}

describe.each([
  ['the newest Svelte', async () => ({})],
  ['the oldest Svelte', () => onStack('svelte-5.14')],
])('on %s', (_, start) => {
  let server;
  beforeAll(async () => void (server = await start()));
  afterAll(() => server.close?.());

  test('rows go by their keys, effects by what they do, and long markup by its variables', async () => {
    const app = await open(server.url);
    await app.page.evaluate(() => (window.rows.add('tea'), window.rows.renew()));
    const trace = await app.trace();
    for (const name of ['todo@Rows.svelte', 'Row', 'length', 'Cell', 'likes', '{shouted}']) {
      expect(instances(trace, name), name).toEqual(['"milk"', '"eggs"', '"tea"']);
    }
    expect(instances(trace, 'area')).toEqual([
      '{name: "top"} › 0',
      '{name: "top"} › 1',
      '{name: "low"} › 0',
      '{name: "low"} › 1',
    ]);
    expect(instances(trace, 'tagged')).toEqual(['Rows.svelte:28', 'Rows.svelte:29']);
    expect(instances(trace, 'Timer.seconds')).toEqual(['no. 1', 'no. 2']);
    // An empty list has no row, and what a key block replaces is not there beside the new.
    expect(instances(trace, '{version}')).toEqual([undefined]);
    expect(instances(trace, '{timers[0].seconds}')).toEqual([undefined, undefined]);

    expect(effectLabels(trace)).toEqual(EFFECTS);
    expect(markupLabels(trace)).toEqual(expect.arrayContaining(MARKUP));
    expect(markupLabels(trace).join()).toContain('class={… className}');
    const expressions = [...trace.sites.values()].filter(({ role }) => role === 'shows');
    expect(expressions.map(siteLabel)).toContain('title={… filter}');
    expect(markupLabels(trace).join()).not.toContain('SECRET');
  });
});

test('a row keeps its key when it was made in a pause, and when its events are cleared', async () => {
  const app = await open();
  await app.page.evaluate(async () => {
    window.__runescope.pause();
    await window.rows.add('tea');
    window.__runescope.resume();
  });
  const keys = async () => instances(await app.trace(), 'shouted').sort();
  expect(await keys()).toEqual(['"eggs"', '"milk"', '"tea"']);
  await askPage(app.page, 'clear');
  expect(await keys()).toEqual(['"eggs"', '"milk"', '"tea"']);
  const shared = await app.page.evaluate(() => window.__runescope.exportTrace({ values: false }));
  expect(shared).not.toContain('"tea"');
});

test('why, and the list of several instances, give each key beside the id', async () => {
  const trace = await (await open()).trace();
  const [milk, eggs] = lookUp(trace, 'shouted');
  expect(textOf(whyLines(trace, [milk, eggs]))).toContain(`Run 1 of #${eggs.id} (row "eggs")`);
  expect(() => onlyOf(trace, 'shouted', Infinity)).toThrow(`#${milk.id} (row "milk")`);
  const why = textOf(whyLines(trace, lookUp(trace, 'Effects.svelte:15')));
  expect(why).toMatch(/^\$effect {2}\S+Effects.svelte:15:3\n\$effect: document.title = …\n/);
  expect(() => lookUp(trace, '$effect')).toThrow('$effect: localStorage.setItem(…)');
});

test('an element that changes goes by its label, its text, its id or what it is in', async () => {
  const app = await open();
  const { end } = await app.trace();
  await app.page.evaluate(() => window.elements.fill(1));
  await app.page.evaluate(() => window.elements.flip());
  await app.page.evaluate(() => window.elements.fill(0));
  const changes = (await app.trace()).page.list.filter(({ at }) => at > end);
  expect(changes.map(({ element, what }) => `${elementText(element)} ${what}`).sort()).toEqual([
    '#total text',
    '<hr> attribute',
    '<td> in row "Ada Lovelace 0…" text',
    'button "SECRET_save" property',
    'image "Logo" attribute',
    'input "Password" property',
    'input "Search" property',
    'row "Ada Lovelace 0…" added',
    'row "Ada Lovelace 0…" removed',
    'tab "Billing" attribute',
    'textarea "Notes" attribute',
  ]);
});

test('only the first rows of a long list pay for a label', async () => {
  const app = await open();
  await app.page.evaluate(() => window.elements.fill(300));
  const rows = (await app.trace()).page.list.filter(({ element }) => element.tag === 'tr');
  expect(rows).toHaveLength(300);
  expect(rows.filter(({ element }) => element.label)).toHaveLength(100);
  expect(elementText(rows.at(-1).element)).toBe('<tr>');
});

test('the rest share a mark, and each still has its own changes, also in an export', async () => {
  const app = await open();
  await app.page.evaluate(() => window.elements.fill(300));
  await app.page.evaluate(() => window.elements.fill(0));
  const text = await app.text();
  expect(text.match(/"alike"/g)).toHaveLength(2);
  const shared = redact(text.trim().split('\n'), { values: false, source: false }).join('\n');
  for (const { page } of [readTrace(text), readTrace(shared)]) {
    const keysOf = (kind) =>
      page.list
        .filter(({ what, element }) => what === kind && element.tag === 'tr')
        .map(({ element }) => element.key);
    expect(new Set(keysOf('added')).size).toBe(300);
    expect(keysOf('removed').toSorted()).toEqual(keysOf('added').toSorted());
  }
});

test('interactions and updates name their target with no classes, and snapshots stay', async () => {
  const app = await open();
  await app.page.click('#icon rect');
  await app.page.click('.h-8');
  const trace = await app.trace();
  expect(trace.interactions.filter(({ action }) => action).map(interactionText)).toEqual([
    'hover over "Close"',
    'click "Close"',
    'click <div> in section "Map"',
  ]);
  const updates = trace.updates.slice(-2);
  expect(updates.map(startText)).toEqual([
    'click on button "Close"',
    'click on <div> in section "Map"',
  ]);
  expect(textOf(timelineLines(updates))).toMatch(/^click on <rect>\n[^]*click on <div.h-8>\n/);
  expect(writeJson(lookUp(trace, 'hovers')[0].writes.at(-1)).by).toBe('click on <div.h-8>');
});

test('an export for sharing has no label or key that it should not, and keeps the rest', async () => {
  const app = await open();
  await app.page.evaluate(() => window.rows.add('PRIVATE_key'));
  await app.page.evaluate(() => window.elements.fill(1));
  await app.page.click('.h-8');
  await app.page.click('#bits-35');
  await app.page.evaluate(() => window.elements.flip());
  const lines = (await app.text()).trim().split('\n');
  const shared = redact(lines, { values: false, source: false }).join('\n');
  expect(shared.match(/SECRET\w*|PRIVATE|Lovelace|Billing|\\"Map/g)).toBeNull();
  // The text of the markup is a literal of the source.
  const withValues = redact(lines, { source: false }).join();
  expect(withValues.match(/SECRET_save|Lovelace|Billing|\\"Map/g)).toBeNull();
  const trace = readTrace(shared);
  expect(instances(trace, 'shouted')).toEqual(['no. 1', 'no. 2', 'no. 3']);
  expect(effectLabels(trace)).toEqual(EFFECTS.with(5, '$effect: window.seen = …'));
  expect(markupLabels(trace)).toContain('{#if … filter, todos.length}');
});

test('a trace with no such facts is labelled by what it recorded', async () => {
  const text = await (await open()).text();
  const trace = readTrace(text.replace(/\[\d+,"(does|label|short)",/g, '[0,"unknown",'));
  expect(effectLabels(trace)).toEqual(
    expect.arrayContaining(['$effect: sets total', '$effect: reads count']),
  );
  expect(markupLabels(trace)).toContain('{#if … filter, todos.length}');
});

test('a package’s code has labels too, and a hot update is called one', async () => {
  const root = project({
    ...tallyLibrary('node_modules/tally'),
    'node_modules/tally/Badge.svelte': `<script>let { n } = $props();
      $effect(() => { document.title = n; });</script>
      <b class={n > 1 ? 'rounded-full border px-2 font-medium' : 'hidden'}></b>`,
    'package.json': { type: 'module', dependencies: { tally: '1' } },
    'Inner.svelte': '<script>import { Badge } from "tally";</script><Badge n={1} />',
    'App.svelte': '<script>import Inner from "./Inner.svelte";</script><Inner />',
  });
  const server = await serve(root);
  const app = await open(server.url);
  const inBadge = inFile(await app.trace(), 'Badge.svelte');
  expect(inBadge.map((node) => labelOf(node))).toEqual(
    expect.arrayContaining(['class={… n}', '$effect: document.title = …']),
  );
  expect(inBadge.map((node) => nameOf(node))).toContain('$effect');

  await saverFor(server, root, app)('Inner.svelte', (text) => `${text}<hr />`);
  await app.page.waitForSelector('hr');
  expect((await app.trace()).updates.map(startText)).toContain('hot update of Inner');
});
