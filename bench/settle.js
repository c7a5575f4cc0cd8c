// Tells when a page has done all the work that a step left behind, so that the step is charged for it.

/** Runs in the page, before the hook takes its copy of the timers. */
function watchTimers() {
  const [later, cancel, whenIdle] = [setTimeout, clearTimeout, requestIdleCallback];
  const pending = new Set();
  let wake;
  const done = (id) => pending.delete(id) && pending.size === 0 && wake?.();
  const watched = (start, kind) => (callback, option) => {
    const id = start(() => (callback(), done(`${kind}${id}`)), option);
    pending.add(`${kind}${id}`);
    return id;
  };
  window.setTimeout = watched(later, 'timer');
  window.clearTimeout = (id) => (cancel(id), done(`timer${id}`));
  window.requestIdleCallback = watched(whenIdle, 'idle');
  window.settled = async () => {
    // Every side rests as long, as a step runs faster on warm caches.
    await new Promise((resolve) => later(resolve, 130));
    if (pending.size > 0) await new Promise((resolve) => (wake = resolve));
    return globalThis[Symbol.for('runescope.page')]?.recorder.archive.next ?? 0;
  };
}

export async function openWatched(context, url) {
  const page = await context.newPage();
  await page.evaluateOnNewDocument(watchTimers);
  await page.goto(url);
  await page.waitForFunction(() => window.bench);
  return page;
}

/** Waits until a watched page has no timer left, and gives the number of its chunks. */
export const settled = (page) => page.evaluate(() => window.settled());
