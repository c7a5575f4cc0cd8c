import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { PullResponses } from '../../hook/connection/pull-responses.ts';
import { UnreadChunks } from '../../hook/connection/unread-chunks.ts';
import { Archive } from '../../shared/format/archive.ts';
import { parseLine } from '../../shared/format/parse-line.ts';
import { Client } from '../../shared/live/client.ts';
import { parseInParts } from '../../shared/live/parse-in-parts.ts';
import { Session } from '../../shared/live/session.ts';
import { graphAt } from '../../shared/model/graph.ts';
import { valueAt } from '../../shared/model/history.ts';
import { readTrace } from '../../shared/model/read-trace.ts';
import { PIECE_SIZE, TO_PAGE_EVENT, TO_PANEL_EVENT } from '../../shared/protocol/messages.ts';
import { parsePageMessage } from '../../shared/protocol/parse-message.ts';
import { finish } from '../graph/finish.js';
import { launchChromium } from '../support/chromium.js';
import { openApp, serveApps } from '../support/dev-server.js';

let server, browser, header, chunks, whole, introduction;

beforeAll(async () => {
  [server, browser] = await Promise.all([serveApps('tests/fixtures/graph'), launchChromium()]);
  const app = await openApp(browser, `${server.url}app/`);
  for (const rows of [900, 0, 700, 300, 0, 800, 0, 600]) {
    await app.page.evaluate((length) => void window.app.fill(length), rows);
    await app.page.click('#count');
    await app.text();
  }
  const text = await app.text();
  [header, ...chunks] = text.trim().split('\n');
  whole = readTrace(text);
  introduction = await app.page.evaluate(
    (toPage, toPanel) =>
      new Promise((resolve) => {
        document.addEventListener(toPanel, ({ detail }) => resolve(detail));
        document.dispatchEvent(new CustomEvent(toPage, { detail: '{"type":"discover"}' }));
      }),
    TO_PAGE_EVENT,
    TO_PANEL_EVENT,
  );
});
afterAll(() => Promise.all([browser?.close(), server?.close()]));

const shapeOf = (trace) => {
  const { nodes, edges } = graphAt(trace, Infinity, { internals: true });
  return {
    nodes: nodes.map((node) => [node.id, node.runCount, valueAt(trace, node)]),
    edges: edges.map(({ from, to }) => [from.id, to.id]),
  };
};

/** A session, and a page that answers it from an archive to which `record` adds chunks. */
function follow({ pageLimit = Infinity, limit, onPiece } = {}) {
  const archive = new Archive(JSON.parse(header), pageLimit);
  const info = () => ({ id: 'page', next: archive.next, cleared: archive.cleared });
  const answers = new PullResponses({ archive, guard: (work) => work() });
  const transport = {
    post(text) {
      session.receive(parsePageMessage(text));
      onPiece?.();
    },
  };
  const answer = (message) => {
    if (message.type === 'pull') return answers.start(transport, message);
    finish(archive.clear());
    session.receive({ type: 'reply', request: message.request });
    session.receive({ type: 'page', page: info() });
  };
  const session = new Session(
    info(),
    (message) => setTimeout(answer, 0, message),
    () => {},
    limit,
  );
  const record = async (lines) => {
    for (const line of lines) archive.add(line);
    session.receive({ type: 'page', page: info() });
    await expect.poll(() => session.error ?? session.isCurrent, { interval: 2 }).toBe(true);
  };
  return { session, record, archive, answers };
}

function expectGapThenSameGraph({ trace }, cause = 'dropped') {
  expect(trace.gaps).toMatchObject([{ cause, events: trace.start + 1 }]);
  expect(trace.end).toBe(whole.end);
  expect(shapeOf(trace)).toEqual(shapeOf(whole));
}

test('keeps within its limit, says what it dropped, and still has the exact graph', async () => {
  const limit = chunks.join('').length / 3;
  const { session, record } = follow({ limit });
  for (const chunk of chunks) {
    await record([chunk]);
    const kept = session
      .text()
      .split('\n')
      .filter((line) => line.startsWith('{"type":"chunk"'));
    expect(kept.join('').length).toBeLessThanOrEqual(limit);
  }
  expectGapThenSameGraph(session);
});

