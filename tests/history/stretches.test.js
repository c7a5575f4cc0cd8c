// Whichever stretch of a trace is dropped, the graph after it is that of the whole trace.
import { afterAll, beforeAll, expect, test } from 'vitest';
import { Archive } from '../../shared/format/archive.ts';
import { readTrace } from '../../shared/model/read-trace.ts';
import { launchChromium } from '../support/chromium.js';
import { openApp, serveApps } from '../support/dev-server.js';
import { act, PROPS_APP, STEPS } from '../support/props.js';
import { propsIn, stateAt } from './compare.js';
import { restsIn, withDropped } from './drop.js';

let browser, server, header, chunks, whole, rests;

beforeAll(async () => {
  [server, browser] = await Promise.all([serveApps(PROPS_APP), launchChromium()]);
  const app = await openApp(browser, server.url);
  for (const step of STEPS.split(' ')) {
    await act(app, step);
    await app.text();
  }
  [header, ...chunks] = (await app.text()).trim().split('\n');
  whole = read(chunks);
  rests = restsIn(chunks);
});
afterAll(() => Promise.all([browser?.close(), server?.close()]));

const read = (lines) => readTrace([header, ...lines].join('\n'));

test('each node, edge and prop is right after it, and the gap counts its events', () => {
  expect(rests.length).toBeGreaterThan(8);
  for (const [i, start] of rests.entries()) {
    for (const end of rests.slice(i + 1)) {
      const trace = read(withDropped(chunks, start, end));
      const [from, to] = [start, end].map((count) => read(chunks.slice(0, count)).end);
      expect(trace.gaps).toMatchObject([{ cause: 'dropped', at: to, events: to - from }]);
      expect(stateAt(trace, to)).toEqual(stateAt(whole, to));
      expect(propsIn(trace)).toEqual(propsIn(whole));
    }
  }
});

test('it can be dropped again with its neighbours, or folded into a checkpoint', () => {
  const once = withDropped(chunks, rests[2], rests[5]);
  expect(stateAt(read(withDropped(once, rests[0], once.length)))).toEqual(stateAt(whole));
  const archive = new Archive(JSON.parse(header), 0);
  for (const line of once) archive.add(line, JSON.parse(line));
  expect(stateAt(readTrace(archive.text()))).toEqual(stateAt(whole));
});

test.each([
  [{ seq: 0 }, /chunk 0 stands where chunk \d+ should/],
  [{ at: 0 }, /its events start at 0/],
  [{ seq: 1e9 }, /"dropped" is missing or damaged/],
  [{ time: 'soon' }, /"dropped" is missing or damaged/],
])('one that begins at %o is refused', (change, message) => {
  const lines = withDropped(chunks, rests[1], rests[3]).map((line) => {
    const chunk = JSON.parse(line);
    return JSON.stringify({ ...chunk, dropped: chunk.dropped && { ...chunk.dropped, ...change } });
  });
  expect(() => read(lines)).toThrow(message);
});
