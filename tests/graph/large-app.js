import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { scratchFolder } from '../support/dev-server.js';

const lines = (count, line) => Array.from({ length: count }, (_, i) => line(i)).join('\n');

const FILES = {
  'node_modules/parts/Meter.svelte': `<script>
    let { value, children } = $props();
    const share = $derived(value / 10);
  </script>
  <i>{share}</i>{@render children?.(() => share)}`,
  'node_modules/parts/Toggle.svelte': `<script>
    let { children } = $props();
    let isOn = $state(false);
  </script>
  <button id="toggle" onclick={() => (isOn = !isOn)}>toggle</button>{@render children(() => isOn)}`,
  'node_modules/parts/index.js': `export { default as Meter } from './Meter.svelte';`,
  'Dot.svelte': `<script>let { id } = $props();</script><b>{id}</b>`,
  'Row.svelte': `<script>
    import Dot from './Dot.svelte';
    let { row } = $props();
    const mark = $derived(row.done ? 'x' : '-');
  </script>
  <p>{mark}<Dot id={row.id} /></p>`,
  'Wide.svelte': `<script>let { fan } = $props();</script>
  ${lines(70, (i) => `{#if true}{fan + ${i}}{/if}`)}`,
  'App.svelte': `<script>
    import * as Parts from './node_modules/parts/index.js';
    import Toggle from './node_modules/parts/Toggle.svelte';
    import Row from './Row.svelte';
    import Wide from './Wide.svelte';

    let saving = $state(false);
    let rows = $state([1, 2, 3].map((id) => ({ id, done: false })));
    let limit = $state(100);
    let level = $state(1);
    let echo = $state(0);
    let fan = $state(0);
    let link0 = $state(0);
    const total = $derived(rows.length);
    const isFull = $derived(total > limit);
    ${lines(12, (i) => `const link${i + 1} = $derived(link${i} + 1);`)}
    $effect(() => {
      echo = level;
    });

    async function add() {
      saving = true;
      await new Promise((resolve) => setTimeout(resolve));
      rows.push({ id: total + 1, done: false }, { id: total + 2, done: false });
      saving = false;
    }
  </script>
  <button id="add" disabled={saving} onclick={add}>add</button>
  <button id="done" onclick={() => (rows[1].done = true)}>done</button>
  <button id="level" onclick={() => level++}>level</button>
  <button id="fan" onclick={() => fan++}>fan</button>
  <button id="chain" onclick={() => link0++}>chain</button>
  <button onclick={() => limit++}>limit</button>
  {#if isFull}full{/if}
  {#if true}<span id="total">{total}</span>{/if}
  {#if true}{echo}{/if}
  {#if true}{link12}{/if}
  {#each rows as row (row.id)}<Row {row} />{/each}
  <Parts.Meter value={level}>{#snippet children(share)}{share()}{/snippet}</Parts.Meter>
  <Toggle>{#snippet children(isOn)}{isOn()}{/snippet}</Toggle>
  <Wide {fan} />`,
};

/** Writes an app that is too large to be shown whole, with a package. Returns its folder. */
export function writeLargeApp() {
  const folder = scratchFolder();
  for (const [name, text] of Object.entries(FILES)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return folder;
}
