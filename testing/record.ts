import { readTraceFile } from '../shared/model/read-file.ts';
import { Archive } from '../shared/format/archive.ts';
import { parseLine } from '../shared/format/parse-line.ts';
import { runAtOnce } from '../shared/model/slices.ts';
import { readTrace } from '../shared/model/read-trace.ts';
import type { Trace } from '../shared/model/trace.ts';
import type { PageState } from '../shared/protocol/messages.ts';
import type { PageApi } from '../shared/protocol/page-api.ts';
import { RUN_AS_TEST, type RunAsTest } from '../shared/protocol/test-code.ts';
import { parseTrace } from './load.ts';
import { Replay } from './replay.ts';

/** A page or a frame of Puppeteer or Playwright. */
export interface BrowserPage {
  evaluate(script: string): Promise<unknown>;
}

type Action = () => unknown;

interface Capture {
  /** The page's id, which is new for each load. */
  id: string;
  state: PageState;
  /** The number of its next chunk. */
  next: number;
  text: string;
}

const SET_UP =
  'Nothing is recording. Add runescope() from runescope/vite to the plugins of the Vite config. ' +
  "Under Vitest, also set `test.environment` to 'jsdom' and `resolve.conditions` to ['browser'], " +
  'and import the component or module.';

const DROPPED = 'The page dropped part of the recording. Raise the option bufferMegabytes.';

/** Records what an action does to the components and modules that the test itself has loaded. */
export function record(action: Action): Promise<Replay>;
/** Records what an action does in a page. With no action, all since the page loaded. */
export function record(page: BrowserPage, action?: Action): Promise<Replay>;
export async function record(first: Action | BrowserPage, second?: Action): Promise<Replay> {
  const action = typeof first === 'function' ? first : second;
  const take = async (): Promise<Capture | null> =>
    JSON.parse(
      String(await (typeof first === 'function' ? capture() : first.evaluate(`(${capture})()`))),
    );
  const before = action && (await take());
  const runAsTest: RunAsTest | undefined = Reflect.get(globalThis, RUN_AS_TEST);
  await (runAsTest && typeof first === 'function' ? runAsTest(first) : action?.());
  const after = await take();
  if (!after) throw new Error(SET_UP);
  checkState(after.state);
  if (before?.id !== after.id) return parseTrace(after.text);
  let history: Trace | undefined;
  const file = readTraceFile(since(after.text, before.next));
  return new Replay(file, () => (history ??= readTrace(after.text)));
}

/** Runs where the app does, and so uses nothing from outside itself. */
async function capture(): Promise<string> {
  const api: PageApi | undefined = Reflect.get(globalThis, '__runescope');
  if (!api) return 'null';
  const text = await api.exportTrace();
  // A page introduces itself as soon as it is connected.
  const heard: string[] = [];
  api.connect({ post: (message) => void heard.push(message), on: () => () => {} })();
  return JSON.stringify({ ...JSON.parse(heard[0] ?? '{}').page, text });
}

/** A test must not pass because nothing was recorded. */
function checkState(state: PageState): void {
  if (state.name === 'paused') throw new Error('Recording is paused. Call __runescope.resume().');
  if (state.name === 'fault') throw new Error(`Recording has stopped: ${state.message}`);
  if (state.name === 'unsupported') {
    throw new Error(`This Svelte is not supported. It lacks ${state.missing.join(', ')}.`);
  }
}

/** Folds all before a chunk into a checkpoint, which keeps the graph and drops the history. */
function since(text: string, first: number): string {
  let archive: Archive | undefined;
  for (const source of text.trimEnd().split('\n')) {
    const line = parseLine(source);
    if (line.type === 'runetrace') {
      archive = new Archive(line, Infinity);
    } else if (line.type === 'chunk') {
      if (line.dropped && line.seq >= first) throw new Error(DROPPED);
      archive?.add(source, line);
      if (archive && line.seq < first) runAtOnce(archive.clear());
    } else if (line.seq <= first) {
      if (archive) runAtOnce(archive.restart(line));
    } else {
      throw new Error(DROPPED);
    }
  }
  return archive?.text() ?? text;
}
