import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { findingsOf } from '../../shared/findings/index.ts';
import { isLibrary } from '../../shared/model/libraries.ts';
import { locationOf } from '../../shared/model/names.ts';
import { readTrace } from '../../shared/model/read-trace.ts';
import { NODES } from '../kit/app.js';
import { launchChromium } from '../support/chromium.js';
import { repository, watchConsole } from '../support/dev-server.js';
import { causeLines, lastCauses, nodeOf } from '../support/inspect-trace.js';
import { projectOn } from '../support/stacks.js';
import { buildWithVite, startVite } from '../support/vite-process.js';

const EXAMPLE = 'examples/kit';
const BOOK_PAGE = 'src/routes/books/[id]/+page.svelte';

let browser;
beforeAll(async () => void (browser = await launchChromium()));
afterAll(() => browser.close());

function example(stack, plugin = 'runescope()') {
  const config = readFileSync(join(repository, EXAMPLE, 'vite.config.js'), 'utf8');
  return projectOn(stack, EXAMPLE, { 'vite.config.js': config.replace('runescope()', plugin) });
}

/** Hydrates a book's page, changes its state, and goes to another book. */
async function visit(url) {
  const page = await browser.newPage();
  const messages = watchConsole(page);
  const response = await page.goto(`${url}books/emma`, { timeout: 100_000 });
  const bodies = [];
  const step = async (selector, text) => {
    await page.click(selector);
    await page.waitForFunction((text) => document.body.innerText.includes(text), {}, text);
    bodies.push(await page.$eval('nav', (nav) => nav.outerHTML + nav.nextElementSibling.outerHTML));
  };
  await page.waitForFunction(() => document.querySelector('button').__svelte_meta);
  await step('button', '12 days at 40');
  await step('a[href$=middlemarch]', '22 days at 40');
  const text = await page.evaluate(() => window.__runescope?.exportTrace());
  return { page, html: await response.text(), bodies, messages, trace: text && readTrace(text) };
}

function testStack(stack) {
  const closers = [];
  let recorded, plain;

  async function run(plugin) {
    const { root, remove } = example(stack, plugin);
    closers.push(remove);
    const server = await startVite(root, { node: NODES[stack] });
    closers.push(server.close);
    const seen = await visit(server.url);
    closers.push(() => seen.page.close());
    const html = seen.html.replaceAll(basename(root), '').replace(/version: "\d+"/, '');
    return { ...seen, html, server };
  }

  beforeAll(async () => {
    recorded = await run();
    plain = await run('');
  });

  afterAll(async () => {
    for (const close of closers.reverse()) await close();
  });

  test("the server's output, the DOM and the console are as without the plugin", () => {
    expect(plain.html).toContain('24 days at 20');
    expect(plain.trace).toBeUndefined();
    for (const part of ['html', 'bodies', 'messages']) expect(recorded[part]).toEqual(plain[part]);
  });

  test('recording starts before hydration, and follows an async derived', () => {
    const [first, second] = nodeOf(recorded.trace, 'days').runs;
    expect([first.ordinal, causeLines(first)]).toEqual([1, []]);
    expect(causeLines(second)).toEqual([`pace 20 → 40 at ${BOOK_PAGE}:15`]);
  });

  test.each([
    ['page.params', 'openId', /^page.params {id: "emma"} → {id: "middlemarch"}/],
    ['load data', 'book', /^data /],
  ])('a navigation is the cause of a change to %s', (_, derived, signal) => {
    const causes = lastCauses(recorded.trace, derived);
    expect(causes).toEqual([expect.stringMatching(signal)]);
    expect(causes[0]).toMatch(' at src/routes/+layout.svelte:');
  });

  test("the app's own code is told from SvelteKit's, and gets no warning", () => {
    const own = [...recorded.trace.nodes.values()].filter((n) => locationOf(n) && !isLibrary(n));
    expect(new Set(own.map((node) => locationOf(node).file))).toEqual(
      new Set(
        ['src/routes/+layout.svelte', BOOK_PAGE].flatMap((file) => [
          file,
          file.replace('.svelte', '.server.js'),
        ]),
      ),
    );
    expect(findingsOf(recorded.trace).filter(({ severity }) => severity !== 'hint')).toEqual([]);
  });

  test('the panel is under the base path', async () => {
    const address = `${recorded.server.url}__runescope/`;
    expect(address).toMatch('/shelf/__runescope/');
    expect(recorded.server.log()).toContain(address);
    const panel = await browser.newPage();
    // A narrow tab starts without the list of signals.
    await panel.setViewport({ width: 1280, height: 760 });
    onTestFinished(() => panel.close());
    await panel.goto(address);
    await expect.poll(() => panel.evaluate(() => document.body.innerText)).toContain('openId');
  });
}

for (const [stack, node] of Object.entries(NODES)) {
  describe.skipIf(!node)(stack, () => testStack(stack));
}

test('an instrumented build hydrates what a production server rendered', async () => {
  const { root, remove } = example('kit-2', 'runescope({ includeInBuild: true })');
  onTestFinished(remove);
  expect(await buildWithVite(root)).toContain('THIS BUILD IS INSTRUMENTED');
  const server = await startVite(root, { command: 'preview' });
  onTestFinished(server.close);
  const { trace, messages } = await visit(server.url);
  expect(messages).toEqual([]);
  expect(causeLines(nodeOf(trace, 'days').runs[1])).toEqual([`pace 20 → 40 at ${BOOK_PAGE}:15`]);
});
