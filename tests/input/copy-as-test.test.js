// Runs the tests that Runescope writes, with the real Playwright.
import { execFile } from 'node:child_process';
import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { findBrowser } from '../support/browsers.js';
import { runescope, savedTrace } from '../support/command-line.js';
import { openApp, repository, scratchFolder, serveApps } from '../support/dev-server.js';
import { sharedBrowser } from '../support/shared.js';

const SLOW = 240_000;
const HOSTILE = `'"\`\${boom()}\\ */\n\u2028\u2029\r boom(); // \ud800`;
/** All that the user's input leaves on the page. */
const STATE = `JSON.stringify([
  document.body.innerText,
  location.search,
  [...document.querySelectorAll('input, textarea, select')].map((it) => [it.value, it.checked]),
])`;

let folder, served;
const at = (name) => join(folder, name);

beforeAll(async () => {
  folder = scratchFolder();
  cpSync(join(repository, 'tests/fixtures/input'), at('apps'), { recursive: true });
  served = await serveApps(at('apps'));
  const launchOptions = { executablePath: await findBrowser('chrome-headless-shell') };
  const config = {
    workers: 1,
    timeout: 90_000,
    reporter: 'json',
    outputDir: 'results',
    use: { launchOptions },
  };
  writeFileSync(at('playwright.config.js'), `export default ${JSON.stringify(config)};`);
  await recordAs('report', async (page) => {
    await page.click('button');
    await page.type('input', 'abc');
    await page.waitForFunction(async () =>
      (await __runescope.exportTrace()).includes('"kind":"timer"'),
    );
  });
}, SLOW);

afterAll(async () => {
  await served?.close();
  rmSync(folder, { recursive: true, force: true });
});

async function recordAs(name, act) {
  const context = await (await sharedBrowser()).createBrowserContext();
  try {
    const { page, text } = await openApp(context, `${served.url}${name}/`);
    await act(page);
    writeFileSync(at(`${name}.runetrace`), await text());
    return await page.evaluate(STATE);
  } finally {
    await context.close();
  }
}

const exported = (name, ...flags) =>
  runescope(['export', at(`${name}.runetrace`), '--format', 'playwright', ...flags]);

function node(script, args, env) {
  return new Promise((resolve) => {
    const options = { cwd: folder, env: { ...process.env, FORCE_COLOR: '0', ...env } };
    execFile(
      process.execPath,
      [join(repository, 'node_modules', script), ...args],
      options,
      (_, stdout) => resolve(stdout),
    );
  });
}

/** The errors of each test in a file. */
async function playwright(file, env) {
  const { suites, errors } = JSON.parse(await node('@playwright/test/cli.js', ['test', file], env));
  expect(errors).toEqual([]);
  return suites[0].specs.map(({ tests }) =>
    tests[0].results[0].errors.map(({ message }) => message),
  );
}

