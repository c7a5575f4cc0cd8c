// docs/walkthrough.md, step by step, with real clicks, keys and saves.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import * as chromium from '../support/chromium-devtools.js';
import { repository } from '../support/dev-server.js';
import * as firefox from '../support/firefox-devtools.js';
import { projectOn } from '../support/stacks.js';
import { startVite } from '../support/vite-process.js';

const oneLine = (text) => text.replace(/\s+/g, ' ').trim();
const page = readFileSync(join(repository, 'docs/walkthrough.md'), 'utf8');
const SUMMARY = /```text\n([^]*?)```/.exec(page)[1].trim().split('\n').map(oneLine);
const [LOST, LATE] = page
  .match(/(^ +> .*\n)+/gm)
  .map((quote) => oneLine(quote.replace(/^ +> /gm, '')).replaceAll('`', ''));

/** Text that the page tells the reader to type or to look for. */
function quoted(text) {
  expect(page).toContain(text);
  return text;
}

let project, server;

beforeAll(async () => {
  // The short query is answered when the test says so, and not after a time.
  const endpoint = 'src/routes/api/search/+server.ts';
  const slow = readFileSync(join(repository, 'examples/dashboard', endpoint), 'utf8');
  const gated = slow.replace(
    /await latency\(.*/,
    `if (query === 'go') letGo();
    if (query.length < 3 && query !== 'go') await new Promise((done) => (letGo = done));`,
  );
  expect(gated).not.toBe(slow);
  project = projectOn('dashboard', 'examples/dashboard', { [endpoint]: `${gated}let letGo;\n` });
  server = await startVite(project.root);
});

afterAll(async () => {
  await server?.close();
  project?.remove();
});

describe.each([
  ['Chromium', chromium],
  ['Firefox', firefox],
])('in the developer tools of %s', (_, { launchWithExtension }) => {
  let browser, app, panel;

  beforeAll(async () => {
    const launched = await launchWithExtension();
    ({ browser } = launched);
    app = await browser.newPage();
    await app.goto(server.url, { timeout: 120_000 });
    await app.waitForSelector('#svelte-announcer', { timeout: 120_000 });
    panel = await launched.openPanel(app);
  });

  afterAll(() => browser?.close());

  // Each part goes on from where the one before it ended.
  let hasFailed = false;
  beforeEach(({ skip, onTestFailed }) => {
    skip(hasFailed, 'An earlier part failed.');
    onTestFailed(() => void (hasFailed = true));
  });

  const texts = async (selector) =>
    (
      await panel.evaluate(
        (css) =>
          [...document.querySelectorAll(css)]
            .filter((one) => one.checkVisibility())
            .map(({ textContent }) => textContent),
        selector,
      )
    ).map(oneLine);
  const sees = (selector) => expect.poll(() => texts(selector));
  const reads = (selector) => expect.poll(async () => (await texts(selector)).join('\n'));

  async function click(selector, start = '') {
    const mark = (css, wanted) => {
      document.querySelector('[data-target]')?.removeAttribute('data-target');
      const found = [...document.querySelectorAll(css)].find(
        (one) =>
          one.checkVisibility() && one.textContent.replace(/\s+/g, ' ').trim().startsWith(wanted),
      );
      found?.toggleAttribute('data-target', true);
      addEventListener('click', () => found?.removeAttribute('data-target'), {
        once: true,
        capture: true,
      });
      found?.scrollIntoView({ block: 'nearest' });
      // The browser aims a click by the last frame that was drawn.
      const frame = () => new Promise(requestAnimationFrame);
      return frame()
        .then(frame)
        .then(() => found?.isConnected);
    };
    await expect
      .poll(() => panel.evaluate(mark, selector, start), { message: `${selector} ${start}` })
      .toBe(true);
    await panel.click('[data-target]');
    await sees('[data-target]').toEqual([]);
  }

  async function keys(...names) {
    for (const name of names) await panel.press(name);
  }

  const shown = () =>
    expect.poll(async () => oneLine(await app.$eval('body', (it) => it.innerText)));

  async function use(selector) {
    await (await app.waitForSelector(selector)).click();
  }

  async function pick(selector) {
    await click('[aria-label^="Pick an element"]');
    const target = await app.waitForSelector(selector);
    await expect
      .poll(async () => (await target.hover(), app.$('runescope-overlay')))
      .not.toBeNull();
    await target.click();
  }

  /** Resolves, once the app has the new text, to a function that undoes the edit. */
  async function save(path, from, to) {
    const file = join(project.root, quoted(`examples/dashboard/${path}`).replace(/^.*?src/, 'src'));
    const before = readFileSync(file, 'utf8');
    const hasText = (wanted) =>
      window.panel.view.trace.value?.code
        .modulesAt(Infinity)
        .some(({ source }) => source === wanted);
    const write = async (text) => {
      writeFileSync(file, text);
      await expect.poll(() => panel.evaluate(hasText, text)).toBe(true);
    };
    await write(before.replace(quoted(from), () => to));
    return () => write(before);
  }

  const LINES = '.summary-text';
  const STEPS = '.element-inspector [data-step]';

  test('What did my click do?', async () => {
    await use(`label::-p-text(${quoted('Call overdue accounts')}) [role=checkbox]`);
    await sees('.summary h2').toEqual(['click "Call overdue accounts"']);
    await reads(LINES).toContain(SUMMARY.join('\n'));
    await sees('[aria-busy=false] [aria-label^="Dependency graph"]').toHaveLength(1);

    await click(LINES, SUMMARY[1]);
    await reads('.chain').toMatch(/Call overdue accounts.*done.*false → true.*Reminders.remaining/);
    await click('.chain .place', quoted('ReminderList.svelte:34'));
    await reads('.source-line[aria-selected=true]').toContain('bind:checked={item.done}');

    await keys('Escape', '1');
    await use('[aria-label=Refresh]');
    await reads(LINES).toContain(quoted("invalidate('app:overview')"));
  });

  test('Why does it show this?', async () => {
    await pick(`p::-p-text(${quoted('1 of 3 left')})`);
    await reads(STEPS).toMatch(/Reminders\.remaining[^]*Reminders\.items\[1\]\.done/);
    await reads('.element-inspector').toContain('click "Call overdue accounts"');
    await keys('Escape');
  });

  test('Why did this not update?', async () => {
    const undo = await save(
      'src/lib/state/reminders.svelte.ts',
      'items = $state([',
      quoted('items = $state.raw(['),
    );
    await shown().toContain(quoted('2 of 3 left'));
    await use('[aria-label="New reminder"]');
    await app.keyboard.type('Plan July\n');
    await sees('.findings-badge').toEqual(['1']);
    await shown().not.toContain('Plan July');
    await pick('p::-p-text(2 of 3 left)');
    await reads('.element-inspector').toContain(LOST);
    await reads('.element-inspector').toMatch(/reminders.svelte.ts:15/);
    await undo();
    await keys('Escape');
  });

  test('An answer that comes too late', async () => {
    const guard = 'if (version !== this.#version) return;';
    await use(`button::-p-text(${quoted('Search customers')})`);
    await app.waitForSelector('[role=dialog] input');
    const undo = await save('src/lib/state/search.svelte.ts', guard, '');
    await use('[role=dialog] input');
    await app.keyboard.type(quoted('ha'));
    await reads(LINES).toContain('GET /api/search?q=ha pending');
    await app.keyboard.type(quoted('rbor b'));
    await shown().toContain('2 results for “harbor b”');
    await fetch(`${server.url}api/search?q=go`);
    await shown().toContain('8 results for “harbor b”');

    await click('[role=tab]', 'Findings');
    await sees('.finding-message').toEqual([LATE]);
    await undo();
    await sees('.findings-badge, .finding').toEqual([]);
  });

  test('Why is this keystroke slow?', async () => {
    await keys('1');
    await app.keyboard.press('Escape');
    await app.waitForSelector('[role=dialog]', { hidden: true });
    await app.$eval('nav a[href="/customers"]', (link) => link.click());
    await use('[aria-label="Filter customers"]');
    // At once, as a pause between keys would start another interaction.
    await app.evaluate((text) => document.execCommand('insertText', false, text), quoted('coffee'));
    await shown().toContain('25 customers');
    await sees('.summary h2').toEqual([expect.stringMatching(/^type .* in Filter customers/)]);
    await reads('[data-section=time]').toMatch(/mounting \d+ CustomerRow/);
    await click('.summary-head .detail .link');
    await reads('.tab-content .timed').toContain('Filter customers');
    await reads('[aria-label="Hot spots"] .row').toContain('CustomerRow.svelte');
  });
});
