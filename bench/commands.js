// The most memory that each command takes on a trace of 3 million events.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { openApp, repository, scratchFolder } from '../tests/support/dev-server.js';
import { table } from './figures.js';
import { recordUntil, serveBench } from './overhead.js';

const EVENTS = 3_000_000;

/** Those that take the most. */
const USUAL = ['timeline', 'report', 'interactions --json', 'diff', 'export --chrome --no-values'];
const OTHERS = [
  'why selected --json',
  'why-not isSelected selected',
  'interactions',
  'graph --json',
  'components --json',
  'components --destroyed',
  'leaks',
  'export --no-values --no-source',
];

const REPORT = `process.on('exit', () => console.error(process.resourceUsage().maxRSS))`;

export async function commands(browser, { long }) {
  const folder = scratchFolder();
  const file = join(folder, 'long.runetrace');
  writeFileSync(file, await record(browser));
  const rows = [];
  for (const command of long ? [...USUAL, ...OTHERS] : USUAL) {
    const [name, ...rest] = command.split(' ');
    const files = name === 'diff' ? [file, file] : [file];
    rows.push([`\`${command}\``, ...(await run([name, ...files, ...rest]))]);
  }
  rmSync(folder, { recursive: true });
  table('Commands, on 3 million events', ['Command', 'Peak memory', 'Time'], rows);
}

async function record(browser) {
  const server = await serveBench({ options: { bufferMegabytes: 400 } });
  const app = await openApp(browser, server.url);
  await recordUntil(app.page, EVENTS);
  const trace = await app.text();
  await app.page.close();
  await server.close();
  return trace;
}

async function run(args) {
  const start = performance.now();
  const bin = join(repository, 'dist/standalone/cli/bin.js');
  const child = spawn(process.execPath, [
    '--import',
    `data:text/javascript,${REPORT}`,
    bin,
    ...args,
  ]);
  child.stdout.resume();
  const [log, [code]] = await Promise.all([text(child.stderr), once(child, 'close')]);
  if (code !== 0) throw new Error(`runescope ${args.join(' ')} failed:\n${log}`);
  const kilobytes = Number(log.trim().split('\n').at(-1));
  return [
    `${Math.round(kilobytes / 1024)} MB`,
    `${((performance.now() - start) / 1000).toFixed(1)} s`,
  ];
}
