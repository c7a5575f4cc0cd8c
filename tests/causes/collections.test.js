import { afterEach, beforeEach, expect, test } from 'vitest';
import { collectionCallOf } from '../../shared/analysis/collection-calls.ts';
import { labelOf } from '../../shared/analysis/labels.ts';
import { lookUp, search } from '../../shared/analysis/lookup.ts';
import { writesOf } from '../../shared/analysis/state-writes.ts';
import { valueText } from '../../shared/analysis/value-text.ts';
import { valueAt } from '../../shared/model/history.ts';
import { readTrace } from '../../shared/model/read-trace.ts';
import { matchers, parseTrace, record } from '../../testing/index.ts';
import { openApp } from '../support/dev-server.js';
import { sharedBrowser, sharedServer } from '../support/shared.js';

expect.extend(matchers);

let app;

beforeEach(async () => {
  const [browser, server] = await Promise.all([sharedBrowser(), sharedServer()]);
  app = await openApp(browser, `${server.url}collections/`);
});
afterEach(() => app.page.close());

const run = (code) => app.page.evaluate(`with (window.made) { ${code}; undefined }`);
const linesOf = (trace, name) =>
  writesOf(trace, lookUp(trace, name)).map((write) => collectionCallOf(write)?.text);
const shown = (trace, name, at) => valueText(valueAt(trace, lookUp(trace, name)[0], at), 200);

test('each call is one line, and the value is the entries at that moment', async () => {
  await run(`
    prices.set('tea', 4).set('tea', 4).set('jam', 2).set('cake', { cost: 6 }).delete('tea');
    prices.clear();
    selected.add(7).delete(1);
    when.setHours(11); when.setDate(2); when.setSeconds(5);
    params.set('page', '2');
    link.pathname = '/b'`);
  const trace = await app.trace();
  expect(['prices', 'selected', 'when', 'params'].flatMap((name) => linesOf(trace, name))).toEqual([
    'prices.get("tea") 3 → 4',
    'prices.set("jam", 2)',
    'prices.get("cake").cost 5 → 6',
    'prices.delete("tea")',
    'prices.clear() 2 removed',
    'selected.add(7)',
    'selected.delete(1)',
    'when 10:00 → 11:00',
    'when 2025-03-01 → 2025-03-02',
    'when 11:00:00 → 11:00:05',
    'params "page=1" → "page=2"',
  ]);
  const [first, second] = writesOf(trace, lookUp(trace, 'prices'));
  expect([first.at - 9, first.at].map((at) => shown(trace, 'prices', at))).toEqual([
    'SvelteMap(2) {"tea" => 3, "cake" => {cost: 5}}',
    'SvelteMap(2) {"tea" => 4, "cake" => {cost: 5}}',
  ]);
  const { writes } = collectionCallOf(second);
  expect(writes.map(({ node }) => labelOf(node))).toEqual(['prices.size', 'prices']);
  expect(writes.map((write) => collectionCallOf(write).writes)).toEqual([writes, writes]);
  const entry = collectionCallOf(first).writes[0].node;
  expect([labelOf(entry), valueAt(trace, entry, first.at)]).toEqual(['prices.get("tea")', 4]);
  expect(shown(trace, 'idle')).toBe('SvelteMap(1) {"a" => 1}');
  expect(shown(trace, 'link')).toBe('URL https://example.com/b');
  expect(app.messages).toEqual([]);
});

test('it goes by whatever keeps it', async () => {
  await run(`
    fixed.add(1); held().add(1); filters.tags.add(1); cart.lines.set(1, 1); cart.coupons.add(1);
    shared.visits.add(1); seen.add(1); const old = held(); renew(); held().add(2)`);
  const trace = await app.trace();
  const names = ['fixed', 'held', 'filters', 'lines', 'cart.coupons', 'shared.visits', 'seen'];
  expect(names.flatMap((name) => linesOf(trace, name))).toEqual([
    'fixed.add(1)',
    'held.add(1)',
    undefined,
    'held.add(2)',
    'filters.tags.add(1)',
    'Cart.lines.set(1, 1)',
    'Cart.coupons.add(1)',
    'shared.visits.add(1)',
    'seen.add(1)',
  ]);
  expect(shown(trace, 'held')).toBe('SvelteSet(2) {9, 2}');
  expect(shown(trace, 'filters')).toBe('{tags: SvelteSet(1) {1}}');
  expect(search(trace, 'coupons').map(([node]) => labelOf(node))).toContain('Cart.coupons');
});

test('`why`, why-not and the matchers take its name, and the timeline is as it was', async () => {
  const replay = await record(app.page, () => run(`selected.add(7); filters.tags.add('x')`));
  expect(replay.why('selected')).toMatch(/^selected .* = SvelteSet\(2\) \{1, 7\}\n1 write\n/);
  expect(replay.why('count')).toContain('\n  selected.add(7)');
  expect(replay.whyNot('tea', 'selected')).toMatchObject({
    write: { signal: 'selected' },
    ran: false,
  });
  expect(replay).toHaveRunBecauseOf('count', 'selected');
  expect(replay).toHaveRunBecauseOf('tagged', 'filters.tags');
  expect(replay.toText()).toMatch(/write selected\.size 1 → 2.*\n.*write selected changed/);
});

test('its entries are right after a loop, a pause and a clear', async () => {
  await run('for (let i = 0; i < 500; i++) seen.add(i)');
  expect(shown(await app.trace(), 'seen')).toMatch(/^SvelteSet\(500\) \{0, 1, 2/);
  await run(
    '__runescope.pause(); selected.add(2); when.setHours(12); renew(); __runescope.resume()',
  );
  await app.page.evaluate(() => {
    const { recorder } = globalThis[Symbol.for('runescope.page')];
    recorder.flush();
    Array.from(recorder.archive.clear());
  });
  await run('when.setHours(13); held().add(3)');
  const trace = await app.trace();
  expect(shown(trace, 'selected')).toBe('SvelteSet(2) {1, 2}');
  expect([...linesOf(trace, 'when'), ...linesOf(trace, 'held')]).toEqual([
    'when 12:00 → 13:00',
    'held.add(3)',
  ]);
});

test('an export without values keeps the names, and no key, value or time', async () => {
  await run(`prices.set('hunter' + 1, 'hunter' + 2); held().add('hunter' + 3); when.setHours(11)`);
  const text = await app.page.evaluate(() => window.__runescope.exportTrace({ values: false }));
  expect(text).not.toMatch(/hunter\d|2025-03/);
  expect(linesOf(readTrace(text), 'held')).toEqual(['held.add((left out))']);
  expect((await parseTrace(text)).why('prices')).toContain('prices.set((left out), (left out))');
});
