// What the tests of each host do alike: run its command line, and look at a page as a user would.
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { join } from 'node:path';
import { promisify, stripVTControlCharacters } from 'node:util';
import { expect, onTestFinished } from 'vitest';
import { readTrace } from '../../shared/model/read-trace.ts';
import { drive } from '../panel/driver.js';
import { examplesOf } from '../support/doc-examples.js';
import { findNode22 } from '../support/node-22.js';
import { shellEnv } from '../support/vite-process.js';

export const node22 = findNode22();
if (!node22)
  console.warn('Some hosts are not run: use Node 22.22 or newer, or install micromamba.');

/** No tool may report to its makers, or ask for a newer release. */
const OFFLINE = {
  ASTRO_DISABLE_UPDATE_CHECK: 'true',
  ASTRO_TELEMETRY_DISABLED: '1',
  STORYBOOK_DISABLE_TELEMETRY: '1',
  npm_config_update_notifier: 'false',
  pnpm_config_update_notifier: 'false',
};
const optionsIn = (cwd) => ({ cwd, env: { ...shellEnv(), ...OFFLINE }, maxBuffer: 2 ** 26 });

export const COUNTER = `<script>
  let { step = 2 } = $props();
  let count = $state(0);
  const total = $derived(count * step);
</script>

<button id="more" onclick={() => count++}>{total}</button>`;

/** The example in the docs whose first line names this file. */
export function documented(file) {
  const code = examplesOf('hosts.md', 'js').find((text) => text.startsWith(`// ${file}\n`));
  if (!code) throw new Error(`docs/hosts.md has no ${file}`);
  return code;
}

/** Resolves to what a command printed. If it fails, the error has that. */
export async function run(cwd, command, ...args) {
  const { stdout, stderr } = await promisify(execFile)(command, args, optionsIn(cwd)).catch(
    (error) => {
      throw new Error(`${error.message}\n${error.stdout}`, { cause: error });
    },
  );
  return stripVTControlCharacters(stdout + stderr);
}

/** Starts a server, and resolves when it has printed its address, which `ready` captures. */
export async function start(cwd, args, ready) {
  const child = spawn(node22, args, optionsIn(cwd));
  const exited = once(child, 'exit');
  let output = '';
  const log = () => stripVTControlCharacters(output);
  const url = await new Promise((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream.on('data', (data) => {
        output += data;
        const [, found] = ready.exec(log()) ?? [];
        if (found) resolve(found.replace(/\/?$/, '/'));
      });
    }
    exited.then(() => reject(new Error(`The server ended:\n${log()}`)), reject);
  });
  return { url, log, close: () => (child.kill(), exited) };
}

const textOf = (frame) => frame.evaluate(() => window.__runescope.exportTrace());
export const traceOf = async (frame) => readTrace(await textOf(frame));

/** Runs the command line that the project has installed. */
export const runescopeIn = (root, ...args) =>
  run(root, node22, join(root, 'node_modules/runescope/dist/standalone/cli/bin.js'), ...args);

/** What `runescope why` says of the recording in a page or a frame. */
export async function why(root, frame, name) {
  fs.writeFileSync(join(root, 'page.runetrace'), await textOf(frame));
  return runescopeIn(root, 'why', 'page.runetrace', name);
}

/** The panel in a window of its own, once it has attached to a page. It closes with the test. */
export async function openPanel(browser, url) {
  const context = await browser.createBrowserContext();
  onTestFinished(() => context.close());
  const page = await context.newPage();
  await page.setViewport({ width: 1280, height: 760 });
  expect((await page.goto(url)).status()).toBe(200);
  const panel = drive(page);
  await panel.reads('.time-bar').toContain('Live');
  return panel;
}

/** The files of a build that have anything of Runescope's in them. */
export function filesWithRunescope(folder) {
  const files = fs.readdirSync(folder, { recursive: true }).map((name) => join(folder, name));
  expect(files.filter((file) => file.endsWith('.js'))).not.toEqual([]);
  return files.filter(
    (file) => fs.statSync(file).isFile() && /runescope/i.test(fs.readFileSync(file, 'utf8')),
  );
}
