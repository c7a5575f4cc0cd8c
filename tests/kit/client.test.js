import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseTrace } from 'runescope/testing';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { componentsJson } from '../../shared/analysis/components.ts';
import { interactionsUntil } from '../../shared/analysis/interactions.ts';
import { startText } from '../../shared/analysis/wording.ts';
import { redact } from '../../shared/format/redact.ts';
import { isLibrary } from '../../shared/model/libraries.ts';
import { readTrace } from '../../shared/model/read-trace.ts';
import { interactionLines } from '../../shared/text/interactions.ts';
import { sharedBrowser } from '../support/shared.js';
import { NODES, openPage, startKit } from './app.js';
import { asPrinted } from '../support/json.js';

const FIXTURE = 'tests/fixtures/kit-client';
const SHELF = 'shelves/[id]/+page';
const INTERNALS =
  /.{0,80}(data_\d|RenderNode|Page\.|Props\.|Query\.|constructors|\.svelte-kit|@sveltejs\/kit).{0,80}/g;

const lineOf = (location) =>
  location ? ` at ${location.file.replace('src/routes/', '')}:${location.line}` : '';
const stepText = ({ label, outcome, location }) => `${label} ${outcome}${lineOf(location)}`;
const loadText = ({ name, ran, reason, because }) =>
  [
    `${name} ${ran ? reason : 'skipped'}`,
    ...(because ?? []).map(({ dependency, location }) => dependency + lineOf(location)),
  ].join(', ');

/** The steps of the last interaction with a label, but for streamed promises. */
function stepsOf(replay, label) {
  const { steps } = replay.interactions().findLast((one) => one.label === label);
  return steps.filter(({ type }) => type !== 'stream');
}

