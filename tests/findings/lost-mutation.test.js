import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { findingsOf } from '../../shared/findings/index.ts';
import { launchChromium } from '../support/chromium.js';
import { openApp, repository, serveApps } from '../support/dev-server.js';

const ROOT = 'tests/fixtures/mutations';
let browser, server;

beforeAll(async () => {
  [browser, server] = await Promise.all([launchChromium(), serveApps(ROOT)]);
});

afterAll(() => Promise.all([browser.close(), server.close()]));

const lostIn = (trace) => findingsOf(trace).filter(({ rule }) => rule === 'lost-mutation');

async function run(name) {
  const app = await openApp(browser, `${server.url}${name}/`);
  await app.page.evaluate(() => window.go());
  return lostIn(await app.trace());
}

/** The lines that end in a comment like `lost: name`. */
function annotated(...files) {
  return files.flatMap((file) =>
    readFileSync(join(repository, ROOT, file), 'utf8')
      .split('\n')
      .flatMap((text, index) => {
        const name = /lost: (\S+)/.exec(text)?.[1];
        return name ? [[`${file}:${index + 1}`, expect.stringContaining(name)]] : [];
      }),
  );
}

test('reports each shape of lost mutation at its own line, by name', async () => {
  const found = (await run('lost')).map(({ places: [{ location }], message }) => [
    `${location.file}:${location.line}`,
    message,
  ]);
  const expected = annotated('lost/App.svelte', 'model.js', 'Legacy.svelte');
  expect(Object.fromEntries(found)).toEqual(Object.fromEntries(expected));
});

test('is quiet about elements, widgets, caches and changes that are published', async () => {
  expect((await run('quiet')).map(({ message }) => message)).toEqual([]);
});

test('finds one changed row in ten thousand, and records little when all change', async () => {
  const app = await openApp(browser, `${server.url}large/`);
  await app.text();
  await app.page.evaluate(() => window.act.last());
  expect(lostIn(await app.trace())[0].message).toContain('`rows[9999].label`');
  await app.page.evaluate(() => window.act.all());
  expect((await app.trace()).marks.length).toBe(2);
});

test('calls no getter or trap, and keeps nothing alive', async () => {
  const app = await openApp(browser, `${server.url}large/`);
  await app.text();
  await app.page.evaluate(() => window.act.replacePart());
  const session = await app.page.createCDPSession();
  await expect
    .poll(async () => {
      await session.send('HeapProfiler.collectGarbage');
      return app.page.evaluate(() => window.refs.filter((ref) => ref.deref()).length);
    })
    .toBe(0);
  await app.text();
  expect(await app.page.evaluate(() => window.act.calls())).toBe(0);
});

test('looks without being asked, so that a live panel has the finding', async () => {
  const app = await openApp(browser, `${server.url}lost/`);
  await app.page.evaluate(() => window.go());
  const archived = () =>
    app.page.evaluate(() => globalThis[Symbol.for('runescope.page')].recorder.archive.text());
  await expect.poll(archived).toContain('changed-in-place');
});
