// A cold start and a hot update of an app of 300 components, with and without the plugin.
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { openApp, repository, scratchFolder, serveApps } from '../tests/support/dev-server.js';
import { median, medianRatio, ms, table, times } from './figures.js';

const COMPONENTS = 300;

const component = (i) => `<script>
  let { start = 0 } = $props();
  let count = $state(${i});
  let items = $state([{ id: 1, label: 'one' }, { id: 2, label: 'two' }]);
  const total = $derived(start + count + items.length);
  $effect(() => {
    if (total > 1e6) items.pop();
  });
  function add() {
    items.push({ id: count++, label: 'more' });
  }
</script>

<section class:large={total > 10}>
  <h2 id="c${i}">first</h2>
  <button onclick={add}>Add to {total}</button>
  {#if items.length > 0}
    <ul>{#each items as item (item.id)}<li title={item.label}>{item.label}</li>{/each}</ul>
  {:else}
    <p>Nothing yet</p>
  {/if}
</section>
`;

function writeApp(folder) {
  const names = Array.from({ length: COMPONENTS }, (_, i) => `C${i}`);
  names.forEach((name, i) => writeFileSync(join(folder, `${name}.svelte`), component(i)));
  const imports = names.map((name) => `import ${name} from './${name}.svelte';`).join('\n');
  const tags = names.map((name) => `<${name} />`).join('');
  writeFileSync(join(folder, 'App.svelte'), `<script>${imports}</script>${tags}`);
}

export async function devServer(browser, { long }) {
  const rounds = long ? 9 : 3;
  const folder = scratchFolder();
  const samples = [[], []];
  for (let round = -1; round < rounds; round++) {
    for (const [side, options] of [false, {}].entries()) {
      writeApp(folder);
      const cache = scratchFolder();
      const config = { options, cacheDir: join(cache, 'node_modules', '.vite') };
      const sample = await measure(browser, folder, config);
      const { start: restart } = await measure(browser, folder, config, 0);
      rmSync(cache, { recursive: true });
      if (round >= 0) samples[side].push({ ...sample, restart });
    }
  }
  rmSync(folder, { recursive: true });
  const row = (name, key) => {
    const [plain, recorded] = samples.map((side) => side.map((sample) => sample[key]));
    return [name, ms(median(plain)), ms(median(recorded)), times(medianRatio(recorded, plain))];
  };
  table(
    `Dev server, ${COMPONENTS} components`,
    ['', 'plain', 'recording', 'Ratio'],
    [
      row('Cold start to mounted page', 'start'),
      row('The same, with the cache of the last start', 'restart'),
      row('Hot update to changed page', 'update'),
    ],
  );
}

async function measure(browser, folder, config, edits = 9) {
  const context = await browser.createBrowserContext();
  const begun = performance.now();
  const served = await serveApps(relative(repository, folder), config);
  const { page } = await openApp(context, served.url);
  const start = performance.now() - begun;

  const updates = [];
  for (let i = 0; i < edits; i++) {
    const file = join(folder, `C${i}.svelte`);
    writeFileSync(file, readFileSync(file, 'utf8').replace('first', 'second'));
    const changed = performance.now();
    served.server.watcher.emit('change', file);
    const hasChanged = (i) => document.getElementById(`c${i}`)?.textContent === 'second';
    await page.waitForFunction(hasChanged, { polling: 'mutation' }, i);
    updates.push(performance.now() - changed);
  }
  await context.close();
  await served.close();
  return { start, update: median(updates) };
}
