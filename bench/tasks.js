// What a page's main thread did, by its own CPU clock, which other processes do not disturb.
import { setTimeout as sleep } from 'node:timers/promises';

/** The pauses, and the steps of marking that come before a full collection. */
const COLLECTING = /^(MinorGC|MajorGC|V8\.GCIncrementalMarking)$/;

/**
 * Gives each task that the page ran during `work`: its CPU time, and that less garbage collection.
 * `isWanted` picks tasks by the trace events inside them.
 */
export async function tasksDuring(page, work, isWanted) {
  const categories = ['-*', 'toplevel', 'devtools.timeline', 'v8', 'blink.user_timing'];
  await page.tracing.start({ categories });
  // A page that is stopped in the debugger answers only once the work has let it go on.
  await Promise.all([page.evaluate(() => void performance.mark('measured page')), work()]);
  const { traceEvents } = JSON.parse(Buffer.from(await page.tracing.stop()).toString());
  const mark = traceEvents.find(({ name }) => name === 'measured page');
  const events = traceEvents.filter(
    ({ pid, tid, ts }) => pid === mark.pid && tid === mark.tid && ts > mark.ts,
  );
  const collections = events.filter(({ name }) => COLLECTING.test(name));
  const inside = (task, list) => list.filter(({ ts }) => ts >= task.ts && ts < task.ts + task.dur);
  const tasks = events
    .filter(({ name, tdur }) => name.endsWith('::RunTask') && tdur)
    .filter((task) => !isWanted || isWanted(inside(task, events)));
  const collecting = (task) => sum(inside(task, collections).map(({ tdur = 0 }) => tdur));
  return {
    all: tasks.map(({ tdur }) => tdur / 1000),
    own: tasks.map((task) => (task.tdur - collecting(task)) / 1000),
  };
}

/** Waits until a page has nothing left to do. */
export async function quiet(devtools) {
  await devtools.send('Performance.enable', { timeDomain: 'threadTicks' });
  for (let last = -1, now = 0; now - last > 0.02;) {
    await sleep(1200);
    const { metrics } = await devtools.send('Performance.getMetrics');
    [last, now] = [now || -1, metrics.find(({ name }) => name === 'TaskDuration').value];
  }
  await devtools.send('Performance.disable');
}

export const sum = (numbers) => numbers.reduce((all, n) => all + n, 0);
export const largest = (numbers) => numbers.reduce((most, n) => Math.max(most, n), 0);
