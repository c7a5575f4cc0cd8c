// Both answers about a picked element, in an app whose markup Svelte merges into few effects.
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { tellElement } from '../../panel/element/tell-element.ts';
import { concernsByName } from '../../shared/analysis/why-not/by-name.ts';
import { concernsJson } from '../../shared/analysis/why-not/concerns-json.ts';
import { concernsOf } from '../../shared/analysis/why-not/concerns.ts';
import { whyNot } from '../../shared/analysis/why-not/index.ts';
import { findingsOf } from '../../shared/findings/index.ts';
import { nameOf } from '../../shared/model/names.ts';
import { concernLines } from '../../shared/text/concerns.ts';
import { pickIn } from '../actions/pick.js';
import { finish } from '../graph/finish.js';
import { usePanelBrowser } from '../panel/driver.js';
import { openApp } from '../support/dev-server.js';
import { sharedBrowser, sharedServer } from '../support/shared.js';

const lineOf = ({ location }) => `${location.file.split('/').at(-1)}:${location.line}`;

describe('a picked element', () => {
  let context, page, trace, findings;
  beforeAll(async () => {
    const [server, browser] = await Promise.all([sharedServer(), sharedBrowser()]);
    context = await browser.createBrowserContext();
    const app = await openApp(context, `${server.url}stale-elements/`);
    ({ page } = app);
    await page.type('input', 'e');
    for (const id of ['#change', '#unseen', '#parts', '#left']) await page.click(id);
    const rules = async () => findingsOf(await app.trace()).map(({ rule }) => rule);
    const late = expect.arrayContaining(['not-state', 'lost-mutation']);
    await vi.waitFor(async () => expect(await rules()).toEqual(late), 30_000);
    trace = await app.trace();
    findings = findingsOf(trace);
  });
  afterAll(() => context?.close());

  const tell = async (selector) =>
    finish(tellElement(trace, await pickIn(page, selector), Infinity, new Set()));

  test.each([
    ['#doubled', '{doubled} ← doubled ← count ← write App.svelte:29'],
    ['#badge', '{text} ← text App.svelte:49 ← doubled ← count ← write App.svelte:29'],
    ['#title', '{title} ← title ← first'],
    ['#copied', '{copied} ← copied App.svelte:9 ← none'],
    ['#money', '{money(price)} ← price Shelf.svelte:6 ← none'],
    ['#link-title', '{link.text} ← link ← {#each links as link (link.id)} ← links ← built'],
    [
      '#row-3',
      '{text} ← text App.svelte:61 ← row ← {#each shown as row (row.id)} ← shown ← rows ← first',
    ],
  ])('%s shows its value because of %s', async (selector, expected) => {
    const [{ steps, end }] = (await tell(selector)).paths;
    const texts = steps.map((step) => {
      const { name, site } = step.prop ?? step;
      return step.node ? nameOf(step.node) : `${name} ${lineOf(site)}`;
    });
    texts.push(end.write ? `write ${lineOf(end.write.site)}` : end.type);
    expect(texts.join(' ← ')).toBe(expected);
  });

  test('has each line of a list once, and names the block of fixed markup', async () => {
    const { paths } = await tell('ul');
    expect(paths.map(({ part }) => part.reaction.name).sort()).toEqual([
      '{#each shown as row (row.id)}',
      '{id}',
      '{text}',
    ]);
    expect(await tell('#unseen')).toMatchObject({ paths: [], block: { name: '{#if title}' } });
  });

  test.each([
    ['#doubled', []],
    ['#title', []],
    ['#price', []],
    ['#badge', []],
    ['#left', []],
    ['#copied', ['proved read-at-setup App.svelte:9']],
    ['#stale-badge', ['proved read-at-setup App.svelte:9']],
    ['#tax', ['proved captured-once till.svelte.js:3']],
    ['#first', ['proved read-at-setup App.svelte:16']],
    ['#raw', ['proved changed-in-place App.svelte:55']],
    ['#plain', ['proved not-state App.svelte:13']],
    ['#name', ['proved unbound-prop App.svelte:51']],
    ['#synced', ['proved read-late App.svelte:25']],
    ['#money', ['proved read-at-setup Shelf.svelte:6']],
    ['#called', []],
    ['#size', ['proved changed-in-place App.svelte:55']],
    ['#both', ['changed-in-place App.svelte:55']],
    ['#link-title', ['changed-in-place App.svelte:55']],
    ['#big', ['same-value App.svelte:10']],
    ['#mode', ['equal-write App.svelte:30']],
    ['#right', ['never-read Counter.svelte:6']],
  ])('%s did not update because of %j', async (selector, expected) => {
    const { asked, round } = await tell(selector);
    const concerns = finish(concernsOf(trace, asked, Infinity, { findings, round }));
    const texts = concerns.map(({ isProved, reasons: [reason], finding }) => {
      const [{ site }] = (reason ?? finding).places;
      return `${isProved ? 'proved ' : ''}${reason?.code ?? finding.rule} ${lineOf(site)}`;
    });
    expect(texts).toEqual(expected);
  });

  test('names the prop among what the list of a row is built from', async () => {
    const [{ end }] = (await tell('#link-title')).paths;
    expect(end.inputs.map(({ prop, node }) => (prop ?? node).name)).toEqual(['size', 'title']);
  });

  test('never depends on a derived of the compiler', async () => {
    const [reaction] = (await tell('#called')).asked;
    const mode = trace.created.find(({ name }) => name === 'mode');
    const [{ message }] = whyNot(trace, reaction, mode).reasons;
    expect(message).toBe('It never read `mode`. It depends on `title`.');
  });

  test.each(['a', 'b'])('has the finding of its own instance, for part.%s', async (key) => {
    const { asked } = await tell(`#share-${key}`);
    const [concern] = finish(concernsOf(trace, asked, Infinity, { findings }));
    expect(concern.isProved).toBe(true);
    const read = concern.finding.evidence.find(({ type }) => type === 'read');
    expect(read.by).toBe(asked[0].component);
  });

  test('has the answer that the command line gives for a name alone', () => {
    const found = concernsByName(trace, 'App.svelte:24', () => findings);
    const [{ write, reasons }] = concernsJson(found).concerns;
    expect([write.signal, reasons[0].code]).toEqual(['count', 'read-late']);
    expect(concernLines(found)).toContainEqual([reasons[0].message]);
  });
});

