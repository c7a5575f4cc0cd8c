import { afterAll, beforeAll, expect, test } from 'vitest';
import { whyNot, whyNotJson } from '../../shared/analysis/why-not/index.ts';
import { launchChromium } from '../support/chromium.js';
import { openApp, serveApps } from '../support/dev-server.js';
import { nodeOf } from '../support/inspect-trace.js';

let browser, server;

beforeAll(async () => {
  browser = await launchChromium();
  server = await serveApps('tests/fixtures/why-not', {
    compilerOptions: { experimental: { async: true } },
  });
});

afterAll(() => Promise.all([browser.close(), server.close()]));

/** Does the steps in a new page, and returns a function that asks about the result. */
async function after(...steps) {
  const { page, trace: read } = await openApp(browser, server.url);
  await page.waitForFunction(() => window.act && document.querySelector('p')?.textContent);
  for (const [name, input] of steps) {
    await page.evaluate((name, input) => window.act[name](input), name, input);
  }
  const trace = await read();
  await page.close();
  const onLine = (line) =>
    trace.created.find(
      ({ kind, role, site }) =>
        ['effect', 'template'].includes(kind) &&
        role !== 'transition' &&
        site?.location.line === line,
    );
  /** Each reason as its code and the lines of its places. */
  const ask = (reaction, signal) =>
    ask
      .json(reaction, signal)
      .reasons.map(({ code, locations }) => [code, ...locations.map(({ line }) => line)].join(' '));
  ask.json = (reaction, signal) =>
    whyNotJson(whyNot(trace, onLine(reaction) ?? nodeOf(trace, reaction), nodeOf(trace, signal)));
  return ask;
}

test('says how a signal came not to be a dependency, and where', async () => {
  const ask = await after(['close'], ['a', 1], ['b'], ['age']);
  expect(ask(31, 'a')).toEqual(['never-read 31']);
  expect(ask(21, 'a')).toEqual(['read-untracked 21 21']);
  expect(ask(22, 'a')).toEqual(['read-late 22']);
  expect(ask(23, 'a')).toEqual(['read-in-teardown 23']);
  expect(ask(24, 'a')).toEqual(['dropped 26 25']);
  expect(ask(29, 'b')).toEqual(['read-at-setup 14 29']);
  expect(ask(30, 'user')).toEqual(['other-property 30']);
  expect(ask.json(24, 'a').reasons[0].message).toContain('run 2 read only `gate`');
});

test('says so when it did run, or when nothing was written', async () => {
  const ask = await after(['a', 200]);
  expect(ask(20, 'a')).toEqual(['ran 36 20']);
  expect(ask(28, 'big')).toEqual(['ran 36 28']);
  expect(ask(31, 'page')).toEqual(['not-written 9']);
  expect(ask.json(20, 'a')).toMatchObject({ ran: true, write: { signal: 'a' } });
});

test('finds an equal write', async () => {
  const ask = await after(['a', 0]);
  expect(ask(20, 'a')).toEqual(['equal-write 36']);
  expect(ask(31, 'a')).toEqual(['never-read 31', 'equal-write 36']);
});

test('finds a derived that gave the same value, and one with no reader', async () => {
  const ask = await after(['once'], ['a', 1]);
  expect(ask(28, 'a')).toEqual(['same-value 11']);
  expect(ask(28, 'big')).toEqual(['same-value 11']);
  expect(ask('unread', 'a')).toEqual(['no-reader 12']);
  expect(ask('once', 'a')).toEqual(['no-reader 13']);
});

test('names the block that destroyed it, before the write or in the same update', async () => {
  expect((await after(['show', false], ['a', 1]))(54, 'a')).toEqual(['destroyed 53 54']);
  expect((await after(['both']))(54, 'a')).toEqual(['destroyed 53 54']);
});

test('knows that an outro pauses it, until the content comes back', async () => {
  expect((await after(['fade', false], ['a', 1]))(57, 'a')).toEqual(['paused 56']);
  expect((await after(['fade', false], ['fade', true], ['a', 1]))(57, 'a')).toEqual(['ran 36 57']);
});

test('names the async work that an update waits for, until it is done', async () => {
  const held = await after(['page', 2], ['a', 1]);
  expect(held(31, 'page')).toEqual(['waiting 17 44']);
  expect(held(32, 'page')).toEqual(['waiting 17 44']);
  expect(held(20, 'a')).toEqual(['ran 36 20']);
  expect((await after(['page', 2], ['page', 3]))(31, 'page')).toEqual(['waiting 17 44']);
  expect((await after(['page', 2], ['answer']))(31, 'page')).toEqual(['ran 44 31']);
});

test('follows a fork to its end', async () => {
  const message = async (...steps) => (await after(...steps)).json(20, 'a').reasons[0].message;
  expect(await message(['fork'])).toContain('fork that has not been committed');
  expect(await message(['fork'], ['discard'])).toContain('fork that was discarded');
  expect(await message(['fork'], ['commit'])).toContain('It did run');
});
