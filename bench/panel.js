// The panel beside a large and busy app: long tasks, pausing, memory, catching up, and drawing.
import { setTimeout as sleep } from 'node:timers/promises';
import { graphAt } from '../dist/shared/model/graph.js';
import { readTrace } from '../dist/shared/model/read-trace.js';
import { openApp } from '../tests/support/dev-server.js';
import { median, megabytes, ms, table } from './figures.js';
import { drained, serveBench } from './overhead.js';
import { drawing } from './panel-drawing.js';
import { largest, quiet, sum, tasksDuring } from './tasks.js';

const RATE = 100_000;
const SECONDS = 5;
const PATIENT = { timeout: 900_000, polling: 100 };

const PARTS = { tasks: longTasks, churn, pause, memory, 'catch-up': catchUp, drawing };

export async function panel(browser, { only }) {
  const server = await serveBench({});
  for (const [name, part] of Object.entries(PARTS)) {
    if (only && !name.includes(only)) continue;
    // Each has a window and a process of its own.
    const windows = [await browser.createBrowserContext(), await browser.createBrowserContext()];
    const folder = name === 'churn' ? name : 'busy';
    const { page: app, text } = await openApp(windows[0], `${server.url}${folder}/`);
    const page = await windows[1].newPage();
    page.setDefaultTimeout(120_000);
    await page.setViewport({ width: 1400, height: 800 });
    await page.goto(`${server.url}__runescope/`);
    // A handle to a row would keep alive the model that it was drawn from.
    await page.locator('[aria-label=Signals] .row').wait();
    const bench = {
      app,
      page,
      text,
      devtools: await page.createCDPSession(),
      pace: (rate) => app.evaluate((events) => window.bench.pace(events), rate),
      recorded: () => app.evaluate(() => window.bench.recorded()),
      openTab: (title) => page.locator(`[role=tab]::-p-text(${title})`).click(),
      /** Stops the app, and waits until the panel has all that it recorded. */
      async settle() {
        await bench.pace(0);
        await drained(app);
        await quiet(bench.devtools);
      },
    };
    await bench.settle();
    await part(bench);
    for (const window of windows) await window.close();
  }
  await server.close();
}

/** A row of figures for the panel's tasks while it does some work. */
async function taskRow({ page, recorded }, title, work) {
  let rate, time;
  const { all: tasks, own } = await tasksDuring(page, async () => {
    const [start, first] = [performance.now(), await recorded()];
    await work();
    time = performance.now() - start;
    rate = ((await recorded()) - first) / (time / 1000);
  });
  const busy = `${Math.round((sum(tasks) / time) * 100)}%`;
  const long = tasks.filter((task) => task > 50).length;
  return [
    title,
    Math.round(rate).toLocaleString('en'),
    ms(largest(tasks)),
    long,
    ms(largest(own)),
    busy,
  ];
}
const TASK_HEAD = [
  '',
  'Events a second',
  'Longest task',
  'Tasks over 50 ms',
  'Longest, less garbage collection',
  'Main thread busy',
];

const watch = (bench, title, first) =>
  taskRow(bench, title, async () => (await first(), sleep(SECONDS * 1000)));

const recordedUntil = ({ app }, millions) =>
  app.waitForFunction((end) => window.bench.recorded() > end, PATIENT, millions * 1e6);

/** Starts the app, and shows each tab in turn. */
async function tour(bench) {
  const { page, pace, openTab, text } = bench;
  const { length } = graphAt(readTrace(await text()), Infinity, { internals: true }).nodes;
  await pace(RATE);
  const titles = await page.$$eval('.top [role=tab]', (tabs) =>
    tabs.map((tab) => tab.firstChild.textContent.trim()),
  );
  const rows = [];
  for (const title of [...titles.slice(1), titles[0]]) {
    rows.push(await watch(bench, title, () => openTab(title)));
  }
  return { rows, title: `The panel, with ${length.toLocaleString('en')} live nodes` };
}

