import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { svelte } from '@sveltejs/vite-plugin-svelte';
import { runescope } from 'runescope/vite';
import { compile } from 'svelte-4/compiler';
import { build } from 'vite';
import { expect, onTestFinished, test, vi } from 'vitest';
import { repository, serveApps } from '../support/dev-server.js';
import { press, SITE, valueOf } from './session.js';

/** Each reason for an empty panel, and what the panel then says. */
export function nothingToShow(session) {
  const textOn = async (address) => (await session.inspect(await session.open(address))).text;

  /** Builds a script into a page that the dev server serves as it is, and gives its address. */
  async function publish(name, entry, config) {
    vi.stubEnv('NODE_ENV', 'production');
    const lib = { entry, formats: ['iife'], name };
    const [{ output }] = await build({
      root: session.folder,
      configFile: false,
      logLevel: 'error',
      build: { write: false, lib },
      ...config,
    }).finally(() => vi.unstubAllEnvs());
    writeFileSync(join(session.folder, `${name}.html`), `<body><script>${output[0].code}</script>`);
    return `${name}.html`;
  }

  async function serveAnother(folder, options) {
    const server = await serveApps(relative(repository, folder), {
      appType: 'mpa',
      logLevel: 'silent',
      ...options,
    });
    onTestFinished(() => server.close());
    return server.url;
  }

  test('no Svelte, also after a page that had it', async () => {
    const page = await session.open('plain.html');
    const panel = await session.inspect(page);
    await expect.poll(panel.text).toContain('There is no Svelte on this page');
    await page.goto(session.url);
    await press(page);
    await panel.expectGraphOf(page);
    await page.goto(`${session.url}plain.html`);
    await expect.poll(panel.text).toContain('There is no Svelte on this page');
    await panel.evaluate(() => document.querySelector('.empty .link').click());
    await expect.poll(panel.text).toMatch(/count\s+0 → 1/);
    // A short panel says so in a chip's label.
    expect(await panel.evaluate(() => document.body.innerHTML)).toContain('not a live page');
  });

  test('Svelte without the plugin, with the lines to add', async () => {
    const text = await textOn(await serveAnother(session.folder, { options: false }));
    await expect.poll(text).toContain('lacks the Runescope plugin');
    expect(await text()).toContain("import { runescope } from 'runescope/vite';");
  });

  test('a production build', async () => {
    const plugins = [svelte({ configFile: false }), runescope()];
    const text = await textOn(await publish('production', 'app.js', { plugins }));
    await expect.poll(text).toContain('This is a production build');
  });

  test('Svelte 4', async () => {
    const { js } = compile('<p>Four</p>', { name: 'Four', sveltePath: 'svelte-4', dev: true });
    writeFileSync(
      join(session.folder, 'four.js'),
      `${js.code}\nnew Four({ target: document.body });`,
    );
    await expect
      .poll(await textOn(await publish('four', 'four.js')))
      .toContain('Svelte 4 or older');
  });

  test('a Svelte that lacks a seam, with its version and the seam', async () => {
    const folder = join(session.folder, 'unsupported');
    const copy = join(folder, 'node_modules/svelte');
    cpSync(join(repository, 'tests/fixtures/connection'), folder, { recursive: true });
    mkdirSync(copy, { recursive: true });
    cpSync(join(repository, 'node_modules/svelte'), copy, { recursive: true });
    const runtime = join(copy, 'src/internal/client/runtime.js');
    const renamed = 'export const update_reaction = renamed;\nfunction renamed(';
    writeFileSync(
      runtime,
      readFileSync(runtime, 'utf8').replace('export function update_reaction(', renamed),
    );
    const text = await textOn(await serveAnother(folder));
    await expect.poll(text).toContain('update_reaction');
    expect(await text()).toContain(JSON.parse(readFileSync(join(copy, 'package.json'))).version);
  });

  test('a plugin that is newer than the extension', async () => {
    await expect
      .poll(await textOn('first-release.html?protocol=1000'))
      .toContain('newer Runescope plugin');
  });

  test('a plugin of the first release is no such reason, and stays live', async () => {
    const page = await session.open('first-release.html?protocol=1');
    const panel = await session.inspect(page);
    await expect.poll(panel.text).toContain('shout');
    // More heartbeats than it takes to find a page silent.
    await page.evaluate(async () => {
      for (let beat = 0; beat < 5; beat++) {
        await new Promise((heard) =>
          document.addEventListener('runescope:to-page', heard, { once: true }),
        );
      }
    });
    expect(await panel.label()).toBe('Live');
  });

  test('no permission for the site, until the user allows it', async () => {
    const page = await session.open(session.url.replace('127.0.0.1', SITE));
    await press(page);
    const panel = await session.inspect(page);
    await expect.poll(panel.text).toContain('no permission for this site');
    expect(await panel.text()).toContain(`Allow on ${SITE}`);

    await session.allowSite(page, panel);
    expect(valueOf(await panel.expectGraphOf(page), 'count')).toBe(1);
    await page.reload();
    await press(page);
    await press(page);
    expect(valueOf(await panel.expectGraphOf(page), 'count')).toBe(2);
  });
}
