// The CPU time of pages' main threads. Chromium's own count of script time leaves out what follows
// a promise, which is much of a real app, so script time is summed from a trace.

const SCRIPT = new Set(['FunctionCall', 'RunMicrotasks', 'EvaluateScript', 'v8.evaluateModule']);
/** Within a script, these are not its time. */
const NOT_SCRIPT = new Set(['Layout', 'UpdateLayoutTree', 'HitTest']);
/** The work of whatever drives the page. */
const COMMAND = /DispatchProtocolCommand/;

/** Gives each page's `script` and `thread` milliseconds while `work` runs. */
export async function timeOf(browser, sides, work) {
  await browser.startTracing(undefined, {
    categories: ['devtools.timeline', 'v8.execute', 'devtools'],
  });
  for (const { page, name } of sides) await page.evaluate((text) => console.timeStamp(text), name);
  const before = await Promise.all(sides.map(threadTime));
  await work();
  const after = await Promise.all(sides.map(threadTime));
  const { traceEvents } = JSON.parse(await browser.stopTracing());
  return sides.map(({ name }, i) => {
    const { pid, tid } = traceEvents.find(({ args }) => args?.data?.message === name);
    const own = traceEvents.filter((event) => event.pid === pid && event.tid === tid);
    return { script: scriptTime(own), thread: after[i] - before[i] };
  });
}

async function threadTime({ devtools }) {
  const { metrics } = await devtools.send('Performance.getMetrics');
  const of = (name) => metrics.find((metric) => metric.name === name).value * 1000;
  return of('TaskDuration') - of('DevToolsCommandDuration');
}

function scriptTime(events) {
  const spans = events
    .filter(({ name }) => SCRIPT.has(name) || NOT_SCRIPT.has(name) || COMMAND.test(name))
    .filter(({ tdur }) => tdur > 0)
    .sort((a, b) => a.ts - b.ts || b.dur - a.dur);
  const open = [];
  let total = 0;
  for (const { name, ts, dur, tdur } of spans) {
    while (open.length > 0 && open.at(-1).end <= ts) open.pop();
    const outer = open.at(-1);
    const isCommand = outer?.isCommand || COMMAND.test(name);
    const isScript = SCRIPT.has(name) && !isCommand;
    if (outer?.isScript) total -= tdur;
    if (isScript) total += tdur;
    open.push({ end: ts + dur, isScript, isCommand });
  }
  return total / 1000;
}
