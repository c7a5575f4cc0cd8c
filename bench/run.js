// npm run bench [-- section …] [--long] [--only <workload>] [--sides plain,recording]
//   [--loads <count>] [--profile <file>]
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { launchChromium } from '../tests/support/chromium.js';
import { addedTasks } from './added-tasks.js';
import { commands } from './commands.js';
import { devServer } from './dev-server.js';
import { history } from './history.js';
import { largeValues } from './large-values.js';
import { memory } from './memory.js';
import { overhead } from './overhead.js';
import { latency } from './panel-latency.js';
import { panel } from './panel.js';
import { dashboard, drag } from './real-apps.js';
import { scale } from './scale.js';
import { traces } from './traces.js';

const USUAL = {
  dashboard,
  drag,
  overhead,
  scale,
  history,
  latency,
  commands,
  'dev-server': devServer,
};
/** These run only by name, or with --long. */
const LONG = { tasks: addedTasks, memory, values: largeValues, traces, panel };
const SECTIONS = { ...USUAL, ...LONG };

const { values, positionals } = parseArgs({
  options: {
    long: { type: 'boolean' },
    only: { type: 'string' },
    sides: { type: 'string' },
    loads: { type: 'string' },
    profile: { type: 'string' },
  },
  allowPositionals: true,
});
const unknown = positionals.filter((name) => !(name in SECTIONS));
if (unknown.length > 0) {
  console.error(`No such section: ${unknown}. Choose from ${Object.keys(SECTIONS).join(', ')}.`);
  process.exit(2);
}

const loads = values.loads && Number(values.loads);
if (loads !== undefined && !(Number.isInteger(loads) && loads > 0)) {
  console.error('--loads takes a whole number, 1 or more.');
  process.exit(2);
}

const browser = await launchChromium({
  whole: true,
  args: ['--js-flags=--expose-gc', '--enable-precise-memory-info'],
  protocolTimeout: 900_000,
  // Or Chromium would copy each WebSocket message to Puppeteer, on the page's time.
  networkEnabled: false,
});
console.log(
  `${await browser.version()}, Node ${process.version}, ${cpus().length} × ${cpus()[0].model}`,
);
try {
  const all = Object.keys(values.long ? SECTIONS : USUAL);
  for (const name of positionals.length > 0 ? positionals : all) {
    const start = performance.now();
    await SECTIONS[name](browser, { ...values, sides: values.sides?.split(','), loads });
    console.log(`\n\`${name}\` took ${Math.round((performance.now() - start) / 1000)} s.`);
  }
} finally {
  await browser.close();
}
