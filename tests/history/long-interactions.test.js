// A page with a small buffer, in which an animation, an interval or a drag goes on and on.
import { record } from 'runescope/testing';
import { describe, expect, test } from 'vitest';
import { PullResponses } from '../../hook/connection/pull-responses.ts';
import { interactionsJson } from '../../shared/analysis/interaction-json.ts';
import { interactionText } from '../../shared/analysis/interaction-text.ts';
import { findingsOf, reportJson } from '../../shared/findings/index.ts';
import { Archive } from '../../shared/format/archive.ts';
import { redact } from '../../shared/format/redact.ts';
import { Recording } from '../../shared/live/recording.ts';
import { Session } from '../../shared/live/session.ts';
import { interactionOf } from '../../shared/model/contexts.ts';
import { readTrace } from '../../shared/model/read-trace.ts';
import { runAtOnce } from '../../shared/model/slices.ts';
import { parsePageMessage } from '../../shared/protocol/parse-message.ts';
import { caveatsOf } from '../../shared/text/caveats.ts';
import { interactionLines } from '../../shared/text/interactions.ts';
import { textOf } from '../../shared/text/lines.ts';
import { useSetting } from '../live/setting.js';
import { causeLines, nodeOf } from '../support/inspect-trace.js';
import { propsIn, stateAt } from './compare.js';

const LIMIT = 2 ** 20;
const setting = useSetting('tests/fixtures/history', { options: { bufferMegabytes: 1 } });

/** Opens the app, and keeps a copy of every chunk as it is made, to compare with. */
async function openApp(dots = 40) {
  const page = await setting.openApp();
  await page.evaluate((length) => window.app.resize(length), dots);
  await page.evaluate(() => {
    const { archive } = globalThis[Symbol.for('runescope.page')].recorder;
    const lines = (window.lines = archive.lines());
    window.recorded = window.largest = 0;
    archive.listeners.add((chunk) => {
      window.recorded += lines[lines.push(chunk.text()) - 1].length;
      window.largest = Math.max(window.largest, archive.size);
    });
  });
  const recorded = () => page.evaluate(() => window.recorded);
  return {
    page,
    /** Repeats a step, if it is given one, until so many more bytes have been recorded. */
    async goOn(bytes, step) {
      const until = (await recorded()) + bytes;
      if (step) for (let i = 0; (await recorded()) < until; i++) await step(i);
      else await page.waitForFunction((end) => window.recorded >= end, { polling: 20 }, until);
    },
    async end() {
      const [text, lines, largest] = await page.evaluate(async () => {
        window.app.stop();
        await new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)));
        return [await window.__runescope.exportTrace(), window.lines, window.largest];
      });
      expect(largest).toBeLessThanOrEqual(LIMIT);
      return { text, lines, kept: readTrace(text), whole: readTrace(lines.join('\n')) };
    },
  };
}

/** The ids of interactions differ where some have been dropped. */
function clicksIn(trace) {
  const withoutIds = (key, value) => (key === 'interaction' || key === 'id' ? undefined : value);
  const clicks = interactionsJson(trace).filter(({ label }) => label.startsWith('click'));
  return clicks.map(({ label, start, writes, changes, runs, partlyDropped }) => ({
    label,
    start,
    runs,
    partlyDropped,
    writes: writes.map(({ name, from, to, location }) => [name, from, to, location]),
    changes: JSON.stringify(changes, withoutIds),
  }));
}

const findingsIn = (trace) =>
  reportJson(findingsOf(trace)).findings.map(({ rule, locations }) => [rule, locations]);

function expectSameAnswers(kept, whole, clicks = 50) {
  expect(kept.gaps.some(({ interactions }) => interactions?.length > 0)).toBe(true);
  expect(kept.end).toBe(whole.end);
  expect(clicksIn(kept).slice(-clicks)).toEqual(clicksIn(whole).slice(-clicks));
  expect(clicksIn(kept).length).toBeGreaterThanOrEqual(clicks);
  for (const at of [...kept.gaps.map((gap) => gap.at).slice(-3), Infinity]) {
    expect(stateAt(kept, at)).toEqual(stateAt(whole, at));
  }
  expect(propsIn(kept)).toEqual(propsIn(whole));
}

async function drag({ page, goOn }, bytes) {
  const { x, y } = await (await page.$('#handle')).boundingBox();
  await page.mouse.move(x + 10, y + 10);
  await page.mouse.down();
  await goOn(bytes, (i) => page.mouse.move(x + 20 + (i % 2) * 300, y + 10, { steps: 10 }));
  await page.mouse.up();
}

/** Older chunks are compressed, so the page holds 2.5 times its limit. */
const TOO_MUCH = 3 * LIMIT;
const LONG = {
  'an animation': async ({ page, goOn }) => (await page.click('#frames'), goOn(TOO_MUCH)),
  'an interval': async ({ page, goOn }) => (await page.click('#interval'), goOn(TOO_MUCH)),
  'a drag': (app) => drag(app, TOO_MUCH),
};

