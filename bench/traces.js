// Opening, seeking and answering "why" on long traces of the keyed table.
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { causesOf } from '../dist/shared/analysis/causes.js';
import { graphAt } from '../dist/shared/model/graph.js';
import { valueAt } from '../dist/shared/model/history.js';
import { nameOf } from '../dist/shared/model/names.js';
import { readTrace } from '../dist/shared/model/read-trace.js';
import { openApp, scratchFolder } from '../tests/support/dev-server.js';
import { elapsed, median, medianRatio, ms, table, times } from './figures.js';
import { recordUntil, serveBench } from './overhead.js';

const repeat = (count, work) =>
  median(Array.from({ length: count }, (_, i) => elapsed(() => work(i))));

export async function traces(browser) {
  const server = await serveBench({});
  const { page, text } = await openApp(browser, server.url);
  const folder = scratchFolder();
  const columns = [];
  for (const events of [100_000, 1_000_000]) {
    await recordUntil(page, events);
    const file = join(folder, `${events}.runetrace`);
    writeFileSync(file, await text());
    columns.push(measure(file));
  }
  await page.close();
  await server.close();
  rmSync(folder, { recursive: true });
  const [short, long] = columns;
  const row = (name, key, format) => [
    name,
    format(short[key]),
    format(long[key]),
    times(long[key] / short[key]),
  ];
  table(
    'Long traces',
    ['', `${short.events} events`, `${long.events} events`, 'Growth'],
    [
      row('Bare read and `JSON.parse`', 'bare', ms),
      row('Open', 'open', ms),
      row('Open over the bare read', 'ratio', times),
      row('Bytes an event, values and source aside', 'bytes', (n) => n.toFixed(1)),
      row('Seek: the whole graph and its values', 'seek', ms),
      row('Why, for 1,000 runs', 'why', ms),
    ],
  );
}

function measure(file) {
  const lines = () =>
    readFileSync(file, 'utf8')
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
  const read = () => readTrace(readFileSync(file, 'utf8'));
  const rounds = Array.from({ length: 11 }, () => [elapsed(lines), elapsed(read)]);
  const [bare, open] = [0, 1].map((side) => rounds.map((round) => round[side]));
  const trace = read();
  const size = lines().reduce(
    (sum, line) => sum + JSON.stringify({ ...line, values: [], modules: [] }).length,
    0,
  );

  // Moments at which the table is full, so that both traces have the same graph to give.
  const full = trace.updates.filter(({ counts }) => counts.runs > 1000);
  const seek = repeat(41, (i) => {
    const { endAt } = full[Math.floor((i / 41) * full.length)];
    for (const node of graphAt(trace, endAt).nodes) valueAt(trace, node, endAt);
  });
  const runs = trace.created
    .flatMap((node) => node.runs)
    .filter(({ reason }) => reason === 'changed');
  const why = repeat(41, () => {
    for (const run of runs.slice(-1000))
      for (const { write } of causesOf(run)) nameOf(write.node, write.at);
  });
  const events = trace.end + 1;
  const ratio = medianRatio(open, bare);
  return { events, bare: median(bare), open: median(open), ratio, bytes: size / events, seek, why };
}
