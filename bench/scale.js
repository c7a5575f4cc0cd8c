// How script time and memory grow when each workload is ten times its size.
import { heapUsed } from './memory.js';
import { median, megabytes, ms, table, times } from './figures.js';
import { measure, openSide, serveBench, SIDES } from './overhead.js';

const WORKLOADS = ['table 1,000', 'graphs', 'deep proxy', 'animation'];
const ROUNDS = 3;

export async function scale(browser, { only = '' }) {
  const sides = ['plain', 'with a panel'];
  const servers = [];
  for (const name of sides) servers.push(await serveBench(SIDES[name]));
  const rows = [];
  for (const workload of WORKLOADS.filter((name) => name.includes(only))) {
    const results = [];
    for (const [i, name] of sides.entries()) {
      for (const size of [1, 10]) {
        const side = await openSide(browser, name, { url: `${servers[i].url}?scale=${size}` });
        results.push(await measureRounds(side, workload));
        await side.close();
      }
    }
    const [plainSmall, plainLarge, small, large] = results;
    rows.push([
      workload,
      ms(small.time),
      times(large.time / small.time),
      times(plainLarge.time / plainSmall.time),
      megabytes(small.heap),
      times(large.heap / small.heap),
    ]);
  }
  table(
    'At ten times the size, with a panel',
    ['Workload', 'Script time', 'Growth', 'Growth in plain dev mode', 'Heap added', 'Growth'],
    rows,
  );
  for (const server of servers) await server.close();
}

/** `heap` is the most that the first round adds. `time` is that of a later round, all steps. */
async function measureRounds(side, workload) {
  const steps = await side.page.evaluate((name) => window.bench.steps(name), workload);
  const before = await heapUsed(side);
  let heap = 0;
  for (const step of steps) {
    await measure(side, workload, step);
    heap = Math.max(heap, (await heapUsed(side)) - before);
  }
  const rounds = Array.from({ length: ROUNDS }, () => 0);
  for (const round of rounds.keys()) {
    for (const step of steps) rounds[round] += (await measure(side, workload, step)).all;
  }
  return { heap, time: median(rounds) };
}