describe('the inspector, at 550 × 300', () => {
  const { openApp: open, openPanel } = usePanelBrowser();

  test('answers both questions with no scrolling, and follows the app', async () => {
    const { page } = await open('stale-elements');
    const panel = await openPanel({ width: 550, height: 300 });
    await panel.page.waitForSelector('.time-bar');
    const pick = async (selector) => {
      await panel.keys('i');
      await expect
        .poll(async () => (await page.hover(selector), page.$('runescope-overlay')))
        .not.toBeNull();
      await page.click(selector);
    };
    const isInSight = (selector) =>
      panel.page.$eval(selector, (one) => {
        const { bottom } = one.closest('.inspector').getBoundingClientRect();
        return one.getBoundingClientRect().bottom <= bottom;
      });

    await pick('#badge');
    await panel.reads('.element-answer').toMatch(/^“2”.*text=\{doubled\}.*Never changed/);
    await page.click('#change');
    await panel.reads('.element-answer').toMatch(/^“4”.*count1 → 2.*App.svelte:29.*click/);
    expect(await isInSight('.element-path')).toBe(true);
    await panel.click('.element-questions button', 'did not update');
    await panel.reads('.element-answer').toContain('Nothing is known to concern it');
    await panel.click('.why-not-head', 'mode');
    await panel.reads('.why-not-reason').toMatch(/^It never read mode/);

    await pick('#copied');
    await panel.reads('.why-not-reason').toMatch(/computed from count once.*App.svelte:9/);
    expect(await isInSight('.why-not-reason .excerpt')).toBe(true);

    await pick('#row-3');
    await panel.reads('.element-answer').toMatch(/^“row 3”.*text=\{row.text\}/);
    await page.$eval('#change + button', (button) => button.click());
    await panel
      .reads('.element-answer')
      .toMatch(/^It was removed.*“row 3”.*text=\{row.text\}.*rows.*Never changed/);
  });
});
