import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { changedNothing, changeJson, changesOf } from '../../shared/analysis/page-changes.ts';
import { pageChangeText } from '../../shared/analysis/page-changes.ts';
import { openApp, serveApps } from '../support/dev-server.js';
import { project, serve, TALLY_APP, tallyLibrary } from '../support/projects.js';
import { sharedBrowser, sharedServer } from '../support/shared.js';
import { projectOn, toolsOf } from '../support/stacks.js';

/** By the element's id or tag. Its label is tested in `tests/names`. */
function changeText({ element: { id, tag }, ...change }) {
  return pageChangeText({ ...change, element: { id, tag } });
}

/** A change, the source at its location, and its signals. */
function described(change) {
  const { location, signals } = changeJson(change);
  const line = location && change.site.module.source.split('\n')[location.line - 1];
  const [source = '?'] = line?.slice(location.column - 1).match(/^(class:on|[^}>]*[}>])/) ?? [];
  // The text of a style has only the part that changed.
  const whole = change.name === 'style' ? `, to "${change.to}" from "${change.from}"` : '';
  return `${changeText(change)}${whole} | ${source} | ${signals.join()}`;
}

/** Opens an app. `act` calls one of its `acts`, and gives what happened since the last. */
async function open(url) {
  const context = await (await sharedBrowser()).createBrowserContext();
  const app = await openApp(context, url);
  let { end } = await app.trace();
  async function act(name, isDone = () => true) {
    await app.page.evaluate((name) => void window.app.acts[name](), name);
    await app.page.waitForFunction(isDone);
    const trace = await app.trace();
    const changes = trace.page.list.filter(({ at }) => at > end);
    const runs = trace.created.flatMap((node) => node.runs).filter(({ at }) => at > end);
    end = trace.end;
    const idle = runs.filter((run) => changedNothing(trace, run)).map(({ node }) => node.role);
    return { trace, changes, runs, idle, lines: changes.map(described).sort() };
  }
  return { ...app, act, close: () => context.close() };
}

const EACH = '{#each rows as row (row)}';
const RENDER = '{@render (isFirst ? first : second)()}';

/** In order, on one page: an act, and the changes that it makes. */
const CASES = [
  [
    'b',
    '#limit title "false 1" → "false 2" | {b} | b',
    '#pair text "1 and 1" → "1 and 2" | {b} | b',
  ],
  [
    'both',
    '#limit title "false 2" → "false 3" | {b} | b',
    '#pair text "1 and 2" → "2 and 3" | {a} | a,b',
  ],
  ['price', '#label text "$5" → "$6" | {label()} | price'],
  ['busy', '#save disabled false → true | disabled={busy} | busy'],
  ['on', '#classes class "plain" → "plain on" | class:on | on'],
  ['size'],
  ['size', '#classes class "plain on" → "plain on big" | class:big={isBig()} | size'],
  [
    'colour',
    '#styles style + color: blue, to "color: blue; top: 1px;" from "color: red; top: 1px;" | style:color={colour} | colour',
  ],
  [
    'top',
    '#styles style + top: 2px, to "color: blue; top: 2px;" from "color: blue; top: 1px;" | style:top="{top} | top',
  ],
  ['tip', '#spread title "one" → "two" | title={tip} | tip'],
  ['rest', '#spread lang "en" → "fr" | {...rest} | rest.lang'],
  ['dropRest', '#spread lang "fr" → (none) | {...rest} | rest'],
  ['given', '#given value "x" → "y" | value={given} | given'],
  ['ticked', '#ticked checked false → true | checked={ticked} | ticked'],
  ['typed', '#typed value "" → "hello" | bind:value={typed} | typed'],
  ['chosen', '#chosen value "a" → "b" | bind:value={chosen} | chosen'],
  ['level', '#meter level "1" → "2" | {level} | level'],
  ['html', '<b> removed | {@html html} | html', '<i> added | {@html html} | html'],
  ['heading', '<title> text "The Shop" → "The Cart" | {heading} | heading'],
  ['show', '#panel added | {#if shown > | shown', '<h2> added | {#if shown > | shown'],
  ['show'],
  ['hide', '#panel removed | {#if shown > | shown', '<h2> removed | {#if shown > | shown'],
  ['word', '#word text "yes" → "no" | {#if word} | word'],
  ['push', `#row-4 added | ${EACH} | rows.length`],
  ['rotate', `#row-4 moved | ${EACH} | rows`],
  ['shift', `#row-4 removed | ${EACH} | rows`],
  ['clear', ...[1, 2, 3].map((row) => `#row-${row} removed | ${EACH} | rows`)],
  ['rename', '<li> text "Ann" → "Bo" | {name} | name'],
  ['version', '<hr> added | {#key version} | version', '<hr> removed | {#key version} | version'],
  [
    'promise',
    '<output> removed | {#await promise} | promise',
    '<progress> added | {#await promise} | promise',
  ],
  [
    'resolve',
    '<output> added | {#await promise} | promise',
    '<progress> removed | {#await promise} | promise',
  ],
  ['snippet', `<s> added | ${RENDER} | isFirst`, `<u> removed | ${RENDER} | isFirst`],
  [
    'tag',
    '<em> removed | <svelte:element this={tag} | tag',
    '<strong> added | <svelte:element this={tag} | tag',
  ],
  ['component', '<h2> removed | <Chosen /> | Chosen', '<h3> added | <Chosen /> | Chosen'],
  ['legacy', '#legacy text "other 0.0" → "other 1.0" | {count.toFixed(1)} | count'],
  ['byHand'],
];

