import { afterAll, beforeAll, test } from 'vitest';
import { launchChromium } from '../support/chromium.js';
import { openApp, serveApps } from '../support/dev-server.js';
import { proveExactGraph } from '../support/exact-graph.js';

let browser, servers, recorded, plain;

beforeAll(async () => {
  browser = await launchChromium();
  const root = 'tests/fixtures/random-graph';
  servers = [await serveApps(root), await serveApps(root, { options: false })];
  recorded = (await openApp(browser, servers[0].url)).page;
  plain = (await openApp(browser, servers[1].url)).page;
});

afterAll(() => Promise.all([browser, ...servers].map((open) => open.close())));

test('on random graphs, edges and causes are those of Svelte, and the app runs the same', () =>
  proveExactGraph({ recorded, plain, numRuns: 150 }));

test('the graph is right again after a pause', () =>
  proveExactGraph({ recorded, plain, numRuns: 60, pause: true }));
