// Small projects that a test writes for itself.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';
import { scratchFolder, serveApps } from './dev-server.js';

/** Each content is a text, or an object to write as JSON. */
export function writeFiles(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    const text = typeof content === 'string' ? content : JSON.stringify(content);
    writeFileSync(join(folder, name), text);
  }
}

/** A folder of these files, until the test ends. */
export function project(files) {
  const folder = scratchFolder();
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  writeFiles(folder, files);
  return folder;
}

/** As `serveApps`, until the test ends. */
export async function serve(root, options) {
  const server = await serveApps(root, options);
  onTestFinished(() => server.close());
  return server;
}

/** The files of a small library of a component and a class, in the folder `at`. */
export const tallyLibrary = (at) => ({
  [`${at}/package.json`]: {
    name: 'tally',
    version: '1.0.0',
    type: 'module',
    exports: { '.': { svelte: './index.js' } },
    peerDependencies: { svelte: '5' },
  },
  [`${at}/index.js`]: `export * from './tally.svelte.js';
    export { default as Badge } from './Badge.svelte';`,
  [`${at}/tally.svelte.js`]: `export class Tally {
      count = $state(0);
      add() { this.count++; }
    }`,
  [`${at}/Badge.svelte`]: '<script>let { n } = $props();</script>\n<b>{n}</b>',
});

export const TALLY_APP = `<script>
  import { Badge, Tally } from 'tally';
  const tally = new Tally();
  </script><button onclick={() => tally.add()}><Badge n={tally.count} /></button>`;
