// Storybook runs Vite in middleware mode, and shows each story in a frame.
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { launchChromium } from '../support/chromium.js';
import { watchConsole } from '../support/dev-server.js';
import { lastCauses } from '../support/inspect-trace.js';
import { projectOn } from '../support/stacks.js';
import {
  COUNTER,
  documented,
  node22,
  openPanel,
  runescopeIn,
  start,
  traceOf,
  why,
} from './host.js';

const FILES = {
  'vite.config.js': documented('vite.config.js'),
  'svelte.config.js': `import { vitePreprocess } from '@sveltejs/vite-plugin-svelte';
    export default { preprocess: vitePreprocess({ script: true }) };`,
  '.storybook/main.js': `export default {
      framework: '@storybook/svelte-vite',
      stories: ['../src/*.stories.*'],
      core: { disableTelemetry: true, disableWhatsNewNotifications: true },
    };`,
  'src/Counter.svelte': COUNTER,
  'src/Counter.stories.js': `import Counter from './Counter.svelte';
    export default { title: 'Counter', component: Counter };
    export const Twos = { args: { step: 2 } };
    export const Tens = { args: { step: 10 } };`,
  'src/Lamp.stories.svelte': `<script module lang="ts">
      import { defineMeta } from '@storybook/svelte';
      const { Story } = defineMeta({ title: 'Lamp' });
    </script>
    <script lang="ts">
      let isOn: boolean = $state(false);
    </script>
    <Story name="Switch" asChild>
      <button id="switch" onclick={() => (isOn = !isOn)}>{isOn}</button>
    </Story>
    <Story name="Pull cord" asChild parameters={{ layout: 'centered' }}>
      <button id="cord" onclick={() => (isOn = !isOn)}>{String(isOn)}</button>
    </Story>`,
};

describe.skipIf(!node22)('Storybook', () => {
  let project, server, browser, page, preview, messages;
  beforeAll(async () => {
    project = projectOn('storybook', undefined, FILES);
    const command = ['../node_modules/storybook/dist/bin/dispatcher.js', 'dev'];
    const flags = ['--host', '127.0.0.1', '--ci', '--no-version-updates'];
    server = await start(project.root, [...command, ...flags], /Local:\s+(http\S+)\s/);
    browser = await launchChromium();
    page = await browser.newPage();
    page.setDefaultTimeout(120_000);
    await page.setViewport({ width: 1280, height: 900 });
    messages = watchConsole(page);
    await page.goto(`${server.url}?path=/story/counter--twos`);
    preview = await page.waitForFrame((frame) => frame.url().includes('/iframe.html'));
    await preview.waitForSelector('#more');
  }, 300_000);
  afterAll(async () => {
    await browser?.close();
    await server?.close();
    project?.remove();
  });

  const choose = (name) => page.locator(`nav ::-p-text(${name})`).click();
  const shows = (text) =>
    preview.waitForFunction(
      (wanted) => document.querySelector('#more')?.textContent === wanted,
      {},
      text,
    );

  test('a click in a story is recorded', async () => {
    await preview.locator('#more').click();
    expect(await why(project.root, preview, 'total')).toContain(
      'count 0 → 1 at src/Counter.svelte:7:34, by click on button "0"',
    );
  });

  test("a changed arg is the cause of a run, by a message from Storybook's controls", async () => {
    await page.locator('input[name=step]').click();
    await page.keyboard.press('ArrowUp');
    await shows('3');
    expect(await why(project.root, preview, 'total')).toMatch(
      /Run 3 .*message on Window\n[^]*\.step 2 → 3 at node_modules\/@storybook\/svelte\//,
    );
  });

  test('another story has its own instance, in the same recording', async () => {
    await choose('Tens');
    await shows('0');
    await preview.locator('#more').click();
    await shows('10');
    const trace = await traceOf(preview);
    const totals = [...trace.nodes.values()].filter(({ name }) => name === 'total');
    expect(totals.map(({ runs }) => runs.length)).toEqual([3, 2]);
    expect(lastCauses(trace, 'total')).toEqual(['count 0 → 1 at src/Counter.svelte:7']);
  });

  test('stories in a preprocessed Svelte file have their own names and lines', async () => {
    await choose('Lamp');
    await choose('Switch');
    await preview.locator('#switch').click();
    expect(await why(project.root, preview, '{isOn}')).toContain(
      'isOn false → true at src/Lamp.stories.svelte:9:43, by click on button "false"',
    );
    await choose('Pull cord');
    await preview.locator('#cord').click();
    expect(await why(project.root, preview, '{String(isOn)}')).toMatch(
      /Lamp.stories.svelte:12:56[^]*isOn false → true at src\/Lamp.stories.svelte:12:41,/,
    );
    expect(await runescopeIn(project.root, 'report', 'page.runetrace')).toContain('No findings.');
    expect(messages.filter((text) => /runescope|uncaught/i.test(text))).toEqual([]);
  });

  test("the panel is on Storybook's port, and attaches to the preview", async () => {
    const panel = await openPanel(browser, `${server.url}__runescope/`);
    await panel.reads('body').toContain('isOn');
  });
});