async function churn(bench) {
  const { rows, title } = await tour(bench);
  rows.push(await taskRow(bench, 'To 8 million', () => recordedUntil(bench, 8)));
  table(`${title} that come and go`, TASK_HEAD, rows);
}

async function longTasks(bench) {
  const { page } = bench;
  const { rows, title } = await tour(bench);
  const select = () => page.locator('[aria-label=Signals] .row ::-p-text(selected)').click();
  rows.push(await watch(bench, 'Inspecting and outlining a signal that every row reads', select));
  await page.mouse.move(0, 0);
  rows.push(await watch(bench, 'Searching', () => page.type('.search', 'label')));
  table(title, TASK_HEAD, rows);
}

async function pause({ page, pace }) {
  const waits = [];
  await pace(RATE);
  for (let round = 0; round < 7; round++) {
    await sleep(1500);
    const button = await page.waitForSelector('[aria-label="Pause recording"]');
    await button.evaluate((element) => {
      window.waited = new Promise((done) => {
        element.onpointerup = ({ timeStamp }) =>
          new MutationObserver(() => done(performance.now() - timeStamp)).observe(element, {
            attributeFilter: ['aria-label'],
          });
      });
    });
    await button.click();
    waits.push(await page.evaluate(() => window.waited));
    await pace(0);
    await page.locator('[aria-label="Resume recording"]').click();
    await pace(RATE);
  }
  table(
    'From a click on Pause until the panel shows that the page has paused, by the wall clock',
    ['Median', 'Longest'],
    [[ms(median(waits)), ms(largest(waits))]],
  );
}

async function memory(bench) {
  const { devtools, pace, recorded, settle } = bench;
  const rows = [];
  for (const millions of [1, 2, 3, 5, 10]) {
    const row = await taskRow(bench, `To ${millions} million`, async () => {
      await pace(RATE);
      await recordedUntil(bench, millions);
    });
    await settle();
    await devtools.send('HeapProfiler.collectGarbage');
    const { usedSize } = await devtools.send('Runtime.getHeapUsage');
    rows.push([...row, megabytes(usedSize)]);
  }
  table('The panel as a recording goes on', [...TASK_HEAD, 'Heap'], rows);
  console.log(`\nAfter ${await recorded()} events the timeline starts: ${await firstRow(bench)}`);
}

async function catchUp(bench) {
  const { app, page, devtools, pace } = bench;
  // The panel is stopped until the page has dropped chunks that it never sent.
  await devtools.send('Debugger.enable');
  await devtools.send('Debugger.pause');
  await pace(1e9);
  await app.waitForFunction(() => {
    const { archive } = globalThis[Symbol.for('runescope.page')].recorder;
    return archive.wholeFrom > archive.next / 4;
  }, PATIENT);
  await pace(RATE);
  let time;
  const row = await taskRow(bench, 'Catching up', async () => {
    const start = performance.now();
    await devtools.send('Debugger.disable');
    // A selector can miss a change of text alone.
    const says = (text) => document.querySelector('.time-bar').textContent.includes(text);
    for (const text of ['s behind', 'Live']) await page.waitForFunction(says, PATIENT, text);
    time = performance.now() - start;
  });
  await bench.settle();
  table(
    'The panel after the app has outrun it',
    [...TASK_HEAD, 'Live after'],
    [[...row, ms(time)]],
  );
  console.log(`\nThe timeline starts: ${await firstRow(bench)}`);
}

async function firstRow({ page, openTab }) {
  await openTab('Timeline');
  const list = await page.waitForSelector('[role=tree][aria-label=Timeline]');
  await sleep(1000);
  await list.evaluate((element) => element.scrollTo(0, 0));
  const gap = await list.waitForSelector('.row.gap', { timeout: 20_000 });
  return gap.evaluate(({ textContent }) => textContent);
}