test('it is red on the broken app, and green on the fixed one', { timeout: SLOW }, async () => {
  await exported('report', '--interactions', '3', '-o', at('bug.spec.ts'));
  const code = readFileSync(at('bug.spec.ts'), 'utf8');
  expect(code).toMatch(/\.click\(\);[^]*record\(page[^]*pressSequentially\('abc'\)/);
  expect(await playwright('bug.spec.ts')).toEqual([
    [expect.stringContaining('to have no findings of lost-mutation')],
  ]);

  const source = at('apps/report/App.svelte');
  const fixed = readFileSync(source, 'utf8')
    .replace('$state.raw(', '$state(')
    .replace(/<button.*/, '<h1>Report</h1><nav><button>New</button>$&</nav>');
  writeFileSync(source, fixed);
  served.server.moduleGraph.invalidateAll();
  expect(await playwright('bug.spec.ts')).toEqual([[]]);
});

test('each kind of input leaves the page as the user did', { timeout: SLOW }, async () => {
  const state = await recordAs('controls', async (page) => {
    const { mouse, keyboard } = page;
    const centreOf = async (selector) => {
      const { x, y, width, height } = await (await page.$(selector)).boundingBox();
      return [x + width / 2, y + height / 2];
    };
    const shows = (text) =>
      page.waitForFunction(
        (it) => document.querySelector('output').textContent.includes(it),
        {},
        text,
      );
    const control = (key) =>
      keyboard
        .down('Control')
        .then(() => keyboard.press(key))
        .then(() => keyboard.up('Control'));
    page.once('dialog', (dialog) => dialog.accept());
    await page.click('button', { count: 2 });
    await page.click('>>> ::-p-text(Inside)');
    await page.type('textarea', 'it\'s "a"\n`b`');
    await control('a');
    await control('c');
    await page.$eval('label input', (field) => (field.focus(), field.setSelectionRange(1, 2)));
    await keyboard.type('n');
    await control('v');
    await page.type('[contenteditable]', 'Once');
    await page.type('[type=password]', 'hunter2');
    await page.select('select', 'l');
    await page.click('[type=range]');
    await page.click('#agreed');
    await page.click('li:nth-child(2) button');
    await page.click('div + div > span > button');
    await page.click('[data-testid] + [data-testid]');
    await page.click('::-p-text(Next)');
    await page.goBack();
    await page.hover('.list');
    await mouse.wheel({ deltaY: 77 });
    await shows('77');
    await mouse.move(...(await centreOf('[draggable]')));
    await mouse.down();
    await mouse.move(...(await centreOf('::-p-text(Done)')), { steps: 4 });
    await mouse.up();
    await shows('yes');
    const [x, y] = await centreOf('.map');
    await mouse.move(x, y);
    await mouse.down();
    await mouse.move(x + 100, y, { steps: 4 });
    await mouse.up();
    await mouse.wheel({ deltaY: 55 });
    await shows('55');
    await page.hover('.tip');
  });
  const { stdout, stderr } = await exported('controls');
  expect(stderr).toContain('Set TEST_SECRET_1');
  expect(stdout).not.toContain('hunter');
  const check = `expect(await page.evaluate(${JSON.stringify(STATE)})).toBe(${JSON.stringify(state)});`;
  writeFileSync(
    at('controls.spec.ts'),
    stdout.replace(/\}\);\n$/, (end) => `${check}\n${end}`),
  );
  expect(await playwright('controls.spec.ts', { TEST_SECRET_1: 'hunter2' })).toEqual([[]]);

  const compilerOptions = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    module: 'nodenext',
    target: 'esnext',
    types: ['node'],
  };
  writeFileSync(at('wrong.ts'), `${stdout}\n// @ts-expect-error\nexpect(0).toHaveRun(1);`);
  writeFileSync(at('tsconfig.json'), JSON.stringify({ compilerOptions, files: ['wrong.ts'] }));
  expect(await node('typescript/bin/tsc', ['-p', '.'])).toBe('');
});

test(
  'it follows a row, and fails on an error or without its secret',
  { timeout: SLOW },
  async () => {
    await recordAs('shop', async (page) => {
      await page.click('.card:nth-child(2) i');
      await page.click('.card:nth-child(3)');
      await page.click('ul li:nth-child(2) button');
      await page.type('[aria-label=Title]', 'Plan');
      await page.$eval('[aria-label=Title]', (field) => field.select());
      await page.keyboard.type('Go');
      await page.type('.pw', 'hunter2');
    });
    const { stdout } = await exported('shop');
    const checks = `
    await expect(page.locator('ul li')).toHaveText([/Apple/, /Breadstick/]);
    await expect(page.locator('output')).toHaveText('Breadstick');
    await expect(page.getByLabel('Title')).toHaveValue('Go');`;
    writeFileSync(
      at('shop.spec.ts'),
      stdout.replace(/\}\);\n$/, (end) => `${checks}\n${end}`),
    );
    const edit = (from, to) => {
      const source = at('apps/shop/App.svelte');
      writeFileSync(source, readFileSync(source, 'utf8').replace(from, to));
      served.server.moduleGraph.invalidateAll();
    };
    const env = { TEST_SECRET_1: 'hunter2' };
    edit(
      /(\{ name: 'Apple'.*?\}), \{ name: 'Bread', price: 5 \}/,
      "{ name: 'Bread', price: 6 }, $1",
    );
    expect(await playwright('shop.spec.ts', env)).toEqual([[]]);
    edit('items.filter', 'items.fliter');
    expect(await playwright('shop.spec.ts', env)).toEqual([
      [expect.stringMatching(/uncaught errors of the page[^]*fliter is not a function/)],
    ]);
    expect(await playwright('shop.spec.ts')).toEqual([
      [expect.stringMatching(/^Error: Set TEST_SECRET_1 in/)],
    ]);
  },
);