test.each(Object.keys(LONG))('%s gives way to the 50 clicks before it', async (name) => {
  const app = await openApp();
  await app.page.click('#mutate');
  for (let i = 0; i < 49; i++) await app.page.click('#count');
  await LONG[name](app);
  const { kept, whole } = await app.end();

  expectSameAnswers(kept, whole);
  expect(kept.start).toBe(0);
  expect(findingsIn(kept)).toEqual(findingsIn(whole));
  expect(findingsIn(kept).map(([rule]) => rule)).toEqual(['lost-mutation']);
  const causes = (trace) => nodeOf(trace, 'double').runs.map(causeLines);
  expect(causes(kept)).toEqual(causes(whole));

  // It is still one interaction, with its start and its end, and says what it lacks.
  const [long, ...others] = kept.interactions.filter(({ gaps }) => gaps);
  expect(others).toEqual([]);
  expect(long.entries.at(-1).at).toBeGreaterThan(long.gaps.at(-1).at);
  expect(textOf(interactionLines(kept, [long]))).toContain('Its middle was dropped');
  expect(interactionsJson(kept)[long.id - 1].partlyDropped).toBe(true);
  expect(caveatsOf(kept).join()).toContain('from the middle of long interactions');
  const unknownIn = (trace) => trace.interactions.filter(({ kind }) => kind === 'unknown').length;
  expect(unknownIn(kept)).toBe(unknownIn(whole));
});

test('a panel shows the clicks and the gap, whether it followed the page or came late', async () => {
  const app = await openApp();
  const early = await setting.openPanel();
  await early.shows('count 0');
  for (let i = 0; i < 3; i++) await app.page.click('#count');
  await LONG['an animation'](app);
  const { whole } = await app.end();
  const late = await setting.openPanel();
  for (const panel of [early, late]) {
    await panel.says('Live', [], 'Pause');
    await panel.tab('Timeline');
    await panel.reads('[role=tree][aria-label=Timeline]').toMatch(/(click "Count".*){3}/s);
  }
  await late.reads('.row.gap').toMatch(/of a long interaction, [\d,]+ events, dropped/);
  const { trace } = await setting.openSource().read();
  expectSameAnswers(trace, readTrace((await app.end()).lines.join('\n')), clicksIn(whole).length);
});

test('a test can record an action after a gap, but not across one', async () => {
  const app = await openApp();
  await expect(record(app.page, () => LONG['an animation'](app))).rejects.toThrow(
    'bufferMegabytes',
  );
  await app.end();
  expect((await record(app.page)).toText().includes('frame 0 → 1')).toBe(true);
  const replay = await record(app.page, () => app.page.click('#count'));
  expect(replay.toText()).toContain('count 0 → 1');
});

describe('with clicks all through an animation', () => {
  let text, lines, kept, whole;
  const ready = async () => {
    if (text) return;
    const app = await openApp(10);
    await app.page.click('#ask');
    await app.page.click('#frames');
    for (let i = 0; i < 60; i++) {
      await app.page.click('#count');
      await app.goOn(LIMIT / 20);
    }
    await app.page.evaluate(() => window.answer());
    await app.goOn(LIMIT / 8);
    ({ text, lines, kept, whole } = await app.end());
  };
  test('the last 50 are whole', async () => {
    await ready();
    expectSameAnswers(kept, whole);
  });
  test('an answer that comes after many gaps still has its click', async () => {
    await ready();
    const labelIn = (trace) => interactionText(interactionOf(nodeOf(trace, 'answer').writes[0]));
    expect(labelIn(kept)).toBe('click "Ask"');
  });
  test('an export for sharing opens, with the same gaps', async () => {
    await ready();
    const shared = redact(text.trim().split('\n'), { values: false, source: false });
    const gapsIn = ({ gaps }) => gaps.map(({ at, events }) => [at, events]);
    expect(gapsIn(readTrace(shared.join('\n')))).toEqual(gapsIn(kept));
  });
  test('a full panel goes on showing new chunks while it makes its next model', async () => {
    await ready();
    const recording = new Recording(2 * LIMIT);
    let takenMeanwhile = 0;
    for (const [next, line] of lines.entries()) {
      if (recording.isRenewing) takenMeanwhile++;
      runAtOnce(recording.take([line], () => false));
      expect(recording.trace.next).toBe(next);
      if (next % 2 === 0) runAtOnce(recording.renewSome());
    }
    while (recording.isRenewing) runAtOnce(recording.renewSome());
    expect(takenMeanwhile).toBeGreaterThan(0);
    expectSameAnswers(recording.trace, whole);
  });
  test.each([
    ['follows every chunk', { pageLimit: Infinity, limit: 2 * LIMIT, batch: 1 }],
    ['is outrun by the page', { pageLimit: LIMIT, limit: undefined, batch: 150 }],
    [
      'comes late, and has less room',
      { pageLimit: 1.25 * LIMIT, limit: 2 * LIMIT, batch: Infinity },
    ],
  ])('a panel that %s has them too', async (_, { pageLimit, limit, batch }) => {
    await ready();
    const [header, ...chunks] = lines;
    const archive = new Archive(JSON.parse(header), pageLimit);
    const transport = { post: (piece) => session.receive(parsePageMessage(piece)) };
    // Each answer has its own, so that no chunks are held for the panel.
    const answer = (pull) =>
      new PullResponses({ archive, guard: (work) => work() }).start(transport, pull);
    const info = () => ({ id: 'page', next: archive.next });
    const send = (pull) => (pull.header || pull.from < archive.next) && setTimeout(answer, 0, pull);
    const session = new Session(info(), send, () => {}, limit);
    while (chunks.length > 0) {
      for (const chunk of chunks.splice(0, batch)) archive.add(chunk);
      session.abandonPull();
      session.receive({ type: 'page', page: info() });
      await expect.poll(() => session.error ?? session.isCurrent, { interval: 1 }).toBe(true);
    }
    expectSameAnswers(session.trace, whole);
    expectSameAnswers(readTrace(session.text()), whole);
  });
});
