// One app that uses a package, recorded as usual and with `recordAll`, so that answers can be compared.
import { rmSync } from 'node:fs';
import { openApp, scratchFolder, serveApps } from '../support/dev-server.js';
import { writeFiles } from '../support/projects.js';
import { sharedBrowser } from '../support/shared.js';

/** The text of the usual trace and of the full one. Each action is one of `window.act`. */
export async function recordBothModes(files, actions) {
  const root = scratchFolder();
  try {
    writeFiles(root, files);
    return [await record(root, {}, actions), await record(root, { recordAll: true }, actions)];
  } finally {
    rmSync(root, { recursive: true, force: true });
  }
}

async function record(root, options, actions) {
  const server = await serveApps(root, { options });
  const context = await (await sharedBrowser()).createBrowserContext();
  try {
    const app = await openApp(context, server.url);
    for (const name of actions) {
      await app.page.evaluate(
        (action) => new Promise((done) => setTimeout(() => done(void window.act[action]()))),
        name,
      );
    }
    return await app.text();
  } finally {
    await context.close();
    await server.close();
  }
}

export const untimed = (answer) =>
  JSON.stringify(answer, (key, value) =>
    /^(events?|start|script|.*milliseconds)$/i.test(key) ? undefined : value,
  ).replace(/[\d.]+ [mµ]?s\b/g, '');
