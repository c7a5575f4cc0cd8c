import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { findBrowser } from '../support/browsers.js';
import { BIN, runescope, savedTrace } from '../support/command-line.js';
import { examplesOf, outputPattern } from '../support/doc-examples.js';
import { installRunescope } from '../support/stacks.js';
import { lastValue, shows, startApp } from './set-up.js';

const TODOS = `<script>
  let todos = $state.raw(['Milk']);
  let draft = $state('');
  function add(event) {
    event.preventDefault();
    todos.push(draft);
    draft = '';
  }
</script>
<form onsubmit={add}><input aria-label="New" bind:value={draft} /><button>Add</button></form>
<p>{todos.length} to do</p>`;

const SEARCH = `<script>
  let hits = $state('');
  let timer;
  async function search(query) {
    const answer = await fetch('/api/search?q=' + query).then((it) => it.text());
    hits = answer;
  }
  function oninput({ target }) {
    clearTimeout(timer);
    timer = setTimeout(() => search(target.value), 200);
  }
</script>
<input aria-label="Search" {oninput} />
<p>{hits}</p>`;

const EVERYTHING = `<script>
  let log = $state('');
  const note = (text) => (log += text + ' ');
  let from;
</script>
<svelte:window onpopstate={() => note('back')} />
<button id="twice" ondblclick={() => note('double')}>Twice</button>
<button id="shift" onclick={(event) => note('shift:' + event.shiftKey)}>Shift</button>
<button id="ask" onclick={() => note('sure:' + confirm('Sure?'))}>Ask</button>
<button id="push" onclick={() => history.pushState(null, '', '?next')}>Next</button>
<input aria-label="Name" onchange={(event) => note(event.target.value)} />
<select aria-label="Size" onchange={(event) => note(event.target.value)}>
  <option>S</option><option>M</option>
</select>
<div id="pad" style="width: 200px; height: 60px; user-select: none"
  onpointerdown={(event) => (from = event.clientX)}
  onpointerup={(event) => note('moved:' + Math.round(event.clientX - from))}>Pad</div>
<textarea aria-label="Note" onchange={(event) => note(event.target.value)}></textarea>
<button id="far" style="margin-top: 2000px" onclick={() => note('far')}>Far</button>
<p>{log}</p>`;

const BUSY = `<script>
  let ticks = $state(0);
  let polls = $state(0);
  let saved = $state(0);
  let isCovered = $state(false);
  setInterval(() => ticks++, 30);
  (async () => {
    for (;; polls++) await fetch('/api/poll?at=' + Date.now());
  })();
  fetch('/api/never');
  async function save() {
    await fetch('/api/save', { method: 'POST' });
    saved++;
  }
</script>
<button id="save" onclick={save}>Save</button>
<button id="again" onclick={save}>Again</button>
<input type="password" aria-label="Password" />
<p>{saved} saved</p>
<p>{ticks}</p>
<p>{polls}</p>
{#if isCovered}<div id="veil" style="position: fixed; inset: 0"></div>{/if}`;

const DROPPING = `<script>
  let dropped = $state('');
</script>
<div draggable="true" style="height: 100px"
  ondragstart={(event) => event.dataTransfer.setData('text/plain', 'card')}>Card</div>
<div id="bin" style="height: 100px" ondragover={(event) => event.preventDefault()}
  ondrop={(event) => (event.preventDefault(), (dropped = event.dataTransfer.getData('text/plain')))}>
  dropped {dropped}
</div>`;

let app, onSearch, onSave;

beforeAll(async () => {
  const files = {
    'App.svelte': TODOS,
    'search/App.svelte': SEARCH,
    'everything/App.svelte': EVERYTHING,
    'busy/App.svelte': BUSY,
    'dropping/App.svelte': DROPPING,
  };
  app = await startApp(files, async (request, response) => {
    const { pathname, searchParams } = new URL(request.url, app.url);
    if (pathname === '/never') return;
    if (pathname === '/save') await onSave?.();
    if (pathname === '/search') await onSearch?.(searchParams.get('q'));
    response.end(`hits for ${searchParams.get('q')}.`);
  });
});

afterAll(() => app?.close());

const rulesOf = ({ findings }) =>
  Object.entries(findings).flatMap(([how, list]) => list.map(({ rule }) => `${how} ${rule}`));

