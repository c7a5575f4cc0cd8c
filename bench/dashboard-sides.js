// Copies of examples/dashboard that differ only in how they are served, each in its own dev server.
import { writeFileSync } from 'node:fs';
import { openDashboard, VIEWPORT } from '../examples/dashboard/ordinary-use.js';
import { launchPlaywright } from '../tests/dashboard/set-up.js';
import { projectOn } from '../tests/support/stacks.js';
import { startVite } from '../tests/support/vite-process.js';
import { attachPanel, drained } from './overhead.js';

const TRACING = 'svelte/internal/flags/tracing';

const config = (plugin, more = '') => `
  import { sveltekit } from '@sveltejs/kit/vite';
  import tailwindcss from '@tailwindcss/vite';
  import { runescope } from 'runescope/vite';
  export default { plugins: [tailwindcss(), sveltekit(), ${plugin}], ${more} };`;

const FILES = {
  plain: { 'vite.config.ts': config('') },
  paused: { 'vite.config.ts': config('runescope({ paused: true })') },
  recording: {},
  'with a panel': {},
  recordAll: { 'vite.config.ts': config('runescope({ recordAll: true })') },
  "Svelte's tracing": {
    'vite.config.ts': config('', `optimizeDeps: { include: ['${TRACING}'] }`),
    'src/hooks.client.js': `import '${TRACING}';`,
  },
};

/** Calls `measure` with a browser, and a function that opens a path on every side. */
export async function withDashboards({ sides, profile }, measure) {
  const names = sides ?? ['plain', 'recording', "Svelte's tracing"];
  const projects = names.map((name) => projectOn('dashboard', 'examples/dashboard', FILES[name]));
  const browser = await launchPlaywright();
  const servers = [];
  const open = async (path, work) => {
    const pages = [];
    for (const [i, name] of names.entries())
      pages.push(await openSide(browser, name, servers[i].url, path));
    const profiled = profile && pages.at(-1).devtools;
    await profiled?.send('Profiler.enable');
    const result = await work(pages, () => profiled?.send('Profiler.start'));
    if (profiled)
      writeFileSync(profile, JSON.stringify((await profiled.send('Profiler.stop')).profile));
    for (const side of pages) await side.close();
    return result;
  };
  try {
    for (const { root } of projects) servers.push(await startVite(root));
    await measure({ browser, names, open });
  } finally {
    await browser.close();
    for (const server of servers) await server.close();
    for (const project of projects) project.remove();
  }
}

async function openSide(browser, name, url, path) {
  const page = await browser.newPage({ viewport: VIEWPORT });
  const devtools = await page.context().newCDPSession(page);
  await devtools.send('Performance.enable', { timeDomain: 'threadTicks' });
  await openDashboard(page, url + path);
  const panel = name === 'with a panel' ? attachPanel(url) : undefined;
  await drained(page);
  return { name, page, devtools, close: () => (panel?.close(), page.close()) };
}
