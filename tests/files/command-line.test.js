import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { runescope, savedTrace } from '../support/command-line.js';
import { scratchFolder } from '../support/dev-server.js';

const app = savedTrace('app');
const folder = scratchFolder();
afterAll(() => rmSync(folder, { recursive: true }));

function changed(name, change) {
  const path = join(folder, name);
  writeFileSync(path, change(readFileSync(app, 'utf8')));
  return path;
}

test('graph --json has the nodes and edges at the end', async () => {
  const { nodes, edges } = (await runescope(['graph', app, '--json'])).json();
  const named = (name) => nodes.find((node) => node.name === name);
  expect(named('total')).toMatchObject({
    kind: 'derived',
    location: { file: 'App.svelte', line: 8, column: 9 },
    value: 4,
  });
  expect(edges).toContainEqual({ from: named('count').id, to: named('total').id });
  expect(named('scaled')).toBeUndefined();
});

test('why --json gives each run its writes, and the deriveds on the way', async () => {
  const { node, runs } = (await runescope(['why', '--json', app, 'title'])).json();
  expect(node).toMatchObject({ kind: 'effect', location: { file: 'App.svelte', line: 10 } });
  const location = { file: 'App.svelte', line: 16, column: 34 };
  expect(runs.map(({ causes }) => causes)).toMatchObject([
    [],
    [{ write: { signal: 'count', from: 0, to: 1, location }, through: ['total'] }],
    [{ write: { signal: 'count', from: 1, to: 2, location }, through: ['total'] }],
  ]);
});

test("why --json has plain values, and none of the compiler's deriveds", async () => {
  const { runs } = (await runescope(['why', app, 'cart.sum', '--json'])).json();
  expect(runs[1].causes[0].write.signal).toBe('Cart.prices.length');
  const { writes } = (await runescope(['why', app, 'user', '--json'])).json();
  expect(writes).toMatchObject([
    { from: { name: 'Zoë', tags: ['new'] }, to: { name: 'Łukasz 🙂', tags: [] } },
  ]);
  const template = (await runescope(['why', app, '{cart.sum}', '--json'])).json();
  expect(template.runs.at(-1).causes[0].through).toEqual(['Cart.sum']);
});

test('why answers for all the instances of one position', async () => {
  const { instances, runs } = (await runescope(['why', app, 'scaled', '--json'])).json();
  expect(instances).toHaveLength(2);
  expect(runs.map(({ node, run }) => [instances.indexOf(node), run]).join(' ')).toBe(
    '0,1 1,1 0,2 1,2 0,3 1,3',
  );
});

test('why-not --json has the write and the reason', async () => {
  const { json } = await runescope(['why-not', savedTrace('app'), 'title', 'open', '--json']);
  expect(json()).toMatchObject({
    write: { signal: 'open', from: true, to: false, location: { line: 19 } },
    ran: false,
    reasons: [{ code: 'never-read' }],
  });
});

test('report fails only when --fail-on is met', async () => {
  const threw = savedTrace('threw');
  const plain = await runescope(['report', threw, '--json']);
  expect(plain.code).toBe(0);
  expect(plain.json().findings[0]).toMatchObject({ rule: 'unsafe-mutation', severity: 'error' });
  expect((await runescope(['report', threw, '--fail-on', 'warning'])).code).toBe(1);
  expect((await runescope(['report', app, '--fail-on', 'error'])).code).toBe(0);
});

test.each([
  [['why', app, '$effect'], /fits several[^]*Row\.svelte:6:3[^]*App\.svelte:10:3/],
  [['why', app, 'totl'], /Nothing in the trace is called "totl".*\n {2}total /],
  [['why', app], /missing required args/],
  [['graph', app, '--jsno'], /Unknown option `--jsno`/],
  [['graph', app, '--json', '--dot'], /Choose one format/],
  [['report', app, '--fail-on', 'fatal'], /one of error, warning, hint/],
  [['graph', 'missing.runetrace'], /missing\.runetrace: There is no such file/],
  [['graph', 'tests'], /This is a folder/],
  [['graph', 'package.json'], /not a Runescope trace/],
  [['grpah'], /no command "grpah"/],
])('a mistake exits with 2 and says what it is: %#', async (args, message) => {
  const { code, stdout, stderr } = await runescope(args);
  expect({ code, stdout }).toEqual({ code: 2, stdout: '' });
  expect(stderr).toMatch(message);
});

test('a file that is cut short is answered for, with a note beside the JSON', async () => {
  const cut = changed('cut', (text) => text.slice(0, -20));
  const { code, stderr, json } = await runescope(['graph', cut, '--json']);
  expect(code).toBe(0);
  expect(stderr).toMatch(/cut short at line \d/);
  expect(json().edges.length).toBeGreaterThan(0);
});

test('colour is for terminals, and NO_COLOR turns it off', async () => {
  const isColoured = async (env) =>
    (await runescope(['graph', app], { env })).stdout.includes('\u001B[');
  expect(await isColoured({ CI: '1' })).toBe(false);
  expect(await isColoured({ FORCE_COLOR: '1', NO_COLOR: '' })).toBe(true);
  expect(await isColoured({ FORCE_COLOR: '1', NO_COLOR: '1' })).toBe(false);
});

test('names stay text in every output', async () => {
  const name = 'a\u001B[2J\u009B\u0007\r\n\u202E"]; <b>`\\';
  const odd = changed('odd', (text) => text.replaceAll('"count"', JSON.stringify(name)));
  const formats = ['text', 'json', 'mermaid', 'dot'].map((to) => ['graph', odd, '--format', to]);
  const results = [];
  for (const args of [...formats, ['why', odd, 'total'], ['why', odd, 'a\u001B[']]) {
    const result = await runescope(args);
    expect(result.stdout + result.stderr).not.toMatch(/(?!\n)[\p{Cc}\u202E]/u);
    results.push(result);
  }
  const [, json, mermaid, dot] = results;
  expect(json.json().nodes.map((node) => node.name)).toContain(name);
  expect(mermaid.stdout).toContain('#34;#93;#59; #60;b#62;#96;#92;<br>App.svelte#58;5#58;7"])');
  expect(dot.stdout).toContain(String.raw`\"]; <b>${'`'}\\\nApp.svelte:5:7", shape=ellipse];`);
});