describe('a trace of a bug', () => {
  let trace, rule;

  beforeAll(async () => {
    trace = await app.record('', async (page) => {
      await page.click('input');
      await page.keyboard.type('Tea');
      await page.click('button');
    });
    [{ rule }] = (await runescope(['report', trace, '--json'])).json().findings;
  });

  test('differs in nothing on the same code, even if its lines have moved', async () => {
    onTestFinished(app.edit('App.svelte', '<script>', '<script>\n// One.\n// Two.'));
    const temporary = join(app.root, 'temporary');
    mkdirSync(temporary);
    const result = await app.rerun(trace, ['--json', '--exit-code'], {
      env: { TMPDIR: temporary },
    });
    expect(result).toMatchObject({ code: 0, stderr: '' });
    expect(result.json()).toMatchObject({ steps: 4, repeated: 4, stopped: null, differences: [] });
    expect(rulesOf(result.json())).toEqual([`remaining ${rule}`]);
    expect(result.json().output).toBe(trace.replace('.runetrace', '.rerun.runetrace'));
    expect(readdirSync(temporary)).toEqual([]);
    expect((await app.rerun(trace, ['--fail-on', 'warning'])).code).toBe(1);
  });

  test('shows the fix as the docs do, and the new trace shows the bug coming back', async () => {
    const old = readFileSync(trace, 'utf8');
    const undo = app.edit('App.svelte', '$state.raw', '$state');
    const fixed = await app.rerun(trace, ['-o', 'fixed.runetrace', '--exit-code']).finally(undo);
    expect(fixed.stdout).toMatch(outputPattern(examplesOf('rerun.md', 'text')[0]));
    expect(fixed.code).toBe(1);
    expect(readFileSync(trace, 'utf8')).toBe(old);

    const back = await app.rerun('fixed.runetrace', ['--json', '-o', 'back.runetrace.gz']);
    expect(rulesOf(back.json())).toEqual([`appeared ${rule}`]);
    expect(await lastValue(join(app.root, 'back.runetrace.gz'), 'draft')).toBe('');
  });

  test('stops at a target that has gone, saves what it has, and calls nothing fixed', async () => {
    onTestFinished(app.edit('App.svelte', '>Add<', '>Remove all<'));
    const result = await app.rerun(trace, ['--json', '--timeout', '1', '-o', 'part.runetrace']);
    expect(result.code).toBe(2);
    expect(result.stderr).toMatch(/^Error: Stopped at step 4 of 4, click button "Add": after 1 s/);
    expect(rulesOf(result.json())).toEqual([`notReached ${rule}`]);
    expect(await lastValue(join(app.root, 'part.runetrace'), 'draft')).toBe('Tea');
  });

  test('is not repeated on markup that the app has yet to take over', async () => {
    const slowStart = `<script module>
      document.body.innerHTML = '<input aria-label="New"><button>Add</button>';
      await new Promise((resolve) => setTimeout(resolve, 3000));
      document.body.innerHTML = '';
    </script>`;
    onTestFinished(app.edit('App.svelte', '</form>', `</form>${slowStart}`));
    expect(rulesOf((await app.rerun(trace, ['--json'])).json())).toEqual([`remaining ${rule}`]);
  });

  test('is not called fixed by a rerun that recorded nothing', async () => {
    onTestFinished(app.edit('App.svelte', '<script>', '<script>window.__runescope.pause();'));
    const report = (await app.rerun(trace, ['--json'])).json();
    expect([report.isWhole, ...rulesOf(report)]).toEqual([false, `notReached ${rule}`]);
  });

  test('is never written over', async () => {
    symlinkSync(trace, join(app.root, 'link.runetrace'));
    for (const output of [trace, 'link.runetrace']) {
      expect((await app.rerun(trace, ['-o', output])).stderr).toContain('is the trace to repeat');
    }
    expect((await app.rerun(trace, ['-o', 'no/such.runetrace'])).stderr).toContain('Cannot write');
  });

  test.each([
    [[], "Give the dev server's address"],
    [['--url', 'localhost:5173'], '--url must be an address like'],
    [['--url', 'file:///'], '--url must be an address like'],
    [['--url', '$url', '--browser', 'safari'], '--browser must be one of chrome, firefox'],
    [['--url', '$url', '--timeout', 'soon'], '--timeout must be a whole number'],
    [['--url', '$url', '--executable', 'nothing'], 'nothing, but there is no such file'],
    [['--url', '$url', '--executable', process.execPath], 'did not start'],
  ])('is refused with %j', async (args, message) => {
    const result = await runescope([
      'rerun',
      trace,
      ...args.map((it) => it.replace('$url', app.url)),
    ]);
    expect(result).toMatchObject({ code: 2, stderr: expect.stringContaining(message) });
    expect(result.stderr).not.toContain('fault');
  });

  test('says how to install puppeteer-core, in a project that lacks it', async () => {
    const cwd = mkdtempSync(join(tmpdir(), 'bare-'));
    onTestFinished(() => rmSync(cwd, { recursive: true }));
    installRunescope(cwd);
    const args = ['node_modules/runescope/dist/standalone/cli/bin.js', 'rerun', trace];
    const run = promisify(execFile)(process.execPath, [...args, '--url', app.url], {
      cwd,
      env: {},
    });
    await expect(run).rejects.toMatchObject({
      code: 2,
      stderr: expect.stringContaining('`npm install --save-dev puppeteer-core`'),
    });
  });

  test('says so if the page at the address does not record', async () => {
    const executable = await findBrowser('chrome-headless-shell');
    const args = ['--url', `${app.url}api/plain`, '--timeout', '1', '--executable', executable];
    const { code, stderr } = await runescope(['rerun', trace, ...args, '-o', 'none'], {
      cwd: app.root,
    });
    expect([code, stderr]).toEqual([2, expect.stringContaining('is not recording')]);
    expect(existsSync(join(app.root, 'none'))).toBe(false);
  });
});

