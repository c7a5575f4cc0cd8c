// The plugin coming and going in a project, with Vite run as a user runs it.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { launchChromium } from '../support/chromium.js';
import { openApp } from '../support/dev-server.js';
import { lastCauses } from '../support/inspect-trace.js';
import { tallyLibrary, writeFiles } from '../support/projects.js';
import { projectOn } from '../support/stacks.js';
import { buildWithVite, startVite } from '../support/vite-process.js';

const FILES = {
  'package.json': { type: 'module', dependencies: { svelte: '5', tally: '1.0.0' } },
  'index.html': '<link rel="icon" href="data:,"><script type="module" src="/main.js"></script>',
  'main.js': `import { mount } from 'svelte';
    import App from './App.svelte';
    window.app = { ...mount(App, { target: document.body }), production: import.meta.env.PROD };`,
  'App.svelte': `<script>
    import { Badge, Tally } from 'tally';
    import { bump } from './bump.ts';
    const tally = new Tally();
    </script><button onclick={() => bump(tally)}><Badge n={tally.count} /></button>`,
  'bump.ts': 'type T = {\n  count: number;\n};\nexport const bump = (tally: T) => tally.count++;',
  ...tallyLibrary('node_modules/tally'),
};
const CAUSES = ['Tally.count 0 → 1 at bump.ts:4'];

const configWith = (plugin) => ({
  'vite.config.js': `import { svelte } from '@sveltejs/vite-plugin-svelte';
    import { runescope } from 'runescope/vite';
    export default { plugins: [svelte(), ${plugin}] };`,
});

let browser;
beforeAll(async () => void (browser = await launchChromium()));
afterAll(() => browser.close());

describe.each([
  ['Vite 6', 'svelte-5.14'],
  ['Vite 8', 'kit-2'],
])('%s', (_, stack) => {
  function newProject() {
    const { root, remove } = projectOn(stack, undefined, FILES);
    onTestFinished(remove);
    return root;
  }

  /** Starts Vite, clicks once, and stops it again. */
  async function run(root, command) {
    const server = await startVite(root, { command });
    try {
      const app = await openApp(browser, server.url);
      await app.page.click('button');
      const { records, production } = await app.page.evaluate(() => ({
        records: '__runescope' in window,
        production: window.app.production,
      }));
      const causes = records ? lastCauses(await app.trace(), '{n}') : 'not recorded';
      await app.page.close();
      return { causes, production, messages: app.messages };
    } finally {
      await server.close();
    }
  }

  test('adding, upgrading and removing the plugin need no cache cleared', async () => {
    const root = newProject();
    const causesWith = async (plugin) => {
      writeFiles(root, configWith(plugin));
      return (await run(root)).causes;
    };
    expect(await causesWith('')).toBe('not recorded');
    expect(await causesWith('runescope()')).toEqual(CAUSES);
    // A release, of the same number, that names things in another way.
    const table = join(root, 'node_modules/runescope/dist/instrument/sites/site-table.js');
    const code = readFileSync(table, 'utf8');
    writeFileSync(
      table,
      code.replace(/add\(\{.*name.*\}\) \{/, "$& name = name.replace('Tally', 'New');"),
    );
    expect(await causesWith('runescope()')).toEqual([CAUSES[0].replace('Tally', 'New')]);
    expect(await causesWith('')).toBe('not recorded');
  }, 240_000);

  test('an instrumented build records, warns in its log, and is for production otherwise', async () => {
    const root = newProject();
    writeFiles(root, configWith('runescope({ includeInBuild: true })'));
    expect(await buildWithVite(root)).toMatch(/THIS BUILD IS INSTRUMENTED[^]*do not deploy/);
    expect(await run(root, 'preview')).toEqual({ causes: CAUSES, production: true, messages: [] });
  });
});
