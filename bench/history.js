// How many minutes of the dashboard in use the default history holds.
import { Archive } from '../dist/shared/format/archive.js';
import { toBytes } from '../dist/shared/format/utf8.js';
import { steps, userOf } from '../examples/dashboard/ordinary-use.js';
import { withDashboards } from './dashboard-sides.js';
import { elapsed, megabytes, ms, table } from './figures.js';
import { drained } from './overhead.js';
import { largest, sum } from './tasks.js';

const LIMIT = 64 * 2 ** 20;

/**
 * Records the scripted minute twice, as only the first brings the source. The second then fills a
 * real archive, over and over. With `--loads`, that many minutes are recorded.
 */
export function history(_, { loads = 2 }) {
  return withDashboards({ sides: ['recording'] }, ({ open }) =>
    open('', async ([{ page }]) => {
      const minutes = [];
      for (let next = 0; minutes.length < Math.max(2, loads);) {
        const user = userOf(page, 1);
        for (const step of Object.values(steps)) {
          await user.pause(1500);
          await step(page, user);
        }
        await drained(page);
        minutes.push(await page.evaluate(linesFrom, next));
        next += minutes.at(-1).length;
      }
      report(minutes);
    }),
  );
}

function linesFrom(next) {
  return globalThis[Symbol.for('runescope.page')].recorder.archive.linesFrom(next);
}

function report(minutes) {
  const archive = new Archive({}, LIMIT);
  const [starts, times] = [[], []];
  // It goes on for two minutes once it is full, so that the checkpoint has its usual size.
  for (let full = 0; full < 3; full += archive.first > 0 ? 1 : 0) {
    const lines = minutes[starts.length] ?? minutes.at(-1);
    starts.push(archive.next);
    for (const line of lines) {
      const numbered = toBytes(line.replace(/"seq":\d+/, `"seq":${archive.next}`));
      times.push(elapsed(() => archive.add(numbered)));
    }
  }
  const { length } = minutes.at(-1);
  const whole = starts.filter((start) => start >= archive.first);
  const held = whole.length + ((whole[0] ?? archive.next) - archive.first) / length;
  table(
    `What ${megabytes(LIMIT)} of history holds of the dashboard in use`,
    ['Minutes', 'Text of a minute', 'Checkpoint', 'Upkeep of a minute, once full', 'Longest step'],
    [
      [
        held.toFixed(1),
        megabytes(sum(minutes.at(-1).map((line) => toBytes(line).length))),
        megabytes(archive.checkpointSize),
        ms(sum(times.slice(-length))),
        ms(largest(times)),
      ],
    ],
  );
}
