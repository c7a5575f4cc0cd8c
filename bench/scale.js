// How script time and memory grow when each workload is ten times its size.
import { heapUsed } from './memory.js';
import { median, medianRatio, megabytes, ms, shuffled, table, times } from './figures.js';
import { measure, openSide, serveBench, SIDES } from './overhead.js';

const WORKLOADS = ['table 1,000', 'graphs', 'deep proxy', 'animation'];
const ROUNDS = 5;

export async function scale(browser, { long, only = long ? '' : 'deep proxy' }) {
  // A server each, as a panel follows the latest page of its server.
  const sides = [];
  for (const name of ['plain', 'with a panel']) {
    for (const size of [1, 10]) sides.push({ name, size, server: await serveBench(SIDES[name]) });
  }
  const rows = [];
  for (const workload of WORKLOADS.filter((name) => name.includes(only))) {
    const open = [];
    for (const { name, size, server } of sides) {
      open.push(await openSide(browser, name, { url: `${server.url}?scale=${size}` }));
    }
    const [plainSmall, plainLarge, small, large] = await measureRounds(open, workload);
    for (const side of open) await side.close();
    rows.push([
      workload,
      ms(median(small.times)),
      times(medianRatio(large.times, small.times)),
      times(medianRatio(plainLarge.times, plainSmall.times)),
      megabytes(small.heap),
      times(large.heap / small.heap),
    ]);
  }
  table(
    'At ten times the size, with a panel',
    ['Workload', 'Script time', 'Growth', 'Growth in plain dev mode', 'Heap added', 'Growth'],
    rows,
  );
  for (const { server } of sides) await server.close();
}

/** `heap` is the most that a side's first round adds. `times` are of its later rounds, all steps. */
async function measureRounds(sides, workload) {
  const steps = await sides[0].page.evaluate((name) => window.bench.steps(name), workload);
  const results = [];
  for (const side of sides) {
    const before = await heapUsed(side);
    let heap = 0;
    for (const step of steps) {
      await measure(side, workload, step);
      heap = Math.max(heap, (await heapUsed(side)) - before);
    }
    results.push({ side, heap, times: Array(ROUNDS).fill(0) });
  }
  for (let round = 0; round < ROUNDS; round++) {
    for (const step of steps) {
      for (const { side, times } of shuffled(results))
        times[round] += (await measure(side, workload, step)).all;
    }
  }
  return results;
}
