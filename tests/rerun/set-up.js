// An app that a test can edit, a recording of someone using it, and the command that repeats that.
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { findBrowser } from '../support/browsers.js';
import { runescope } from '../support/command-line.js';
import { scratchFolder, serveApps } from '../support/dev-server.js';
import { writeFiles } from '../support/projects.js';
import { sharedBrowser } from '../support/shared.js';

/** `answer` is the app's own server: a middleware for `/api`. */
export async function startApp(files, answer = (_, response) => response.end('{}')) {
  const root = scratchFolder();
  writeFiles(root, files);
  const api = {
    name: 'api',
    configureServer: ({ middlewares }) => void middlewares.use('/api', answer),
  };
  const served = await serveApps(root, { extraPlugins: [api] });
  let count = 0;
  return {
    root,
    url: served.url,
    server: served.server,

    /** Returns a function that undoes it. */
    edit(name, from, to) {
      const file = join(root, name);
      const before = readFileSync(file, 'utf8');
      if (!before.includes(from)) throw new Error(`${name} does not have ${from}`);
      const write = (text) => {
        writeFileSync(file, text);
        served.server.moduleGraph.invalidateAll();
      };
      write(before.replace(from, to));
      return () => write(before);
    },

    /** Resolves to the path of the trace. */
    async record(path, use, kept) {
      const context = await (await sharedBrowser()).createBrowserContext();
      try {
        const page = await context.newPage();
        await page.goto(served.url + path);
        await page.waitForFunction(() => window.app);
        await use(page);
        const file = join(root, `${++count}.runetrace`);
        writeFileSync(file, await page.evaluate((it) => window.__runescope.exportTrace(it), kept));
        return file;
      } finally {
        await context.close();
      }
    },

    /** The headless shell stands in for Chrome, as it starts much faster. */
    async rerun(trace, args = [], { browser = 'chrome-headless-shell', env } = {}) {
      const name = browser === 'firefox' ? 'firefox' : 'chrome';
      const path = { [`RUNESCOPE_${name.toUpperCase()}`]: await findBrowser(browser) };
      const command = ['rerun', trace, '--url', served.url, '--browser', name, ...args];
      return runescope(command, { cwd: root, env: { ...path, ...env } });
    },

    async close() {
      await served.close();
      rmSync(root, { recursive: true, force: true });
    },
  };
}

export const shows = (page, text) =>
  page.waitForFunction((wanted) => document.body.innerText.includes(wanted), {}, text);

/** The last value of a piece of state in a trace file. */
export async function lastValue(trace, name) {
  const { nodes } = (await runescope(['graph', trace, '--json'])).json();
  return nodes.find((node) => node.name === name && node.kind === 'state').value;
}
