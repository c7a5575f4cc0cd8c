// Script time on each side over plain dev mode, with the sides interleaved.
import { setTimeout as sleep } from 'node:timers/promises';
import WebSocket from 'ws';
import { Client } from '../dist/shared/live/client.js';
import { socketTransport } from '../dist/shared/protocol/socket-transport.js';
import { serveApps } from '../tests/support/dev-server.js';
import { geometricMean, median, medianRatio, ms, shuffled, table, times } from './figures.js';
import { openWatched, settled } from './settle.js';

/** How many rounds each is measured for, on each load. */
export const WORKLOADS = {
  'table 1,000': 5,
  'table 10,000': 3,
  graphs: 5,
  'deep proxy': 2,
  animation: 1,
};
const WARM_UP = 2;
/** One page can be faster than the next for as long as it lives. */
const LOADS = 9;

/** These headers make Chromium's clock tick every 5 µs, not every 100. */
const PRECISE_CLOCK = {
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
};

export function serveBench(options) {
  const isolate = {
    name: 'precise-clock',
    configureServer: ({ middlewares }) =>
      void middlewares.use((_, response, next) => {
        for (const header of Object.entries(PRECISE_CLOCK)) response.setHeader(...header);
        next();
      }),
  };
  return serveApps('bench/app', {
    ...options,
    extraPlugins: [isolate, ...(options.extraPlugins ?? [])],
  });
}

/** What one `$inspect.trace` anywhere in an app turns on. */
const tracingMode = {
  name: 'tracing-mode',
  transform: (code, id) =>
    id.endsWith('mount-app.js') ? `import 'svelte/internal/flags/tracing';\n${code}` : undefined,
};

export const SIDES = {
  plain: { options: false },
  paused: { options: { paused: true } },
  recording: {},
  'with a panel': {},
  "Svelte's tracing": {
    options: false,
    extraPlugins: [tracingMode],
    optimizeDeps: { include: ['svelte/internal/flags/tracing'] },
  },
};

export async function overhead(browser, options) {
  const { only, long, sides: chosen = Object.keys(SIDES), loads = long ? LOADS : 1 } = options;
  const servers = [];
  for (const name of chosen) servers.push(await serveBench(SIDES[name]));
  const rows = [];
  const ratios = {};
  for (const [workload, rounds] of Object.entries(WORKLOADS)) {
    if (only && !workload.includes(only)) continue;
    const sides = chosen.map((name, i) => ({ name, server: servers[i], samples: {} }));
    for (let load = 0; load < loads; load++) await sample(browser, sides, workload, rounds);
    const steps = Object.keys(sides[0].samples);
    for (const step of steps) {
      const of = (side, kind) => side.samples[step].map((one) => one[kind]);
      const row = sides.slice(1).map((side) => {
        const kind = side.name === 'with a panel' ? 'all' : 'step';
        return medianRatio(of(side, kind), of(sides[0], kind));
      });
      (ratios[workload.replace(/ [\d,]+$/, '')] ??= []).push(row);
      rows.push([`${workload}: ${step}`, ms(median(of(sides[0], 'step'))), ...row.map(times)]);
    }
  }
  for (const [group, list] of Object.entries(ratios)) {
    const means = list[0].map((_, i) => times(geometricMean(list.map((row) => row[i]))));
    if (list.length > 1) rows.push([`**${group}: geometric mean**`, '', ...means]);
  }
  table('Script time over plain dev mode', ['Step', ...chosen], rows);
  for (const server of servers) await server.close();
}

/** Loads each side afresh, and adds to its samples. The sides take turns at each step. */
async function sample(browser, sides, workload, rounds) {
  const open = [];
  for (const { name, server, samples } of shuffled(sides)) {
    open.push({ ...(await openSide(browser, name, server)), samples });
  }
  const steps = await open[0].page.evaluate((name) => window.bench.steps(name), workload);
  for (let round = -WARM_UP; round < rounds; round++) {
    for (const step of steps) {
      for (const side of shuffled(open)) {
        const measured = await measure(side, workload, step);
        if (round >= 0) (side.samples[step] ??= []).push(measured);
      }
    }
  }
  for (const side of open) await side.close();
}

export async function openSide(browser, name, { url }) {
  const context = await browser.createBrowserContext();
  const page = await openWatched(context, url);
  const devtools = await page.createCDPSession();
  await devtools.send('Performance.enable', { timeDomain: 'threadTicks' });
  const panel = name === 'with a panel' ? attachPanel(url) : undefined;
  const close = () => (panel?.close(), context.close());
  return { name, page, devtools, panel, close };
}

/** The panel's own client, in this process, so that its work is not counted as the page's. */
export function attachPanel(url) {
  const relay = new URL('__runescope/relay?side=panel', url.replace('http', 'ws'));
  const transport = socketTransport(() => new WebSocket(relay));
  const client = new Client(transport);
  return { client, close: () => (client.close(), transport.close()) };
}

/** `step` is the step's own time. `all` is the page's script time until it has nothing left to do. */
export async function measure({ page, devtools, panel }, workload, name) {
  const scriptTime = async () => {
    const { metrics } = await devtools.send('Performance.getMetrics');
    return metrics.find((metric) => metric.name === 'ScriptDuration').value * 1000;
  };
  const before = await scriptTime();
  const step = await page.evaluate((...args) => window.bench.run(...args), workload, name);
  const chunks = await settled(page);
  while (panel && (panel.client.session?.trace?.next ?? -1) < chunks) await sleep(5);
  // The page is still to hear the panel's next pull.
  await sleep(5);
  return { step, all: (await scriptTime()) - before };
}

/** Waits until the hook has encoded all its events, and gives the number of chunks. */
export function drained(page) {
  return page.evaluate(async () => {
    const recorder = globalThis[Symbol.for('runescope.page')]?.recorder;
    do await new Promise((resolve) => setTimeout(resolve, 30));
    while (recorder?.isBusy);
    return recorder?.archive.next ?? 0;
  });
}

/** Goes round the steps of the 1,000-row table until the page has recorded this many events. */
export function recordUntil(page, events) {
  return page.evaluate(async (events) => {
    const { buffer } = globalThis[Symbol.for('runescope.page')].recorder;
    while (buffer.at < events) {
      for (const step of window.bench.steps('table 1,000'))
        await window.bench.run('table 1,000', step);
    }
  }, events);
}
