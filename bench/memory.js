// The page's heap as a recording goes on, and after components have come and gone.
import { readTrace } from '../dist/shared/model/read-trace.js';
import { openApp } from '../tests/support/dev-server.js';
import { megabytes, table } from './figures.js';
import { drained, recordUntil, serveBench } from './overhead.js';

const MOUNTS = 1000;

/** Bytes in use once the garbage collector has done all that it can. */
export async function heapUsed({ page, devtools }) {
  // A later collection takes what the hook lets go when it hears of the first.
  for (let i = 0; i < 3; i++) {
    await devtools.send('HeapProfiler.collectGarbage');
    await drained(page);
  }
  const { usedSize, backingStorageSize = 0 } = await devtools.send('Runtime.getHeapUsage');
  return usedSize + backingStorageSize;
}

export async function memory(browser) {
  const server = await serveBench({});
  const { page } = await openApp(browser, server.url);
  const devtools = await page.createCDPSession();
  const measure = async () => {
    const heap = await heapUsed({ page, devtools });
    const kept = await page.evaluate(
      () => globalThis[Symbol.for('runescope.page')].recorder.archive.size,
    );
    return [megabytes(heap), megabytes(kept)];
  };
  const rows = [['0', ...(await measure())]];
  for (const millions of [1, 3, 5, 10, 20]) {
    await recordUntil(page, millions * 1e6);
    rows.push([`${millions} million`, ...(await measure())]);
  }
  table(
    'Page memory, mounting and unmounting 1,000 rows over and over',
    ['Events', 'Heap', 'Of which chunks'],
    rows,
  );
  await page.close();
  await mounts(browser, server);
  await server.close();
}

async function mounts(browser, { url }) {
  // A thousandth of the table is one row.
  const { page, text } = await openApp(browser, `${url}?scale=0.001`);
  await page.evaluate(async (count) => {
    for (let i = 0; i < count; i++) {
      for (const step of ['create', 'clear']) await window.bench.run('table 1,000', step);
    }
  }, MOUNTS);
  await heapUsed({ page, devtools: await page.createCDPSession() });
  const rows = readTrace(await text()).created.filter(({ name }) => name === 'Row');
  const collected = rows.filter(({ collectedAt }) => collectedAt !== Infinity);
  table('Components, one at a time', ['Mounted', 'Collected'], [[rows.length, collected.length]]);
  await page.close();
}
