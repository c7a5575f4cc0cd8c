import { rmSync } from 'node:fs';
import { afterAll, expect, it } from 'vitest';
import { scratchFolder } from '../support/dev-server.js';
import { writeFiles } from '../support/projects.js';
import { SIGNALS, STEPS, usePanelBrowser } from './driver.js';

const LINKS = Array.from({ length: 14 }, (_, i) => `const d${i + 1} = $derived(d${i} + 1);`);

const APP = `<script>
  import { Doubler } from 'doubler';
  let d0 = $state(0);
  let result = $state(0);
  const rows = $state(Array.from({ length: 30 }, (_, id) => ({ id, done: false })));
  const finish = () => rows.forEach((row) => (row.done = true));
  ${LINKS.join('\n')}
</script>
<button id="add" onclick={async () => { await null; d0++; }}>Add</button>
<button id="finish" onclick={finish}>Finish</button>
<p>{d14}</p>
<Doubler value={d0} ondouble={(value) => (result = value)} />{result}
{#each rows as row (row.id)}<i hidden={row.done}></i>{/each}`;

const root = scratchFolder();
writeFiles(root, {
  'package.json': { type: 'module', dependencies: { doubler: '1.0.0' } },
  'app/App.svelte': APP,
  'node_modules/doubler/package.json': {
    name: 'doubler',
    version: '1.0.0',
    type: 'module',
    exports: { '.': { svelte: './index.js' } },
    peerDependencies: { svelte: '5' },
  },
  'node_modules/doubler/index.js': "export { default as Doubler } from './Doubler.svelte';",
  'node_modules/doubler/Doubler.svelte': `<script>
    let { value, ondouble } = $props();
    const copy = $derived(value);
    const twice = $derived(copy * 2);
    $effect(() => ondouble(twice));
  </script>`,
});
afterAll(() => rmSync(root, { recursive: true, force: true }));

const { openApp, openPanel } = usePanelBrowser({ root, optimizeDeps: { include: ['doubler'] } });

const HEAD = '.inspector-head h2';

async function open(button) {
  const app = await openApp('app');
  await app.page.click(button);
  const panel = await openPanel({ width: 550, height: 300 });
  const { page } = panel;
  return {
    ...panel,
    /** At this size, the list shows while there is a search. */
    async select(name) {
      await page.locator('.search').fill(name);
      await panel.click(SIGNALS, `${name} `);
      await panel.sees(HEAD).toEqual([name]);
    },
    focusIsIn: (selector) =>
      expect
        .poll(() => page.evaluate((css) => document.activeElement.closest(css) !== null, selector))
        .toBe(true),
    async enter(selector) {
      await (await page.waitForSelector(selector)).focus();
      await panel.keys('Enter');
    },
  };
}

it('fits a long chain into 550 by 300, and unfolds the rest by keyboard', async () => {
  const panel = await open('#add');
  await panel.select('d14');
  await panel
    .reads(STEPS)
    .toMatch(/^click "Add"\nawait .*\nd0 0 → 1 App.svelte:22\n\d+ more steps d1, d2, d3/);
  expect((await panel.texts(STEPS)).slice(-2)).toEqual([
    'd13 13 → 14 App.svelte:19',
    'd14 14 → 15 App.svelte:20',
  ]);
  const bottomOf = (css) => panel.page.$eval(css, (one) => one.getBoundingClientRect().bottom);
  expect(await bottomOf('.chain')).toBeLessThanOrEqual(300);
  expect(await bottomOf('.inspector-head')).toBeLessThan(80);

  await panel.enter('.chain .fold button');
  await panel.sees(STEPS).toHaveLength(17);
  await panel.focusIsIn('.node-link[title=d1]');

  await panel.enter('.chain .node-link[title=d13]');
  await panel.sees(HEAD).toEqual(['d13']);
  await panel.focusIsIn('.inspector');
  await panel.enter('[data-section=History] .row:last-of-type');
  await panel.reads('.stepper span').toContain('Run 1 of 2');
  expect(await panel.page.$eval('.inspector', ({ scrollTop }) => scrollTop)).toBe(0);

  await panel.enter('[aria-label=Actions]');
  await panel.focusIsIn('.menu');
  await panel.keys('Enter');
  await panel.sees('[role=tab][aria-selected=true]').toEqual(['Traces']);
  await panel.focusIsIn('.actions');
  await panel.enter('.report .place');
  await panel.focusIsIn('[aria-label=Source]');
});

it('folds a library’s steps, and goes back one level at a time', async () => {
  const panel = await open('#add');
  await panel.select('result');
  await panel.reads('.inspector > .section').toMatch(/^Value 2/);
  await panel.reads(STEPS).toMatch(/\nd0 0 → 1 .*\n3 library steps App.svelte:25\nresult 0 → 2/);

  await panel.click('.chain .origin .link');
  await panel.click('.inspector button', 'd0');
  await panel.press('Back to click \\"Add\\"');
  await panel.page.waitForSelector('.inspector[data-interaction]');
  await panel.click('.inspector button', 'd0');
  await panel.sees(HEAD).toEqual(['d0']);
  const levels = () =>
    expect.poll(() =>
      panel.page.evaluate(() => {
        const { node, interaction } = document.querySelector('.inspector').dataset;
        const search = document.querySelector('.search').value;
        return node ? 'node' : interaction ? 'interaction' : search ? 'search' : 'nothing';
      }),
    );
  for (const level of ['interaction', 'search', 'nothing']) {
    await panel.keys('Escape');
    await levels().toBe(level);
  }
});

it('gives the writes and the readers of many rows one line each', async () => {
  const panel = await open('#finish');
  await panel.select('rows');
  await panel
    .sees('[data-section=History] :is(.line, .row)')
    .toEqual([expect.stringMatching(/^write ×30 rows\[29\]\.done, .* App.svelte:6$/)]);
  await panel.reads('[data-section=Dependents] .line').toContain('hidden={row.done} ×30');
  await panel.click('[data-section=History] .link', '×30');
  await panel.reads('[data-section=History] .row').toContain('rows[29].done false → true');
});
