// What keeps a rerun from passing for a proof, and what an agent needs to get one.
import { Client } from '@modelcontextprotocol/client';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { findBrowser } from '../support/browsers.js';
import { BIN } from '../support/command-line.js';
import { startApp } from './set-up.js';

const THROWING = `<script>
  let count = $state(0);
  $effect(() => { if (count === 1) { /* effect */ } });
</script>
<button id="one" onclick={() => { /* one */ }}>One</button>
<button id="two" onclick={async () => { /* two */ }}>Two</button>
<button id="three" onclick={() => count++}>Three</button>`;

const SIGN_IN = `<script>
  let password = $state('');
  let isIn = $state(false);
  let rows = $state(['Ada', 'Bo', 'Cy']);
  function onsubmit(event) {
    event.preventDefault();
    isIn = password === 'hunter 22';
    throw new Error('Tried ' + password);
  }
</script>
{#if isIn}
  {#each rows as row (row)}
    <li><b>{row}</b> <button onclick={() => (rows = rows.filter((it) => it !== row))}>Delete</button></li>
  {/each}
{:else}
  <form {onsubmit}>
    <input aria-label="Name" />
    <input type="password" aria-label="Password" bind:value={password} />
    <button>Sign in</button>
  </form>
{/if}`;

const MEMBERS = `<p>{document.cookie || 'signed out'}</p>
<form method="post" action="/api/sign-in"><input type="password" aria-label="Password" /></form>`;

function signIn(_, response) {
  response.writeHead(303, { 'set-cookie': 'user=ada; Path=/', location: '/members/' }).end();
}

let app, trace;

beforeAll(async () => {
  app = await startApp(
    { 'App.svelte': THROWING, 'sign-in/App.svelte': SIGN_IN, 'members/App.svelte': MEMBERS },
    signIn,
  );
  trace = await app.record('', async (page) => {
    for (const id of ['#one', '#two', '#three']) await page.click(id);
  });
});

afterAll(() => app?.close());

function breakHandlers() {
  onTestFinished(app.edit('App.svelte', '/* one */', "throw new TypeError('no \\x1b[2J');"));
  app.edit('App.svelte', '/* two */', "await 0; throw 'late';");
}

test.each(['chrome-headless-shell', 'firefox'])(
  'in %s, each error is told once',
  async (browser) => {
    breakHandlers();
    app.edit('App.svelte', '/* effect */', 'null.x;');
    const report = (await app.rerun(trace, ['--json'], { browser })).json();
    expect(report.findings.appeared.map(({ rule }) => rule)).toContain('uncaught-error');
    expect(report.errors).toEqual([
      {
        step: 2,
        label: 'click button "One"',
        kind: 'error',
        message: 'TypeError: no \x1b[2J',
        count: 1,
      },
      { step: 3, label: 'click button "Two"', kind: 'rejection', message: 'late', count: 1 },
    ]);
  },
);

test.each([['--exit-code'], ['--fail-on=error']])(
  'an error in a handler fails %s',
  async (flag) => {
    breakHandlers();
    const { code, stdout } = await app.rerun(trace, [flag]);
    expect(stdout).toContain(
      'Uncaught error  at step 2, click button "One"\n  TypeError: no \\u001b[2J',
    );
    expect(stdout).toContain('No findings');
    expect(code).toBe(1);
  },
);

test.each([
  ['a long message', "throw new RangeError('long '.repeat(400));"],
  ['a message of two lines', "throw new Error('one\\ntwo');"],
  ['a rejection', "(async () => { await 0; throw new Error('late'); })();"],
  ["one of Svelte's own", 'let n = $state(0); $effect(() => void n++);'],
])('%s from an effect is left to its finding', async (_, code) => {
  onTestFinished(app.edit('App.svelte', '/* effect */', code));
  const { findings, errors } = (await app.rerun(trace, ['--json'])).json();
  expect(findings.appeared.map(({ severity }) => severity)).toContain('error');
  expect(errors).toEqual([]);
});

test('after a stop, only the steps before it are called the same', async () => {
  const secret = await app.record('sign-in/', (page) => page.type('[type=password]', 'abcd'));
  const { stdout, stderr } = await app.rerun(secret);
  expect(stdout).toContain(
    'The steps before step 2 had the same runs and page changes. The rest were not compared.',
  );
  expect(stderr).toContain('is not kept as input');
});

async function connect(browser = 'chrome-headless-shell') {
  const client = new Client({ name: 'test', version: '1' });
  const name = browser === 'firefox' ? 'firefox' : 'chrome';
  const args = [BIN, 'mcp', app.url, '--allow-actions', '--browser', name];
  const env = { [`RUNESCOPE_${name.toUpperCase()}`]: await findBrowser(browser) };
  await client.connect(new StdioClientTransport({ command: process.execPath, args, env }));
  onTestFinished(() => client.close());
  const ask = async (tool, input = {}) => {
    const [{ text }] = (await client.callTool({ name: tool, arguments: input })).content;
    expect(text).not.toContain('hunter');
    return text;
  };
  return { ask, act: (...steps) => ask('act', { steps }) };
}

test.each(['chrome-headless-shell', 'firefox'])(
  'in %s, an agent stays signed in after a page load',
  async (browser) => {
    const { ask, act } = await connect(browser);
    expect(await ask('open_app', { path: '/members/' })).toContain('signed out');
    await act({ action: 'type', target: 'Password', text: 'hunter 22\n' });
    expect(await ask('rerun')).toContain('Repeated');
    expect(await ask('read_page')).toContain('user=ada');
  },
  120_000,
);

test('an agent signs in, is told of errors and of equal targets, and repeats it all', async () => {
  const { ask, act } = await connect();
  await ask('open_app', { path: '/sign-in/' });
  const signedIn = await act(
    { action: 'type', target: 'Name', text: 'ada' },
    { action: 'fill', target: 'Password', text: 'wrong' },
    { action: 'press', text: 'Control+a' },
    { action: 'type', text: 'hunter 22\n' },
  );
  expect(signedIn).toContain('Uncaught error  at step 4, type\n  Error: Tried (left out)');

  const [first, ...names] = (await act({ action: 'click', target: 'button "Delete"' })).split('\n');
  expect(first).toBe(
    'Stopped at step 1, click: 3 elements match button "Delete". Name one of them:',
  );
  expect(names).toEqual(
    ['Ada', 'Bo', 'Cy'].map((row) => `  button "Delete" in the row of "${row}"`),
  );
  const [, selector] = (await act({ action: 'hover', target: 'li b' })).split('\n');
  expect(await act({ action: 'hover', target: selector.trim() })).not.toContain('Stopped');

  // The second time, it repeats a page that a rerun signed in to.
  for (const [name, left] of [
    [names[1], 'Ada Delete · Cy Delete'],
    [names[0], 'Cy Delete'],
  ]) {
    await act({ action: 'click', target: name.trim() });
    const proof = await ask('rerun');
    expect(proof).not.toContain('Stopped');
    expect(proof).toMatch(/Uncaught error {2}at step \d+, press Enter/);
    expect(await ask('read_page')).toContain(`Text: ${left}\n`);
  }
}, 120_000);