async function onStack(stack) {
  const { root, remove } = projectOn(stack, 'tests/fixtures/page-changes');
  const server = await serveApps(root, {
    tools: await toolsOf(root),
    optimizeDeps: { entries: [] },
  });
  return { url: server.url, close: () => server.close().then(remove) };
}

describe.each([
  ['the newest Svelte', async () => ({ url: `${(await sharedServer()).url}page-changes/` })],
  ['the oldest Svelte', () => onStack('svelte-5.14')],
])('on %s', (_, start) => {
  let server, app;
  beforeAll(async () => {
    server = await start();
    app = await open(server.url);
  });
  afterAll(async () => {
    await app?.close();
    await server?.close?.();
  });

  test('a mount adds its outermost elements, and nothing inside them', async () => {
    const { list } = (await app.trace()).page;
    const values = list.filter(({ to }) => to !== undefined).map(changeText);
    expect(values.filter((text) => !text.startsWith('<title>'))).toEqual([]);
    const added = list.map(changeText);
    expect(added).toContain('#rows added');
    expect(added).not.toContain('#row-1 added');
  });

  test('each change has the one expression or block that made it, and its signals', async () => {
    for (const [name, ...expected] of CASES) {
      const { lines, changes, trace } = await app.act(name);
      expect.soft(lines, name).toEqual(expected);
      for (const change of changes)
        expect.soft(changesOf(trace, change.run), name).toContain(change);
    }
    expect(app.messages).toEqual([]);
  });

  test('a directive that Svelte sets again is not blamed for a new class', async () => {
    const { lines } = await app.act('kind');
    expect(lines).toEqual([
      expect.stringMatching(/^#classes class "plain on big" → "fancy .*" \| class={kind} \| kind$/),
    ]);
  });

  test('a run that left the page as it was is known, and no other is called so', async () => {
    expect((await app.act('b')).idle).toEqual([]);
    await app.act('show');
    expect((await app.act('show')).idle).toEqual(['if']);
    await app.page.type('#typed', '!');
    const { trace, runs } = await app.act('byHand');
    const bindings = runs.filter(({ node }) => node.role === 'binding');
    expect(bindings.map((run) => changedNothing(trace, run)).sort()).toEqual([false, true]);
  });

  test('a removal after an outro belongs to the run that started it', async () => {
    const { lines, changes, idle } = await app.act('fade', () => !document.querySelector('aside'));
    expect(lines).toEqual(['<aside> removed | {#if fading} | fading']);
    expect(changes[0].time - changes[0].run.time).toBeGreaterThan(10_000);
    expect(idle).toEqual([]);
  });

  test('an effect has what it changes itself, and is never said to have done nothing', async () => {
    const { changes } = await app.act('mark');
    expect(changes.map(changeJson)).toMatchObject([
      { element: '#manual', name: 'data-marked', from: '0', to: '1', signals: ['marked'] },
    ]);
    expect(changes[0].site.role).toBe('effect');
    const { trace, runs } = await app.act('mark');
    expect(runs.map((run) => changedNothing(trace, run))).toEqual([undefined]);
  });

  test('a boundary replaces content that threw', async () => {
    const { lines } = await app.act('break', () => document.querySelector('mark'));
    expect(lines).toEqual([
      '<mark> added | <svelte:boundary> | ',
      '<small> removed | <svelte:boundary> | ',
    ]);
  });

  test('nothing is recorded in a pause, and the next change starts from what is there', async () => {
    await app.page.evaluate(() => window.__runescope.pause());
    expect((await app.act('price')).lines).toEqual([]);
    await app.page.evaluate(() => window.__runescope.resume());
    expect((await app.act('price')).lines).toEqual(['#label text "$7" → "$8" | {label()} | price']);
  });
});

test('in async mode, what a commit changes belongs to the runs that waited for it', async () => {
  const compilerOptions = { experimental: { async: true } };
  const server = await serve('tests/fixtures/page-changes/async', { compilerOptions });
  const app = await open(server.url);
  onTestFinished(app.close);
  const waiting = await app.act('next');
  expect([waiting.lines, waiting.idle]).toEqual([[], []]);
  const { lines, changes, trace } = await app.act('resolve', () => document.querySelector('b'));
  expect(lines).toEqual([
    '#dot-1 added | {#each { length: id } | id',
    '#user text "user 1" → "user 2" | {await load(id)} | id',
    '<b> added | {#if id > | id',
  ]);
  const added = changes.filter(({ what }) => what === 'added');
  expect(added.map(({ run }) => run.at <= waiting.trace.end)).toEqual([true, true]);
  const always = trace.created.find(({ name }) => name === '{#if id > 0}');
  expect(changedNothing(trace, always.runs.at(-1))).toBe(true);

  expect((await app.act('late')).lines).toEqual(['<progress> added | {#if late} | late']);
  expect((await app.act('resolve', () => document.querySelector('output'))).lines).toEqual([
    '<output> added | <svelte:boundary> | ',
    '<progress> removed | <svelte:boundary> | ',
  ]);
});

test('a change in a pre-bundled library is placed in its file, with the app’s signals', async () => {
  const root = project({
    ...tallyLibrary('node_modules/tally'),
    'package.json': { type: 'module', dependencies: { tally: '1' } },
    'App.svelte': TALLY_APP,
  });
  const app = await open((await serve(root)).url);
  onTestFinished(app.close);
  await app.page.click('button');
  const { location, ...change } = changeJson((await app.trace()).page.list.at(-1));
  expect(change).toMatchObject({ element: 'b', from: '0', to: '1', signals: ['Tally.count'] });
  expect(location).toEqual({ file: expect.stringMatching(/Badge\.svelte$/), line: 2, column: 4 });
});
