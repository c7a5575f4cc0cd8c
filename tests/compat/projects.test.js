// One project with much that is unusual in it. Each of its folders is an app.
import { rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { vitePreprocess } from '@sveltejs/vite-plugin-svelte';
import MagicString from 'magic-string';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { actorText } from '../../shared/analysis/wording.ts';
import { isLibrary } from '../../shared/model/libraries.ts';
import { locationOf, locationText, nameOf } from '../../shared/model/names.ts';
import { launchChromium } from '../support/chromium.js';
import { openApp, scratchFolder, serveApps } from '../support/dev-server.js';
import { causeLines, lastCauses, nodeOf } from '../support/inspect-trace.js';
import { TALLY_APP, tallyLibrary, writeFiles } from '../support/projects.js';
import { codeAtBreakpoint } from '../support/source-maps.js';

const COUNTER = `<script>
  let count = $state(0);
  function add() {
    count += 1;
  }
</script>
<button onclick={add}>{count}</button>`;

const FILES = {
  'package.json': { type: 'module', dependencies: { tally: 'workspace:*' } },
  'node_modules/.keep': '',
  ...tallyLibrary('../packages/tally'),
  'siblings/App.svelte': `<script>
  const [mark, tint] = [() => {}, () => {}];
  let count = $state(0);
</script>
<button use:mark use:tint onclick={() => count++}>
<i use:mark></i></button>
<svelte:boundary>{count}{#snippet failed()}!{/snippet}</svelte:boundary>
<svelte:boundary onerror={(error) => console.log(error)}>{count}</svelte:boundary>
<svelte:boundary>{count}</svelte:boundary>
{#await { size: 1 } then { size }}{size}{/await}`,
  'linked/App.svelte': TALLY_APP,
  'typescript/App.svelte': `<script lang="ts">
  import Label from './Label.svelte';
  interface Gone {
    from: 'the output';
  }
  enum Step { One = 1 }
  let count: number = $state(Step.One - 1);
</script>
<button onclick={() => (count += 1)}><Label {count} /></button>`,
  'typescript/Label.svelte': `<script lang="ts">
  type Props = {
    count: number;
  };
  let { count }: Props = $props();
</script>
{#if count > 0}
  <b>{count}</b>
{/if}`,
  'markup/App.svelte': `<!-- banner -->\n${COUNTER}`,
  'crlf/App.svelte': `\uFEFF${COUNTER.replaceAll('\n', '\r\n')}`,
  'names/App.svelte': `<script>import Zähler from './größe (neu)/Zähler 数.svelte';</script><Zähler />`,
  'names/größe (neu)/Zähler 数.svelte': `<script>
  /* 😀 */ let größe = $state({ 数: 0 });
</script>
<button onclick={() => größe.数++}>{größe.数}</button>`,
  'element/App.svelte': `<script>
  import './Tick.svelte';
  let start = $state(0);
</script>
<button onclick={() => start++}>more</button><my-tick {start}></my-tick>`,
  'element/Tick.svelte': `<svelte:options customElement="my-tick" />
<script>
  let { start } = $props();
  let ticks = $state(0);
  const sum = $derived(Number(start) + ticks);
</script>
<b onclick={() => ticks++}>{sum}</b>`,
  'maps/Counter.svelte': COUNTER,
  'maps/plain.ts': `type Box = { n: number };\n\nexport function add(box: Box) {\n  box.n += 41;\n}`,
};

/** Makes the markup longer, above the script. */
const banner = {
  markup({ content, filename }) {
    const text = new MagicString(content).replace('<!-- banner -->', '<h1>\nA\nbanner\n</h1>');
    if (!text.hasChanged()) return undefined;
    return { code: text.toString(), map: text.generateMap({ source: filename, hires: true }) };
  },
};

let browser, workspace, server;

beforeAll(async () => {
  browser = await launchChromium();
  workspace = scratchFolder();
  // The folder's name is that of Svelte's own package.
  const root = join(workspace, 'my apps é', 'svelte', 'src');
  writeFiles(root, FILES);
  symlinkSync(join(root, '../packages/tally'), join(root, 'node_modules/tally'), 'junction');
  server = await serveApps(root, {
    preprocess: [banner, vitePreprocess({ script: true })],
    dynamicCompileOptions: ({ filename }) => ({ customElement: filename.endsWith('Tick.svelte') }),
  });
});

afterAll(async () => {
  await Promise.all([browser.close(), server?.close()]);
  rmSync(workspace, { recursive: true, force: true });
});

async function traceAfter(folder, ...selectors) {
  const app = await openApp(browser, `${server.url}${folder}/`);
  for (const selector of ['button', ...selectors]) await app.page.locator(selector).click();
  expect(app.messages.filter((text) => /^uncaught|runescope/.test(text))).toEqual([]);
  return app.trace().finally(() => app.page.close());
}

const placeOf = (trace, name) => locationText(locationOf(nodeOf(trace, name)));

test('a TypeScript preprocessor leaves positions as they are in the source', async () => {
  const trace = await traceAfter('typescript');
  expect(lastCauses(trace, '{#if count > 0}')).toEqual(['count 0 → 1 at typescript/App.svelte:9']);
  expect(['count', '{#if count > 0}', '{count}'].map((name) => placeOf(trace, name))).toEqual([
    'typescript/App.svelte:7:7',
    'typescript/Label.svelte:7:1',
    'typescript/Label.svelte:8:6',
  ]);
  expect(locationText(nodeOf(trace, 'Label').origin.location)).toBe('typescript/App.svelte:9:38');
});

test.each([
  ['a preprocessor of markup', 'markup', 1],
  ["Windows' line ends and byte order mark", 'crlf', 0],
])('positions hold with %s', async (_, folder, down) => {
  const trace = await traceAfter(folder);
  const file = `${folder}/App.svelte`;
  expect(lastCauses(trace, '{count}')).toEqual([`count 0 → 1 at ${file}:${4 + down}`]);
  expect(placeOf(trace, 'count')).toBe(`${file}:${2 + down}:7`);
  expect(placeOf(trace, '{count}')).toBe(`${file}:${7 + down}:23`);
});

test('siblings of a kind, with no names in them, each have their own place', async () => {
  const nodes = [...(await traceAfter('siblings')).nodes.values()];
  const placed = (role) =>
    nodes
      .filter((node) => node.role === role)
      .map((node) => `${locationOf(node).line}:${locationOf(node).column} ${nameOf(node)}`);
  const each = (role) => [...new Set(placed(role))].sort();
  expect(each('action')).toEqual(['5:18 use:tint', '5:9 use:mark', '6:4 use:mark']);
  expect(each('boundary')).toEqual([7, 8, 9].map((line) => `${line}:1 <svelte:boundary>`));
  expect(each('expression')).toEqual(['10:28 { size }']);
});

test('paths and names may have spaces and any letters', async () => {
  const trace = await traceAfter('names');
  const file = 'names/größe (neu)/Zähler 数.svelte';
  expect(lastCauses(trace, '{größe.数}')).toEqual([`größe.数 0 → 1 at ${file}:4`]);
  expect(placeOf(trace, 'größe')).toBe(`${file}:2:16`);
  expect(nodeOf(trace, 'größe').component.name).toBe('Zähler 数');
});

test("a workspace's linked package is the user's own code", async () => {
  const trace = await traceAfter('linked');
  expect(lastCauses(trace, '{n}')).toEqual([
    'Tally.count 0 → 1 at ../packages/tally/tally.svelte.js:3',
  ]);
  expect(isLibrary(nodeOf(trace, 'Tally.count'))).toBe(false);
});

test('a custom element has its props by name, and its events in a shadow tree', async () => {
  const trace = await traceAfter('element', 'my-tick >>> b');
  expect(nodeOf(trace, 'sum').runs.map(causeLines)).toEqual([
    [],
    ['start 0 → 1 at element/App.svelte:5'],
    ['ticks 0 → 1 at element/Tick.svelte:7'],
  ]);
  expect(actorText(nodeOf(trace, 'ticks').writes[0])).toBe('click on b "1"');
});

test.each([
  ['Counter.svelte', 4, /^[^;]*\$\.set\(count/],
  ['plain.ts', 4, /^[^;]*box\.n \+= 41/],
])('a breakpoint in %s is on the right line', async (file, line, code) => {
  const served = await server.server.environments.client.transformRequest(`/maps/${file}`);
  expect(codeAtBreakpoint(served, file, line)).toMatch(code);
});
