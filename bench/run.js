// npm run bench [-- section …] [--only <workload>] [--sides plain,recording] [--loads <count>]
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { launchChromium } from '../tests/support/chromium.js';
import { addedTasks } from './added-tasks.js';
import { devServer } from './dev-server.js';
import { largeValues } from './large-values.js';
import { memory } from './memory.js';
import { overhead } from './overhead.js';
import { panel } from './panel.js';
import { dashboard, drag } from './real-apps.js';
import { scale } from './scale.js';
import { traces } from './traces.js';

const SECTIONS = {
  dashboard,
  drag,
  overhead,
  tasks: addedTasks,
  scale,
  memory,
  values: largeValues,
  traces,
  panel,
  'dev-server': devServer,
};

const { values, positionals } = parseArgs({
  options: {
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
  for (const name of positionals.length > 0 ? positionals : Object.keys(SECTIONS)) {
    await SECTIONS[name](browser, { ...values, sides: values.sides?.split(','), loads });
  }
} finally {
  await browser.close();
}