function testStack(stack) {
  let server;
  const texts = {};
  const replays = {};

  async function record(name, path, use) {
    const app = await openPage(await sharedBrowser(), server, path);
    const isSettled = async () =>
      parseTrace(await app.text())
        .interactions()
        .every(({ steps }) => steps.every(({ outcome }) => outcome !== 'pending'));
    const settle = () => expect.poll(isSettled).toBe(true);
    await use({ ...app, settle });
    await settle();
    texts[name] = await app.text();
    replays[name] = parseTrace(texts[name]);
    await app.page.close();
  }

  beforeAll(async () => void (server = await startKit(stack, FIXTURE)));
  afterAll(() => server.close());

  test('each navigation has its line, its outcome, its loads and its components', async () => {
    await record('navigations', '/', async ({ page, click, shows, settle, text }) => {
      await click('#maps', 'Fine');
      await click('#poems', 'First of poems');
      await click('#back', 'Last of poems, First');
      await page.goBack();
      await shows('First of poems, Last');
      await click('#moved', 'First of new');
      await page.hover('#early');
      await expect.poll(async () => (await text()).includes('"preload"')).toBe(true);
      await settle();
      await click('#early', 'First of early');
      await click('#slow');
      await page.waitForFunction(() => globalThis.release);
      await click('#note', 'Draft');
      await page.evaluate(() => globalThis.release());
      await click('#maps');
    });
    const replay = replays.navigations;
    const steps = replay.interactions().flatMap((one) => one.steps);
    expect(steps.filter(({ kind }) => kind === 'navigation').map(stepText)).toEqual([
      'first page / done',
      'link to /shelves/maps done at +layout.svelte:10',
      'link to /shelves/poems done at +layout.svelte:11',
      `goto('/shelves/poems?order=back') done at ${SHELF}.svelte:14`,
      'back or forward to /shelves/poems done',
      'link to /moved redirected at +layout.svelte:13',
      'redirect to /shelves/new done at +layout.svelte:13',
      'preload of /shelves/early done at +layout.svelte:12',
      'link to /shelves/early done at +layout.svelte:12',
      'link to /slow superseded at +layout.svelte:14',
      'link to /note done at +layout.svelte:15',
      'link to /shelves/maps cancelled at +layout.svelte:10',
    ]);

    const [poems] = stepsOf(replay, 'click "Poems"');
    expect(poems.loads.map(loadText)).toEqual([
      'load /shelves/+layout.server changed, url at shelves/+layout.server.js:4',
      `load /${SHELF} changed, params.id at ${SHELF}.js:2`,
      'load /+layout.server skipped',
      `load /${SHELF}.server skipped`,
    ]);
    for (const { ran, milliseconds } of poems.loads) expect(milliseconds > 0).toBe(ran);
    expect(poems).toMatchObject({
      kept: ['/+layout', '/shelves/+layout', `/${SHELF}`],
      destroyed: [],
    });
    expect(stepsOf(replay, 'click "Note"')).toMatchObject([
      { kept: ['/+layout'], destroyed: ['/shelves/+layout', `/${SHELF}`] },
    ]);
    expect(stepsOf(replay, 'click "Reverse"')[0].loads.map(loadText)).toContain(
      `load /${SHELF} changed, url.searchParams.get('order') at ${SHELF}.js:4`,
    );
    expect(stepsOf(replay, 'click "Early"')[0].loads.map(loadText)).toEqual(
      poems.loads.map(loadText),
    );
    expect(steps.filter(({ type }) => type === 'stream').map(stepText)).toEqual([
      `streamed data.review done at ${SHELF}.server.js:3`,
    ]);
  });

  test('an invalidation runs the loads that depend on it, and shallow routing runs none', async () => {
    await record('invalidations', '/shelves/maps', async ({ click, settle }) => {
      for (const button of ['#all', '#refetch', '#push', '#restamp']) {
        await click(button);
        await settle();
      }
    });
    const replay = replays.invalidations;
    const ran = (label) => {
      const [step] = stepsOf(replay, label);
      return [stepText(step), ...(step.loads ?? []).filter((load) => load.ran).map(loadText)];
    };
    expect(ran('click "Stamp"')).toEqual([
      `invalidate('app:stamp') done at ${SHELF}.svelte:15`,
      `load /${SHELF}.server changed, app:stamp at ${SHELF}.server.js:4`,
      `load /${SHELF} changed, load /${SHELF}.server`,
    ]);
    expect(ran('click "Fetch"')).toEqual([
      `invalidate(…) done at ${SHELF}.svelte:16`,
      `load /${SHELF} changed, /api/maps at ${SHELF}.js:2`,
    ]);
    expect(ran('click "All"').slice(0, 2)).toEqual([
      `invalidateAll() done at ${SHELF}.svelte:17`,
      'load /+layout.server invalidated',
    ]);
    expect(ran('click "Open"')).toEqual([
      `shallow routing to /shelves/maps done at ${SHELF}.svelte:18`,
    ]);
    expect(replay.whyNot('shelves/+layout.server.js:3').reasons).toMatchObject([
      { code: 'skipped', message: expect.stringContaining('It depends on `url`.') },
    ]);
    expect(replay.whyNot(`load /${SHELF}`).ran).toBe(true);
  });

  test('a load is told under the invalidation that it ran for, and why-not knows hashes and errors', async () => {
    const answers = [];
    await record('others', '/shelves/maps', async ({ click, settle, text }) => {
      const ask = async (load) =>
        answers.push(parseTrace(await text()).whyNot(load).reasons[0].code);
      await click('#both');
      await settle();
      await click('#foot');
      await ask('load /+layout.server');
      await click('#lost', '404');
      await ask('load /shelves/[id]/gone/+page');
    });
    expect(answers).toEqual(['shallow', 'not-finished']);
    const [none, stamp] = stepsOf(replays.others, 'click "Both"');
    expect([none.outcome, stamp.outcome]).toEqual(['unmatched', 'done']);
    expect(stamp.loads.map(({ name }) => name)).toEqual([
      `load /${SHELF}.server`,
      `load /${SHELF}`,
    ]);
    expect(none.loads.filter(({ ran }) => ran)).toEqual([]);
    expect(stepsOf(replays.others, 'click "Foot"').map(stepText)).toEqual([
      `link within /shelves/maps done at ${SHELF}.svelte:20`,
    ]);
  });

  test('a load is a node between what it read and `data`', () => {
    const replay = replays.invalidations;
    expect(replay.dependencies(`load /${SHELF}`).sort()).toEqual([
      '/api/maps',
      `load /${SHELF}.server`,
      'params.id',
      "url.searchParams.get('order')",
    ]);
    expect(replay.edges()).toEqual(
      expect.arrayContaining([
        ['app:stamp', `load /${SHELF}.server`],
        [`load /${SHELF}`, 'data'],
        ['data', 'count'],
        ['page.params', 'shelf'],
      ]),
    );
    const [{ write }] = replay.causes('count');
    expect([write.signal, lineOf(write.location)]).toEqual(['data', ` at ${SHELF}.svelte:15`]);
    expect(write.changed.map(({ path }) => path)).toContain('data.stamp');
  });

  test("a form's submission, reset and result are steps, and the reset is a write's cause", async () => {
    await record('form', '/note', async ({ click, settle }) => {
      await click('#save', 'Saved: ""');
      await settle();
      await click('#save', 'Empty');
    });
    const [saved, failed] = replays.form.interactions().filter(({ kind }) => kind === 'event');
    const steps = ({ steps }) => steps.filter(({ kind }) => kind === 'form').map(stepText);
    const at = (...texts) => texts.map((text) => `${text} at note/+page.svelte:10`);
    expect(steps(saved)).toEqual(
      at('form submission to /note?/save success', 'form reset done', 'action result success'),
    );
    expect(steps(failed)).toEqual(
      at('form submission to /note?/save failure', 'action result failure'),
    );
    const [emptied] = replays.form.writes('text');
    expect(emptied.gaps.filter(({ type }) => type).map(stepText)).toContain(
      at('form reset done')[0],
    );
    expect(replays.form.value('form')).toEqual({ status: 'Empty' });
  });

  test('remote functions go by their calls, and a refresh by its line on either side', async () => {
    await record('remote', '/posts', async ({ click, shows }) => {
      await shows('after Frost');
      await click('#add', 'Bloom after');
      await click('#refresh');
      await click('#vote', 'Counted');
    });
    expect(stepsOf(replays.remote, 'click "Add"').map(stepText)).toEqual([
      "addPost('Bloom') done at posts/+page.svelte:9",
      "getPosts('new').refresh() done at posts/posts.remote.js:9",
    ]);
    expect(stepsOf(replays.remote, 'click "Refresh"').map(stepText)).toEqual([
      "getPosts('old').refresh() done at posts/+page.svelte:10",
    ]);
    const voted = stepsOf(replays.remote, 'click "Vote"');
    expect(voted[0].label).toBe('vote()');
    expect(new Set(voted.map(({ location }) => lineOf(location)))).toEqual(
      new Set([' at posts/+page.svelte:11']),
    );
    expect(replays.remote.value('vote.result')).toBe('Counted');
    expect(replays.remote.writes('addPost.pending').map(({ to }) => to)).toEqual([1, 0]);
    expect(replays.remote.value("getPosts('new')")).toEqual(['Thaw', 'Bloom']);
  });

  test("none of SvelteKit's internals shows, and only the planted mistake is found", () => {
    expect(Object.keys(texts)).toHaveLength(5);
    for (const [name, text] of Object.entries(texts)) {
      const [trace, replay] = [readTrace(text), replays[name]];
      const told = interactionLines(trace, interactionsUntil(trace), { isWhole: true });
      const own = replay.graph().nodes.filter(({ id }) => !isLibrary(trace.nodes.get(id)));
      const answers = own.map(({ id }) => replay.why(`#${id}`));
      const shown = [
        told,
        trace.updates.map(startText),
        own,
        replay.interactions(),
        asPrinted(componentsJson(trace)),
      ];
      expect(JSON.stringify([shown, answers]).match(INTERNALS) ?? []).toEqual([]);
      const expected = name === 'others' ? ['invalidate-unmatched'] : [];
      expect(replay.findings().map(({ rule }) => rule)).toEqual(expected);
    }
  });

  test("the names of SvelteKit's source look things up, and are those of toText()", () => {
    const replay = replays.invalidations;
    expect(replay.nodes('Page.params')).toEqual(replay.nodes('page.params'));
    const data = stack === 'kit-2' ? 'data_2' : 'RenderNode.child';
    expect(replay.writes(data).length).toBeGreaterThan(0);
    expect(replay.toText()).toContain(data);
    expect(replay.toText()).not.toContain('load /');
  });

  test("a trace has nothing of the server's, and an export without values no address or argument", () => {
    const all = Object.values(texts);
    expect(all.join()).not.toMatch(/only the server knows|isDeep/);
    for (const text of all) {
      const shared = redact(text.trimEnd().split('\n'), { values: false, source: false }).join(
        '\n',
      );
      expect(shared).not.toMatch(/maps|poems|app:stamp|order|Bloom|'new'/);
      expect(
        parseTrace(shared)
          .interactions()
          .flatMap(({ steps }) => steps.map(({ type }) => type)),
      ).toEqual(
        parseTrace(text)
          .interactions()
          .flatMap(({ steps }) => steps.map(({ type }) => type)),
      );
    }
  });
}

for (const [stack, node] of Object.entries(NODES)) {
  describe.skipIf(!node)(stack, () => testStack(stack));
}

test('a SvelteKit that has changed is left alone, with one message, and Svelte is recorded', async () => {
  const prepare = (root) => {
    const kit = join(root, 'node_modules/@sveltejs/kit');
    cpSync(join(root, '../node_modules/@sveltejs/kit'), kit, { recursive: true });
    const file = join(kit, 'src/runtime/client/client.js');
    writeFileSync(file, readFileSync(file, 'utf8').replaceAll('push_invalidated', 'note_stale'));
  };
  const server = await startKit('kit-2', FIXTURE, { prepare });
  onTestFinished(server.close);
  const app = await openPage(await sharedBrowser(), server, '/shelves/maps');
  onTestFinished(() => app.page.close());
  await app.click('#poems', 'First of poems');
  const replay = parseTrace(await app.text());
  expect(replay.value('shelf')).toBe('poems');
  expect(replay.interactions().flatMap(({ steps }) => steps)).toEqual([]);
  expect(server.log().match(/\[runescope\].*/g)).toEqual([
    expect.stringMatching(/SvelteKit is left alone, because it lacks push_invalidated\./),
  ]);
});