test("matchers compare values under Playwright's expect too", async () => {
  const { expect: base } = await import('@playwright/test');
  const { loadTrace, matchers } = await import('runescope/testing');
  const theirs = base.extend(matchers);
  const replay = await loadTrace(at('report.runetrace'));
  theirs(replay).toHaveRunBecauseOf('{#if isOpen}', 'isOpen', {
    from: false,
    to: theirs.any(Boolean),
  });
  theirs(replay).not.toHaveChangedPage('input', { what: 'removed' });
  theirs(replay).toHaveNoFindings({ rule: 'effect-loop' });
  expect(() => theirs(replay).toHaveNoFindings({ rule: 'effect-lop' })).toThrow(
    'no rule "effect-lop"',
  );
});

describe('a trace from anyone', () => {
  function forged(name, change) {
    const lines = readFileSync(at('report.runetrace'), 'utf8').trimEnd().split('\n');
    const text = lines.map((line) => JSON.stringify(JSON.parse(line, change))).join('\n');
    writeFileSync(at(`${name}.runetrace`), `${text}\n`);
    return exported(name);
  }

  test.each([
    { by: 'role', role: 'button', name: HOSTILE, row: { part: { tag: HOSTILE }, text: HOSTILE } },
    { by: 'id', id: HOSTILE },
    { by: 'text', name: HOSTILE, row: { part: { tag: 'li' }, text: HOSTILE, isWords: true } },
    {
      by: 'path',
      name: HOSTILE,
      path: [{ tag: 'a >> internal:control=enter-frame', className: HOSTILE }],
    },
    { by: 'testId', testId: HOSTILE, nth: '0); boom(' },
  ])('its text stays text, in a target by $by', async (target) => {
    const { stdout } = await forged('hostile', (key, value) => {
      if (key === 'action' && value.target)
        return { ...value, text: HOSTILE, target: { tag: HOSTILE, ...target } };
      return value === 'shown' ? HOSTILE : value;
    });
    const { parseAst } = await import('vite');
    const strings = [];
    JSON.stringify(parseAst(stdout), (key, value) => {
      if (key === 'name') expect(value).not.toBe('boom');
      if (key === 'value' && typeof value === 'string') strings.push(value);
      return value;
    });
    expect(stdout).not.toMatch(/[\r\u2028\u2029]|locator\('[^']*>>/);
    const expected = target.nth ? 'cannot read' : '${boom()}\\ */\n\u2028\u2029\r';
    expect(strings.some((text) => text.includes(expected))).toBe(true);
  });

  test.each([
    '//other.invalid/',
    '/\\other.invalid',
    '/\t/other.invalid',
    '/a/..//other.invalid',
    'http://other.invalid/',
    '@other.invalid',
  ])('the path %j leads to no other origin', async (path) => {
    const { stdout } = await forged('path', (key, value) => {
      if (key === 'url') return 'http://localhost.other.invalid/';
      return key === 'path' && typeof value === 'string' ? path : value;
    });
    expect(stdout).toContain("baseURL ?? 'http://localhost:5173'");
    const visits = [...stdout.matchAll(/visit\(page, '(.*)'\)/g)];
    const origins = visits.map(([, to]) => new URL(to, 'http://localhost:5173').origin);
    expect(origins).toEqual(path.startsWith('/') ? ['http://localhost:5173'] : []);
  });
});

test('with no finding, it asserts that none comes and that the page still changes', async () => {
  const { stdout } = await exported('report', '--interactions', '2');
  expect(stdout).toContain('toHaveNoFindings();');
  expect(stdout).toContain("toHaveChangedPage('#found', { what: 'added' });");
  expect(stdout).not.toContain('abc');
});

test('what cannot be a test is refused, with the reason', async () => {
  const results = await Promise.all([
    exported('report', '--interactions', '99'),
    exported('report', '--interactions', 'last'),
    exported('report', '--no-values'),
    runescope(['export', at('report.runetrace'), '--interactions', '2']),
    runescope(['export', savedTrace('app'), '--format', 'playwright']),
  ]);
  expect(results.map(({ code, stdout, stderr }) => code > 0 && stdout + stderr)).toEqual(
    [
      'no interaction 99',
      'like 4 or 2,5-7',
      'leave out',
      'is for --format playwright',
      'older release',
    ].map((text) => expect.stringContaining(text)),
  );
});
