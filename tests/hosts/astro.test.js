// Astro's islands: each is hydrated by itself, and they share state through a module.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { launchChromium } from '../support/chromium.js';
import { watchConsole } from '../support/dev-server.js';
import { lastCauses } from '../support/inspect-trace.js';
import { writeFiles } from '../support/projects.js';
import { projectOn } from '../support/stacks.js';
import { documented, filesWithRunescope, node22, openPanel, run } from './host.js';
import { runescopeIn, start, traceOf, why } from './host.js';

const ASTRO = '../node_modules/astro/bin/astro.mjs';

// The stack's packages are in the folder above the project.
const CONFIG = documented('astro.config.mjs').replace(
  'vite: {',
  "base: '/shop', trailingSlash: 'never', vite: { server: { fs: { allow: ['..'] } },",
);

const FILES = {
  'astro.config.mjs': CONFIG,
  'src/cart.svelte.js': `export const cart = $state({ count: 0 });
    export function add() {
      cart.count++;
    }`,
  'src/Add.svelte': `<script>
      import { add } from './cart.svelte.js';
      let { children } = $props();
    </script>
    <button id="add" onclick={add}>{@render children()}</button>`,
  'src/Total.svelte': `<script lang="ts">
      import { cart } from './cart.svelte.js';
      let { price }: { price: number } = $props();
      const total: number = $derived(cart.count * price);
    </script>
    <p id="total">{total}</p>`,
  'src/Badge.svelte': `<script>
      import { cart } from './cart.svelte.js';
    </script>
    <b id="badge">{cart.count}</b>`,
  'src/pages/index.astro': `---
import Add from '../Add.svelte';
import Badge from '../Badge.svelte';
import Total from '../Total.svelte';
---
<html><head><title>Shop</title><link rel="icon" href="data:," /></head><body>
  <Add client:load>Add</Add>
  <Total client:idle price={3} />
  <Badge client:only="svelte" />
</body></html>`,
};

/** What the server rendered inside each island, with Svelte's markers for hydration. */
const islandsIn = (html) =>
  [...html.matchAll(/<astro-island [^>]*>(.*?)<\/astro-island>/g)].map(([, inside]) => inside);

describe.skipIf(!node22)('Astro, with a base', () => {
  let project, server, browser, page, messages, html;

  beforeAll(async () => {
    project = projectOn('astro', undefined, FILES);
    // Without --ignore-lock, Astro moves to the background when a coding agent starts it.
    const args = [ASTRO, 'dev', '--host', '127.0.0.1', '--ignore-lock'];
    server = await start(project.root, args, /(http:\/\/127\.0\.0\.1:\d+)\/shop/);
    browser = await launchChromium();
    page = await browser.newPage();
    page.setDefaultTimeout(120_000);
    messages = watchConsole(page);
    html = await (await page.goto(`${server.url}shop`)).text();
    await page.waitForFunction(() => !document.querySelector('astro-island[ssr]'));
    await page.click('#add');
  });

  afterAll(async () => {
    await browser?.close();
    await server?.close();
    project?.remove();
  });

  test('a click in one island is the cause of the runs in the others', async () => {
    expect(await why(project.root, page, 'total')).toMatch(
      /^total +\$derived +src\/Total.svelte:4:13 += 3[^]*cart.count 0 → 1 at src\/cart.svelte.js:3:7, by click on button "Add"/,
    );
    const trace = await traceOf(page);
    expect(lastCauses(trace, '{cart.count}')).toEqual(['cart.count 0 → 1 at src/cart.svelte.js:3']);
    expect(await runescopeIn(project.root, 'report', 'page.runetrace')).toContain('No findings.');
    expect(messages).toEqual([]);
  });

  test('the panel is outside the base, and has every island', async () => {
    const panel = await openPanel(browser, `${server.url}__runescope/`);
    await panel.tab('Components');
    for (const name of ['Add', 'Total', 'Badge']) await panel.reads('[role=tree]').toContain(name);
  });

  test('the build has nothing of ours, and renders the islands as the dev server did', async () => {
    await run(project.root, node22, ASTRO, 'build');
    expect(filesWithRunescope(join(project.root, 'dist'))).toEqual([]);
    const built = islandsIn(readFileSync(join(project.root, 'dist/index.html'), 'utf8'));
    expect(built).toHaveLength(3);
    expect(built[1]).toContain('<p id="total">0</p>');
    expect(islandsIn(html)).toEqual(built);
    expect(html).not.toMatch(/runescope/i);
  });

  test("doctor reads Astro's config, and says where the plugin goes", async () => {
    expect(await runescopeIn(project.root, 'doctor')).toMatch(
      /astro.config.mjs has runescope\(\), with the panel at \/__runescope\/\n[^]*is ready/,
    );
    writeFiles(project.root, { 'astro.config.bare.mjs': 'export default {};' });
    await expect(
      runescopeIn(project.root, 'doctor', '--config', 'astro.config.bare.mjs'),
    ).rejects.toThrow(
      /Add svelte\(\) from @astrojs\/svelte to integrations[^]*add runescope\(\) to vite.plugins/,
    );
  });
});