test('joins a recording that is longer than its limit', async () => {
  const { session, record } = follow({ limit: PIECE_SIZE / 2 });
  expect(chunks.join('').length).toBeGreaterThan(3 * PIECE_SIZE);
  await record(chunks);
  expectGapThenSameGraph(session);
});

test('catches up from a checkpoint when the page has outrun it', async () => {
  const { session, record, answers } = follow({ pageLimit: PIECE_SIZE });
  await record(chunks.slice(0, 1));
  expect(session.trace.gaps).toEqual([]);
  // The page holds dropped chunks only for the panels that pulled last.
  for (let i = 0; i < 16; i++) answers.start({ post() {} }, { pull: `other${i}-0`, from: 1 });
  await record(chunks.slice(1));
  expectGapThenSameGraph(session);
});

test('needs no second checkpoint when the page drops chunks while it sends the first', async () => {
  const meanwhile = chunks.slice(-2);
  const onPiece = () => meanwhile.splice(0).forEach((chunk) => archive.add(chunk));
  const { session, record, archive } = follow({ pageLimit: 1, onPiece });
  await record(chunks.slice(0, -2));
  await record([]);
  expect(archive.first).toBe(chunks.length);
  expect(JSON.parse(session.lines()[1]).seq).toBe(chunks.length - 2);
  expectGapThenSameGraph(session);
});

test('dropped chunks are held for a panel only until they outgrow the checkpoint', () => {
  const archive = new Archive(JSON.parse(header), 1);
  for (const chunk of chunks) archive.add(chunk);
  const unread = new UnreadChunks(archive);
  const from = archive.next;
  unread.pull('stalled', from);
  const longest = JSON.parse(chunks.toSorted((a, b) => b.length - a.length)[0]);
  const added = [];
  const sizeOf = (lines) => lines.reduce((size, line) => size + line.length, 0);
  while (sizeOf(added) <= archive.checkpointSize) {
    if (added.length > 0) expect(unread.pull('stalled', from)).toHaveLength(added.length);
    added.push(JSON.stringify({ ...longest, seq: archive.next }));
    archive.add(added.at(-1));
  }
  expect(added.length).toBeGreaterThan(1);
  expect(unread.pull('stalled', from)).toBeUndefined();
});

test.each([
  ['a panel', false, 'chunk'],
  ['the overlay’s counter', true, 'checkpoint'],
])('a dropped chunk is held only for a person: %s', (_, isOnlooker, type) => {
  const archive = new Archive(JSON.parse(header), 1);
  for (const chunk of chunks) archive.add(chunk);
  const answers = new PullResponses({ archive, guard: (work) => work() });
  const pieces = [];
  const transport = { isOnlooker, post: (text) => pieces.push(parsePageMessage(text).text) };
  const from = archive.next;
  answers.start(transport, { page: 'page', pull: 'a-0', from });
  const shortest = JSON.parse(chunks.toSorted((a, b) => a.length - b.length)[0]);
  archive.add(JSON.stringify({ ...shortest, seq: from }));
  answers.start(transport, { page: 'page', pull: 'a-1', from });
  expect(pieces[1]).toContain(`"type":"${type}"`);
});

test('can be cleared while it takes chunks in', async () => {
  const { session, record } = follow();
  await record(chunks.slice(0, 5));
  await Promise.all([record(chunks.slice(5)), session.clear()]);
  await record([]);
  expectGapThenSameGraph(session, 'cleared');
});

test('a checkpoint tells what the user cleared from what was dropped', async () => {
  const { session, record, archive } = follow({ limit: 1 });
  const checkpoint = () => JSON.parse(session.lines()[1]);
  await record(chunks.slice(0, 5));
  expect(checkpoint()).toMatchObject({ type: 'checkpoint', cleared: 0 });
  const events = session.trace.end + 1;
  finish(archive.clear());
  await record([]);
  expect(checkpoint()).toMatchObject({ at: events, cleared: events });
  await record(chunks.slice(5));
  expect(checkpoint().cleared).toBe(events);
  expect(checkpoint().at).toBeGreaterThan(events);
  expect(session.trace.gaps.map(({ cause }) => cause)).toEqual(['cleared', 'dropped']);
});