test('a trace with no input says why', async () => {
  const shared = await app.record('', (page) => page.click('button'), { values: false });
  expect((await app.rerun(shared)).stderr).toContain('exported without its values');
  expect((await app.rerun(savedTrace('app'))).stderr).toContain('an older release');
});

test('the help warns that forms are submitted', async () => {
  expect((await runescope(['rerun', '--help'])).stdout).toMatch(/really .*submits forms/);
});

describe.each(['chrome', 'firefox'])('in %s', (browser) => {
  test('every kind of input is repeated', async () => {
    const trace = await app.record('everything/', async (page) => {
      page.on('dialog', (dialog) => dialog.accept());
      await page.click('#twice', { count: 2 });
      await page.keyboard.down('Shift');
      await page.click('#shift');
      await page.keyboard.up('Shift');
      await page.click('#ask');
      await page.click('input');
      await page.keyboard.type('Adx');
      await page.keyboard.press('Backspace');
      await page.keyboard.type('a');
      for (const key of ['a', 'c', 'End', 'v']) {
        await page.keyboard.down('Control');
        await page.keyboard.press(key);
        await page.keyboard.up('Control');
      }
      await page.keyboard.press('Tab');
      await page.keyboard.press('ArrowDown');
      const { x, y } = await (await page.$('#pad')).boundingBox();
      await page.mouse.move(Math.round(x) + 20, y + 20);
      await page.mouse.down();
      await page.mouse.move(Math.round(x) + 120, y + 30, { steps: 5 });
      await page.mouse.up();
      await page.focus('textarea');
      await page.keyboard.sendCharacter('a');
      await page.$eval('textarea', (field) => field.select());
      await page.keyboard.sendCharacter('whole');
      await page.click('#push');
      await page.goBack();
      await page.click('#far');
    });
    const log = 'double shift:true sure:true AdaAda M moved:100 whole back far ';
    expect(await lastValue(trace, 'log')).toBe(log);
    const result = await app.rerun(trace, ['--json'], { browser });
    expect(result).toMatchObject({ code: 0, stderr: '' });
    expect(await lastValue(result.json().output, 'log')).toBe(log);
    expect(result.json().differences).toEqual([]);
  });

  test('a race comes back though the server is now quick, and goes with its fix', async () => {
    const trace = await app.record('search/', async (page) => {
      let answerFirst;
      onSearch = (query) => query === 'a' && new Promise((resolve) => (answerFirst = resolve));
      await page.type('input', 'a');
      await expect.poll(() => answerFirst).toBeDefined();
      await page.keyboard.type('b');
      await shows(page, 'hits for ab.');
      answerFirst();
      await shows(page, 'hits for a.');
    });
    onSearch = undefined;
    const again = (await app.rerun(trace, ['--json'], { browser })).json();
    expect(rulesOf(again)).toEqual(['remaining stale-response']);
    expect(await lastValue(again.output, 'hits')).toBe('hits for a.');

    const guard = "if (query === document.querySelector('input').value) hits = answer;";
    onTestFinished(app.edit('search/App.svelte', 'hits = answer;', guard));
    const fixed = (await app.rerun(trace, ['--json'], { browser })).json();
    expect(rulesOf(fixed)).toEqual(['gone stale-response']);
    expect(await lastValue(fixed.output, 'hits')).toBe('hits for ab.');
  });
});

