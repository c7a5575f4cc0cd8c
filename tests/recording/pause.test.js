import { afterAll, beforeAll, expect, test } from 'vitest';
import { asyncSpanOf } from '../../shared/analysis/async-work.ts';
import { valueText } from '../../shared/analysis/value-text.ts';
import { whyNot } from '../../shared/analysis/why-not/index.ts';
import { walkEntries } from '../../shared/model/entries.ts';
import { graphAt } from '../../shared/model/graph.ts';
import { valueAt } from '../../shared/model/history.ts';
import { locationOf, nameOf } from '../../shared/model/names.ts';
import { launchChromium } from '../support/chromium.js';
import { openApp, serveApps } from '../support/dev-server.js';
import { lastCauses, nodeOf } from '../support/inspect-trace.js';
import { nodeRows } from '../support/kitchen-sink.js';

let browser, recording, paused;

beforeAll(async () => {
  browser = await launchChromium();
  const compilerOptions = { experimental: { async: true } };
  recording = await serveApps('tests/fixtures/paused', { compilerOptions });
  paused = await serveApps('tests/fixtures/paused', { compilerOptions, options: { paused: true } });
});

afterAll(() => Promise.all([browser, recording, paused].map((open) => open.close())));

/** Each step is one of the app's, or `pause`, `resume`, `drop` or `tick`. */
async function traceOf(server, steps) {
  const { page, trace: read, messages } = await openApp(browser, server.url);
  await page.waitForFunction(() => window.tick && document.querySelector('b')?.textContent);
  for (const step of steps.split(' ').filter(Boolean)) {
    await page.evaluate(async (step) => {
      const { recorder } = globalThis[Symbol.for('runescope.page')];
      const drop = () => (recorder.flush(), recorder.archive.shrink(0));
      ({ ...window.act, ...window.__runescope, drop, tick: window.tick })[step]();
      await new Promise((resolve) => setTimeout(resolve));
    }, step);
  }
  const trace = await read();
  await page.close();
  expect(messages.filter((text) => text.includes('runescope'))).toEqual([]);
  return trace;
}

const shown = (trace, name) => valueText(valueAt(trace, nodeOf(trace, name)), 200);
const reasons = (trace, reaction, signal) =>
  whyNot(trace, nodeOf(trace, reaction), nodeOf(trace, signal)).reasons;

/** What reactions there are, and what each depends on, with names, places and values. */
function outline(trace) {
  const { nodes, edges } = graphAt(trace);
  const rows = new Map(nodeRows(trace).map((row, i) => [nodes[i], row.join(' ')]));
  const text = (node) => `${rows.get(node)} ${JSON.stringify(shallow(valueAt(trace, node)))}`;
  return [
    ...nodes.filter(({ kind }) => kind === 'effect' || kind === 'template').map(text),
    ...edges.map(({ from, to }) => `${text(from)} > ${rows.get(to)}`),
  ].sort();
}
const shallow = (value) => (value?.items ? value.size : value);

test.each(['', 'count close', 'close open count', 'ring', 'select answer'])(
  'the graph is that of a whole recording, after a pause over "%s"',
  async (steps) => {
    const whole = outline(await traceOf(recording, steps));
    expect(whole.join()).toContain('store.filters.min state/property App App.svelte:5:9 1');
    expect(outline(await traceOf(paused, `${steps} resume`))).toEqual(whole);
    expect(outline(await traceOf(recording, `pause ${steps} resume`))).toEqual(whole);
  },
);

test('a component that came and went in a pause is destroyed, when its state turns up', async () => {
  const trace = await traceOf(paused, 'close resume tick');
  const { component, writes } = nodeOf(trace, 'ticks');
  expect(component.destroyedAt).toBeLessThan(writes[0].at);
  expect(graphAt(trace).nodes.map((node) => nameOf(node))).not.toContain('ticks');
});

test('what was destroyed in a pause is in no update, and no recorded run is blamed', async () => {
  const trace = await traceOf(recording, 'pause close resume count');
  const entries = [...walkEntries(trace.updates.flatMap((update) => update.entries))];
  expect(entries.filter(([{ type }]) => type === 'destroy')).toEqual([]);
  expect(reasons(trace, 'Child.svelte:4', 'count').map(({ message }) => message)).toEqual([
    'It was destroyed before the write.',
  ]);
});

test('no recorded run is blamed for a dependency that was lost in a pause', async () => {
  const [{ message }] = reasons(
    await traceOf(recording, 'pause close resume count'),
    'App.svelte:19',
    'count',
  );
  expect(message).toContain('but a later run read only `open`');
});

test('an effect from a pause is not said to have ignored a write from before it', async () => {
  const trace = await traceOf(recording, 'close count pause open resume');
  expect(reasons(trace, 'Child.svelte:4', 'count')).toMatchObject([{ code: 'unrecorded' }]);
});

test.each(['watch count', 'count peek'])(
  'a derived that ran in a pause, with no reader, has its cause after "%s"',
  async (steps) => {
    const trace = await traceOf(paused, `peek resume ${steps}`);
    expect(lastCauses(trace, 'label')).toEqual(['count 0 → 1 at App.svelte:26 through double']);
    expect(nodeOf(trace, 'label').runs.map(({ ordinal }) => ordinal)).toEqual([2]);
  },
);

test('a property that nothing reads has the value that it got in a pause', async () => {
  expect(shown(await traceOf(recording, 'pause unread resume'), 'store')).toContain('"new"');
  const trace = await traceOf(recording, 'first pause pop resume');
  expect(shown(trace, 'store.list')).toBe('["a"]');
});

test.each(['pause orphan resume', 'orphan drop'])(
  'an object whose holder is unknown gets no false name or place: %s',
  async (steps) => {
    const trace = await traceOf(recording, steps);
    const city = trace.created.find(({ name }) => name === 'city');
    expect([nameOf(city), locationOf(city)]).toEqual(['(object).city', null]);
  },
);

test('a large graph is caught up in chunks of the usual size', async () => {
  const trace = await traceOf(paused, 'many resume');
  expect(shown(trace, 'person[9999].n')).toBe('9999');
  expect(trace.nodes.size / trace.next).toBeLessThan(2000);
});

test('async work that ended in a pause is over, with no duration', async () => {
  const trace = await traceOf(recording, 'select pause answer resume');
  const span = asyncSpanOf(nodeOf(trace, 'user').runs.at(-1));
  expect(span).toMatchObject({ state: 'resolved', duration: undefined });
  expect(trace.marks.filter(({ name }) => name === 'released')).toHaveLength(
    trace.marks.filter(({ name }) => name === 'held').length,
  );
});

test('a fork that was discarded in a pause is known to be', async () => {
  const trace = await traceOf(recording, 'fork pause discard resume');
  expect(trace.marks.at(-1)).toMatchObject({ name: 'released', data: { outcome: 'discarded' } });
});

test('an outro that began or was called off in a pause is known', async () => {
  const codes = async (steps) =>
    reasons(await traceOf(recording, steps), '{count}', 'count').map(({ code }) => code);
  expect(await codes('pause fade resume count')).toEqual(['paused']);
  const trace = await traceOf(recording, 'fade pause fade resume');
  expect(trace.marks.at(-1).name).toBe('effects-resumed');
});
