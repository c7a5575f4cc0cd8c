// The longest task that the hook adds to a page: encoding, sending and fingerprints.
import { median, ms, table } from './figures.js';
import { measure, openSide, serveBench, WORKLOADS } from './overhead.js';
import { largest, tasksDuring } from './tasks.js';

const ROUNDS = 3;

export async function addedTasks(browser, { only = '' }) {
  const server = await serveBench({});
  const rows = [];
  for (const workload of Object.keys(WORKLOADS).filter((name) => name.includes(only))) {
    const side = await openSide(browser, 'with a panel', server);
    const steps = await side.page.evaluate((name) => window.bench.steps(name), workload);
    const rounds = [];
    for (let round = 0; round < ROUNDS; round++) {
      const work = async () => {
        for (const step of steps) await measure(side, workload, step);
      };
      rounds.push(await tasksDuring(side.page, work, isTheHooks));
    }
    const longest = (kind) => ms(median(rounds.map((tasks) => largest(tasks[kind]))));
    rows.push([workload, longest('all'), longest('own')]);
    await side.close();
  }
  table(
    'The longest task that recording adds, with a panel',
    ['Workload', 'CPU time', 'Less garbage collection'],
    rows,
  );
  await server.close();
}

/** Every task that runs script and no step of the workload. */
const isTheHooks = (events) =>
  events.some(({ name }) => name === 'FunctionCall') &&
  !events.some(({ name }) => name === 'TimeStamp');