describe('an app that is never at rest', () => {
  let trace;

  beforeAll(async () => {
    trace = await app.record('busy/', async (page) => {
      await page.click('#save');
      await shows(page, '1 saved');
      await page.click('#again');
      await shows(page, '2 saved');
    });
  });

  const whileSaving = (handler) => {
    onSave = handler;
    onTestFinished(() => (onSave = undefined));
  };

  test('is repeated to the end, and its timers are no difference', async () => {
    const result = await app.rerun(trace, ['--json', '--exit-code']);
    expect(result.json().differences).toEqual([]);
    expect(result).toMatchObject({ code: 0, stderr: '' });
    expect(await lastValue(result.json().output, 'saved')).toBe(2);
  });

  test('is not clicked through what covers it', async () => {
    onTestFinished(app.edit('busy/App.svelte', 'saved++;', 'saved++; isCovered = true;'));
    const { stderr } = await app.rerun(trace, ['--timeout', '2']);
    expect(stderr).toMatch(/step 3 of 3, click .*: it is covered by <div#veil>/);
  });

  test('is not started again after a reload, once it has sent data', async () => {
    let saves = 0;
    whileSaving(() => (saves++, app.server.ws.send({ type: 'full-reload' })));
    const { code, stderr } = await app.rerun(trace);
    expect([code, saves]).toEqual([2, 1]);
    // A page that is reloading may or may not have the time to hand its trace over.
    expect(stderr).toMatch(/step \d of 3.*Vite reloaded the page/);
  });

  test('stops at a password', async () => {
    const secret = await app.record('busy/', (page) => page.type('input', 'hunter2'));
    expect((await app.rerun(secret)).stderr).toMatch(/Stopped at step 2 .*a password/);
  });

  test('leaves no profile behind when the command is interrupted', async () => {
    const TMPDIR = join(app.root, 'interrupted');
    mkdirSync(TMPDIR);
    const env = {
      ...process.env,
      TMPDIR,
      RUNESCOPE_CHROME: await findBrowser('chrome-headless-shell'),
    };
    const child = spawn(process.execPath, [BIN, 'rerun', trace, '--url', app.url], { env });
    whileSaving(() => child.kill('SIGINT'));
    expect(await once(child, 'exit')).toEqual([130, null]);
    expect(readdirSync(TMPDIR).filter((name) => name.startsWith('runescope'))).toEqual([]);
  });
});

test('a native drag and drop is repeated', async () => {
  const trace = await app.record('dropping/', async (page) => {
    await page.mouse.move(30, 30);
    await page.mouse.down();
    await page.mouse.move(30, 150, { steps: 8 });
    await page.mouse.up();
    await shows(page, 'dropped card');
  });
  const result = await app.rerun(trace, ['--json', '--exit-code']);
  expect(result).toMatchObject({ code: 0, stderr: '' });
  expect(await lastValue(result.json().output, 'dropped')).toBe('card');
});

test('a reload by Vite starts the rerun again', async () => {
  const trace = await app.record('search/', async (page) => {
    await page.type('input', 'a');
    await shows(page, 'hits for a.');
  });
  onSearch = () => {
    onSearch = undefined;
    app.server.ws.send({ type: 'full-reload' });
  };
  const result = await app.rerun(trace, ['--json', '--exit-code']);
  expect(result).toMatchObject({ code: 0, stderr: expect.stringContaining('started again') });
  expect(await lastValue(result.json().output, 'hits')).toBe('hits for a.');
});
