import { afterAll, beforeAll, expect, test } from 'vitest';
import { causesOf } from '../../shared/analysis/causes.ts';
import { findingsOf, reportJson } from '../../shared/findings/index.ts';
import { graphAt } from '../../shared/model/graph.ts';
import { isLibrary } from '../../shared/model/libraries.ts';
import { locationOf, nameOf } from '../../shared/model/names.ts';
import { launchChromium } from '../support/chromium.js';
import { openApp, serveApps } from '../support/dev-server.js';
import { lineOf, nodeOf } from '../support/inspect-trace.js';
import { projectOn, toolsOf } from '../support/stacks.js';

const LIBRARIES = ['bits-ui', 'runed', '@xyflow/svelte', '@tanstack/svelte-query'];

const click = (selector) => (page) => page.locator(selector).click();
const press = (selector, key) => async (page) => {
  await page.focus(selector);
  await page.keyboard.press(key);
};

/** What the user does, and what the page then shows. */
const STEPS = [
  [() => {}, '3 found: ant,bee,bear'],
  [click('#switch'), 'true one'],
  [click('#tab'), 'true two'],
  [click('#more'), 'two more'],
  [click('#fruit'), 'plum'],
  [click('#pear'), 'more pear'],
  [press('#thumb', 'ArrowRight'), 'pear 40'],
  [click('#open'), '40 true'],
  [click('#close'), '40 false'],
  [click('[data-bits-day][data-value="2024-02-14"]'), 'false 2024-02-14'],
  [press('#term', 'b'), '2 found: bee,bear'],
  [click('#add'), '3 found: bee,bear,bat'],
  [click('#undo'), '4 found: ant,bee,bear,bat'],
  [click('.svelte-flow__node[data-id=a]'), 'a selected'],
  [press('.svelte-flow__node[data-id=a]', 'ArrowRight'), 'a at 65'],
  [click('#grow'), '3 nodes'],
];

/** Runs in the page. The libraries measure and animate over a few frames. */
async function settledBody() {
  let [body, same] = ['', 0];
  while (same < 6) {
    await new Promise(requestAnimationFrame);
    same = body === document.body.innerHTML ? same + 1 : 0;
    body = document.body.innerHTML;
  }
  return body;
}

async function drive(browser, url) {
  const app = await openApp(browser, url);
  const bodies = [];
  for (const [act, text] of STEPS) {
    await act(app.page);
    await app.page.waitForFunction((text) => document.body.innerText.includes(text), {}, text);
    bodies.push((await app.page.evaluate(settledBody)).split('<'));
  }
  return { ...app, bodies };
}

let browser, project, recorded, plain, trace;
const servers = [];

beforeAll(async () => {
  browser = await launchChromium({ defaultViewport: { width: 900, height: 1000 } });
  project = projectOn('libraries', 'tests/fixtures/libraries');
  const tools = await toolsOf(project.root);
  const run = async (options) => {
    const optimizeDeps = { entries: ['App.svelte'] };
    const server = await serveApps(project.root, { tools, options, optimizeDeps });
    servers.push(server);
    const { depsOptimizer } = server.server.environments.client;
    await depsOptimizer.scanProcessing;
    await depsOptimizer.metadata.discovered['bits-ui']?.processing;
    return drive(browser, server.url);
  };
  plain = await run(false);
  recorded = await run({});
  trace = await recorded.trace();
}, 600_000);

afterAll(async () => {
  await Promise.all([browser, ...servers].map((open) => open.close()));
  project?.remove();
});

test('the libraries are pre-bundled', () => {
  const { optimized } = servers[1].server.environments.client.depsOptimizer.metadata;
  expect(Object.keys(optimized)).toEqual(expect.arrayContaining(LIBRARIES));
});

test('the DOM after each step, and the console, are as without the plugin', () => {
  expect(recorded.bodies).toEqual(plain.bodies);
  expect(recorded.messages).toEqual(plain.messages);
  expect(plain.messages).toContain('term b ');
});

const packageOf = (location) => LIBRARIES.find((name) => location?.file.includes(`/${name}/`));

test.each([
  ['dark', 'bits-ui'],
  ['term', 'runed'],
  ['nodes', '@xyflow/svelte'],
])('a write to %s causes a run in %s', (name, library) => {
  const inside = [...trace.nodes.values()].filter((n) => packageOf(locationOf(n)) === library);
  const written = inside
    .flatMap(({ runs }) => runs.flatMap(causesOf))
    .map(({ write }) => write.node);
  expect(written.filter((node) => !isLibrary(node)).map((node) => nameOf(node))).toContain(name);
});

test.each([
  ['count', '@tanstack/svelte-query'],
  ['selected', '@xyflow/svelte'],
])('%s ran because of a write in %s', (name, library) => {
  const own = [...trace.nodes.values()].find((node) => node.name === name && !isLibrary(node));
  const writes = own.runs.flatMap(causesOf).map(({ write }) => write.site?.location);
  expect(writes.map(packageOf)).toContain(library);
});

test("a write that a library makes for the app is placed at the app's line", () => {
  const writes = nodeOf(trace, 'term').writes.filter(({ equal }) => !equal);
  expect(writes.map(({ site }) => lineOf(site.location))).toEqual([
    'Search.svelte:25',
    'Search.svelte:12',
  ]);
});

test("the user's own signals are just those that the app declares", () => {
  const { nodes } = graphAt(trace);
  const own = nodes.filter((node) => /^(state|raw|derived)$/.test(node.role) && !isLibrary(node));
  expect(
    own
      .map((node) => nameOf(node))
      .sort()
      .join(' '),
  ).toBe('count dark day edges fruit input nodes open section selected tab term volume');
  expect(nodes.length).toBeGreaterThan(own.length * 50);
});

test('correct code gets no warning', () => {
  const { findings } = reportJson(findingsOf(trace));
  expect(findings.filter(({ severity }) => severity !== 'hint')).toEqual([]);
});