test('asks again at once for a pull that was lost with the connection', () => {
  const sent = [];
  let hear;
  const client = new Client({
    post: (text) => sent.push(JSON.parse(text).type),
    on: (listener) => ((hear = listener), () => {}),
  });
  onTestFinished(() => client.close());
  hear(introduction);
  hear(introduction);
  expect(sent).toEqual(['discover', 'pull']);
  client.reconnect();
  hear(introduction);
  expect(sent).toEqual(['discover', 'pull', 'discover', 'pull']);
});

test('says so when an answer is too long to read, and asks no more', () => {
  const pulls = [];
  const page = { id: 'page', next: 1 };
  const session = new Session(
    page,
    ({ pull }) => pulls.push(pull),
    () => {},
  );
  session.pull();
  for (let index = 0; index * PIECE_SIZE < 2 ** 29; index++) {
    const head = { type: 'piece', page: 'page', pull: pulls[0], index, count: index + 2 };
    session.receive(parsePageMessage(`${JSON.stringify(head)}\n `));
  }
  expect(session.error).toContain('more than 512 MB');
  session.abandonPull();
  session.receive({ type: 'page', page });
  expect(pulls).toHaveLength(1);
});

test('reads a large checkpoint in parts, whatever text is in it and however it is laid out', () => {
  const archive = new Archive(JSON.parse(header), 0);
  for (const chunk of chunks) archive.add(chunk);
  const checkpoint = archive.checkpoint();
  for (const node of checkpoint.nodes) node.name = ',"nodes":[},{"id":';
  const text = JSON.stringify(checkpoint);
  expect([...parseInParts(text)].length).toBeGreaterThan(3);
  const { modules, ...rest } = checkpoint;
  for (const line of [text, JSON.stringify({ ...rest, modules })]) {
    expect(finish(parseInParts(line))).toEqual(parseLine(line));
  }
  expect(() => finish(parseInParts(text.replace('"runs":', '"ran":')))).toThrow('"nodes"');
});

test('a checkpoint is written as it stood, while folding goes on', () => {
  const archive = new Archive(JSON.parse(header), Infinity);
  for (const chunk of chunks) archive.add(chunk);
  archive.shrink(archive.size - chunks.slice(0, 3).join('').length);
  const expected = archive.linesFrom(0).join('\n');
  const parts = [];
  for (const part of archive.read(0, Infinity)) {
    if (parts.push(Buffer.from(part)) === 1) archive.shrink(0);
  }
  expect(parts.length).toBeGreaterThan(chunks.length * 2);
  expect(String(Buffer.concat(parts)) === expected).toBe(true);
});

test('a long answer waits for a busy line, and gives way to the same pull made again', async () => {
  const archive = new Archive(JSON.parse(header), 0);
  for (const chunk of chunks) archive.add(chunk);
  const answers = new PullResponses({ archive, guard: (work) => work() });
  const sent = [];
  let asked = 0;
  let sentWhileBusy;
  const isBusy = () => {
    if (++asked === 6) sentWhileBusy = sent.length;
    return asked < 6;
  };
  const transport = { post: (text) => sent.push(parsePageMessage(text)), isBusy };
  const piecesOf = (id) => sent.filter(({ pull }) => pull === id);
  for (const pull of ['one-0', 'two-0', 'one-1'])
    answers.start(transport, { page: 'page', pull, from: 0 });
  await expect.poll(() => asked > 6 && sent.filter((p) => p.count === p.index + 1).length).toBe(2);
  expect(sentWhileBusy).toBe(3);
  expect(piecesOf('one-0')).toHaveLength(1);
  for (const id of ['one-1', 'two-0']) {
    const text = piecesOf(id).map((piece) => piece.text);
    expect(text.join('') === archive.linesFrom(0)[0]).toBe(true);
  }
});
