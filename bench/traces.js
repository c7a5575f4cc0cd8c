// Opening, seeking and answering "why" on long traces of the keyed table.
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { causesOf } from '../dist/shared/analysis/causes.js';
import { graphAt } from '../dist/shared/model/graph.js';
import { valueAt } from '../dist/shared/model/history.js';
import { nameOf } from '../dist/shared/model/names.js';
import { readTrace } from '../dist/shared/model/read-trace.js';
import { openApp, scratchFolder } from '../tests/support/dev-server.js';
import { elapsed, median, medianRatio, ms, shuffled, table, times } from './figures.js';
import { recordUntil, serveBench } from './overhead.js';

const SAMPLES = 41;

export async function traces(browser) {
  const folder = scratchFolder();
  const files = await record(browser, folder);
  const opening = files.map(measureOpening);
  const opened = files.map(read);
  rmSync(folder, { recursive: true });
  const seeks = inTurns(opened.map(seeking));
  const [small, large] = opened.map((trace) =>
    median(momentsOf(trace).map((at) => graphAt(trace, at).nodes.length)),
  );
  const row = (name, key, format) => {
    const [short, long] = opening.map((figures) => figures[key]);
    return [name, format(short), format(long), times(long / short)];
  };
  table(
    'Long traces',
    ['', ...opened.map(({ end }) => `${end + 1} events`), 'Growth'],
    [
      row('Bare read and `JSON.parse`', 'bare', ms),
      row('Open', 'open', ms),
      row('Open over the bare read', 'ratio', times),
      row('Bytes an event, values and source aside', 'bytes', (n) => n.toFixed(1)),
      ['Seek: the whole graph and its values', ...seeks],
      ['Nodes in that graph', small, large, times(large / small)],
      ['Why, for 1,000 runs', ...inTurns(opened.map(explaining))],
    ],
  );
}

/** The page is closed before anything is measured, as it would go on working. */
async function record(browser, folder) {
  const server = await serveBench({});
  const { page, text } = await openApp(browser, server.url);
  const files = [];
  for (const events of [100_000, 1_000_000]) {
    await recordUntil(page, events);
    files.push(join(folder, `${events}.runetrace`));
    writeFileSync(files.at(-1), await text());
  }
  await page.close();
  await server.close();
  return files;
}

const read = (file) => readTrace(readFileSync(file, 'utf8'));

function measureOpening(file) {
  const lines = () =>
    readFileSync(file, 'utf8')
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
  const rounds = Array.from({ length: 11 }, () => [elapsed(lines), elapsed(() => read(file))]);
  const [bare, open] = [0, 1].map((side) => rounds.map((round) => round[side]));
  const size = lines().reduce(
    (sum, line) => sum + JSON.stringify({ ...line, values: [], modules: [] }).length,
    0,
  );
  const bytes = size / (read(file).end + 1);
  return { bare: median(bare), open: median(open), ratio: medianRatio(open, bare), bytes };
}

/** The times of some work on the short and the long trace, and their ratio. */
function inTurns(works) {
  const sides = works.map((work) => ({ work, samples: [] }));
  for (let i = 0; i < SAMPLES; i++) {
    for (const { work, samples } of shuffled(sides)) samples.push(elapsed(() => work(i)));
  }
  const [short, long] = sides.map(({ samples }) => samples);
  return [ms(median(short)), ms(median(long)), times(medianRatio(long, short))];
}

/**
 * Moments at which the table is full. Their graphs still differ in size: the state of earlier rows
 * is in them until the browser has collected it.
 */
function momentsOf({ updates }) {
  const full = updates.filter(({ counts }) => counts.runs > 1000);
  const nth = (i) => full[Math.floor((i / SAMPLES) * full.length)];
  return Array.from({ length: SAMPLES }, (_, i) => nth(i).endAt);
}

function seeking(trace) {
  const moments = momentsOf(trace);
  return (i) => {
    for (const node of graphAt(trace, moments[i]).nodes) valueAt(trace, node, moments[i]);
  };
}

function explaining(trace) {
  const runs = trace.created
    .flatMap((node) => node.runs)
    .filter(({ reason }) => reason === 'changed')
    .slice(-1000);
  return () => {
    for (const run of runs) for (const { write } of causesOf(run)) nameOf(write.node, write.at);
  };
}
