// The page's heap as a recording goes on, and after components have come and gone.
import { openApp } from '../tests/support/dev-server.js';
import { megabytes, table } from './figures.js';
import { drained, recordUntil, serveBench } from './overhead.js';

export async function memory(browser) {
  const server = await serveBench({});
  const { page } = await openApp(browser, server.url);
  const devtools = await page.createCDPSession();
  const measure = async () => {
    // The second collection takes what the hook lets go when it hears of the first.
    for (let i = 0; i < 3; i++) {
      await devtools.send('HeapProfiler.collectGarbage');
      await drained(page);
    }
    const { usedSize, backingStorageSize = 0 } = await devtools.send('Runtime.getHeapUsage');
    const kept = await page.evaluate(
      () => globalThis[Symbol.for('runescope.page')].recorder.archive.size,
    );
    return [megabytes(usedSize + backingStorageSize), megabytes(kept)];
  };
  const rows = [['0', ...(await measure())]];
  for (const millions of [1, 3, 5, 10]) {
    await recordUntil(page, millions * 1e6);
    rows.push([`${millions} million`, ...(await measure())]);
  }
  table(
    'Page memory, mounting and unmounting 1,000 rows over and over',
    ['Events', 'Heap', 'Of which chunks'],
    rows,
  );
  await page.close();
  await server.close();
}
