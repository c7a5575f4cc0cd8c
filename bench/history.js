// How many minutes of the dashboard in use the default history holds.
import { Archive } from '../dist/shared/format/archive.js';
import { toBytes } from '../dist/shared/format/utf8.js';
import { steps, userOf } from '../examples/dashboard/ordinary-use.js';
import { withDashboards } from './dashboard-sides.js';
import { elapsed, megabytes, ms, table } from './figures.js';
import { largest, sum } from './tasks.js';

const LIMIT = 64 * 2 ** 20;

/** Records the scripted minute once. It then fills a real archive, over and over. */
export function history() {
  return withDashboards({ sides: ['recording'] }, ({ open }) =>
    open('', async ([{ page }]) => {
      const user = userOf(page, 1);
      for (const step of Object.values(steps)) {
        await user.pause(1500);
        await step(page, user);
      }
      const text = await page.evaluate(() => window.__runescope.exportTrace());
      report(text.trim().split('\n').slice(1));
    }),
  );
}

function report(first) {
  // Only the first minute brings the source.
  const later = first.map((line) => JSON.stringify({ ...JSON.parse(line), modules: undefined }));
  const archive = new Archive({}, LIMIT);
  const [starts, times] = [[], []];
  // It goes on for two minutes once it is full, so that the checkpoint has its usual size.
  for (let full = 0; full < 3; full += archive.first > 0 ? 1 : 0) {
    const lines = starts.length === 0 ? first : later;
    starts.push(archive.next);
    for (const line of lines) {
      const numbered = toBytes(line.replace(/"seq":\d+/, `"seq":${archive.next}`));
      times.push(elapsed(() => archive.add(numbered)));
    }
  }
  const { length } = later;
  const whole = starts.filter((start) => start >= archive.first);
  const held = whole.length + ((whole[0] ?? archive.next) - archive.first) / length;
  table(
    `What ${megabytes(LIMIT)} of history holds of the dashboard in use`,
    ['Minutes', 'Text of a minute', 'Checkpoint', 'Upkeep of a minute, once full', 'Longest step'],
    [
      [
        held.toFixed(1),
        megabytes(sum(later.map((line) => toBytes(line).length))),
        megabytes(archive.checkpointSize),
        ms(sum(times.slice(-length))),
        ms(largest(times)),
      ],
    ],
  );
}
