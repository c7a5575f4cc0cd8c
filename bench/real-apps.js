// The dashboard's scripted minute, and a drag of one of its 600 xyflow nodes, over plain dev mode.
import { steps, userOf } from '../examples/dashboard/ordinary-use.js';
import { withDashboards } from './dashboard-sides.js';
import { median, medianRatio, megabytes, ms, shuffled, table, times } from './figures.js';
import { heapUsed } from './memory.js';
import { drained } from './overhead.js';
import { timeOf } from './script-time.js';

const DRAGS = 3;
const MOVES = 50;

export function dashboard(_, options) {
  return withDashboards(options, async ({ browser, names, open }) => {
    const rounds = [];
    for (let load = 0; load < (options.loads ?? (options.long ? 3 : 1)); load++) {
      const round = await open('', async (sides, startProfile) => {
        await startProfile();
        return timeOf(browser, sides, () => minute(sides));
      });
      rounds.push(round);
    }
    table("The dashboard's minute", ['Measure', ...names], timeRows(rounds));
  });
}

/** A person's pace leaves the machine mostly idle, so the sides take each step at the same time. */
async function minute(sides) {
  for (const step of Object.values(steps)) {
    const take = async ({ page }) => {
      const user = userOf(page, 1);
      await user.pause(1500);
      await step(page, user);
    };
    await Promise.all(shuffled(sides).map(take));
  }
  for (const { page } of sides) await drained(page);
}

export function drag(_, options) {
  return withDashboards(options, ({ browser, names, open }) =>
    open('automations?nodes=600', async (sides, startProfile) => {
      // The first drag selects the node, and warms up.
      for (const side of sides) await dragOnce(side, 1);
      await startProfile();
      const rounds = [];
      for (let round = 0; round < DRAGS; round++) {
        const inTurns = async () => {
          for (const side of shuffled(sides)) await dragOnce(side, round % 2 ? 1 : -1);
        };
        rounds.push(await timeOf(browser, sides, inTurns));
      }
      const [plain, ...others] = await Promise.all(sides.map(heapUsed));
      const more = others.map((heap) => `+${megabytes(heap - plain)}`);
      table(
        `A drag of ${MOVES} moves, among 600 nodes`,
        ['Measure', ...names],
        [...timeRows(rounds), [`Heap, after ${DRAGS + 1} drags`, megabytes(plain), ...more]],
      );
    }),
  );
}

async function dragOnce({ page }, direction) {
  const node = page.locator('.svelte-flow__node[data-id=step-300]');
  await node.waitFor({ timeout: 120_000 });
  const before = await node.boundingBox();
  const [x, y] = [before.x + before.width / 2, before.y + before.height / 2];
  await page.mouse.move(x, y);
  await page.mouse.down();
  // Each move resolves when the page has taken it, so every side gets them all.
  for (let move = 1; move <= MOVES; move++) await page.mouse.move(x - direction * move * 2, y);
  await page.mouse.up();
  await drained(page);
  if ((await node.boundingBox()).x === before.x) throw new Error('The drag moved nothing.');
}

function timeRows(rounds) {
  const row = (name, key) => {
    const [plain, ...others] = rounds[0].map((_, i) => rounds.map((round) => round[i][key]));
    return [name, ms(median(plain)), ...others.map((side) => times(medianRatio(side, plain)))];
  };
  return [row('Script time', 'script'), row('Main-thread time', 'thread')];
}
