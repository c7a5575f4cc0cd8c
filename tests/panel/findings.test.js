import { rmSync } from 'node:fs';
import { afterAll, describe, expect, it } from 'vitest';
import { scratchFolder } from '../support/dev-server.js';
import { writeFiles } from '../support/projects.js';
import { SIGNALS, TIMELINE, usePanelBrowser } from './driver.js';

const APP = `<script>
  import { Spinner } from 'spinner';

  let draft = $state('first');
  let saved = $state('');
  let looping = $state(false);
  let spinning = $state(false);
  let trail = $state([]);
  const plain = {};
  const proxied = $state(plain);

  $effect(() => {
    Promise.resolve().then(() => (saved = draft));
  });
  $effect(() => {
    if (looping) trail.push(1);
  });
</script>

<button id="miss" onclick={() => (draft = '<img src=x onerror=window.hit=1>')}>{saved}</button>
<button id="loop" onclick={() => (looping = true)}>{trail.length}</button>
<button id="spin" onclick={() => (spinning = true)}>spin</button>
<button id="warn" onclick={() => proxied === plain}>warn</button>
{#if spinning}<Spinner />{/if}`;

const root = scratchFolder();
writeFiles(root, {
  'package.json': { type: 'module', dependencies: { spinner: '1.0.0' } },
  'app/App.svelte': APP,
  'raw/App.svelte': `<script>let tags = $state.raw([]);</script>
    <button id="push" onclick={() => tags.push(1)}>{tags.length}</button>
    <button id="assign" onclick={() => (tags = [...tags, 2])}>assign</button>`,
  'large/App.svelte': `<script>
    const rows = $state(Array.from({ length: 5000 }, (_, id) => ({ id })));
    let picked = $state.raw([]);
    </script>
    <button onclick={() => picked.push(1)}>{picked.length}</button>
    {#each rows as row (row.id)}<i>{row.id}</i>{/each}`,
  'node_modules/spinner/package.json': {
    name: 'spinner',
    version: '1.0.0',
    type: 'module',
    exports: { '.': { svelte: './index.js' } },
    peerDependencies: { svelte: '5' },
  },
  'node_modules/spinner/index.js': "export { default as Spinner } from './Spinner.svelte';",
  'node_modules/spinner/Spinner.svelte':
    '<script>let turns = $state(0); $effect(() => { turns++; });</script>',
});
afterAll(() => rmSync(root, { recursive: true, force: true }));

const { openApp, openPanel } = usePanelBrowser({ root, optimizeDeps: { include: ['spinner'] } });
const MESSAGES = '.findings .finding-message';

async function open(tab) {
  const app = await openApp('app');
  const panel = await openPanel();
  await panel.tab(tab);
  return { app, panel };
}

describe('the Findings tab', () => {
  it('says that it is checking a large app, and never that all is well', async () => {
    const app = await openApp('large');
    await app.page.click('button');
    const panel = await openPanel();
    await panel.page.evaluateOnNewDocument(() => {
      window.said = new Set();
      new MutationObserver(() => {
        document.querySelector('#tab-findings[aria-selected=false]')?.click();
        const title = document.querySelector('[aria-labelledby=tab-findings] h2');
        if (title) window.said.add(title.textContent);
      }).observe(document, { childList: true, characterData: true, subtree: true });
    });
    await panel.page.reload();
    await panel.reads(MESSAGES).toContain('picked was changed in place');
    const said = await panel.page.evaluate(() => [...window.said]);
    expect(said).toContain('Checking the recording…');
    expect(said.join()).not.toContain('No problems');
  });

  it('marks a recorded value that was changed in place, until it is written', async () => {
    const [app, panel] = [await openApp('raw'), await openPanel()];
    await panel.sees(SIGNALS).toContain('tags []');
    await app.page.click('#push');
    await panel.sees(SIGNALS).toContain('tags before a mutation []');
    await app.page.click('#assign');
    await panel.sees(SIGNALS).toContain('tags [1, 2]');
  });

  it('names a problem as it happens, with its fix, lines and events, all as text', async () => {
    const { app, panel } = await open('Findings');
    await panel.sees('.tab-content .empty h2').toEqual(['No problems found']);
    expect(await panel.texts('.findings-badge')).toEqual([]);
    await app.page.click('#miss');
    await panel
      .reads(MESSAGES)
      .toMatch(/line 12 read draft in the callback of a promise.*<img src=x/);
    await panel.sees('.findings-badge.severity-warning').toEqual(['1']);
    await panel.reads('.finding-fix').toContain('Read draft in the run itself');
    await panel.reads('.finding-place').toMatch(/^read late App.svelte:13 .*saved = draft/);
    await panel
      .reads('.finding-evidence .row')
      .toMatch(/run \$effect.*\nread draft.*\nwrite draft/);
    expect(await panel.page.evaluate(() => window.hit)).toBeUndefined();
  });

  it('goes to the moment in the timeline and the graph, and back from the inspector', async () => {
    const { app, panel } = await open('Findings');
    await app.page.click('#miss');
    await app.page.click('#warn');
    await panel.click('.finding-details .button', 'timeline');
    await panel.reads(`${TIMELINE}[aria-selected=true]`).toMatch(/^write draft/);
    await panel.sees('.inspector h2').toEqual([expect.stringMatching(/^\$effect/)]);
    await panel.click('[data-section=Findings] .finding-head', 'read draft');
    await panel.click('.finding-details .button', 'graph');
    await panel.reads(`${SIGNALS}[aria-selected=true]`).toContain('$effect');
  });

  it('gives one round of a loop that ran a thousand times, and still answers', async () => {
    const { app, panel } = await open('Findings');
    await app.page.click('#loop');
    await panel.reads(MESSAGES).toMatch(/line 15 writes trail.length.*before Svelte threw/);
    await panel.sees('.findings-badge.severity-error').toEqual(['1']);
    await panel.sees('.finding-evidence .verb').toEqual(['run', 'write', 'Svelte error', 'error']);
    await panel.sees('.bar .chip').toEqual(['1 error', 'Leaks']);
    await panel.page.locator('.search').fill('no such finding');
    await panel.sees('.tab-content .empty h2').toEqual(['No finding matches']);
  });

  it('hides what lies wholly in a library until it is asked for', async () => {
    const { app, panel } = await open('Findings');
    await app.page.click('#spin');
    await panel.sees('.bar .link').toEqual(['Show 1 in libraries']);
    // The error that came of the loop is the app's to know of.
    await panel.sees(MESSAGES).toEqual([expect.stringContaining('effect_update_depth_exceeded')]);
    await panel.click('.bar .link');
    await panel.reads(MESSAGES).toContain('writes turns');
  });
});

it("the timeline has Svelte's warnings and errors, each at its moment", async () => {
  const { app, panel } = await open('Timeline');
  await app.page.click('#warn');
  await app.page.click('#loop');
  await panel.sees(`${TIMELINE} .tag`).toEqual(expect.arrayContaining(['1 warning', 'threw']));
  await panel.page.select('[aria-label="Kind of event"]', 'Errors');
  await panel
    .reads(TIMELINE)
    .toMatch(
      /Svelte warning state_proxy_equality_mismatch ===[^]*Svelte error effect_update_depth/,
    );
});
