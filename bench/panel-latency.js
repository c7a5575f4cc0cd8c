// The panel beside the dashboard's minute: how soon it shows each interaction, and its longest task.
import { writeFileSync } from 'node:fs';
import { interactionText } from '../dist/shared/analysis/interaction-text.js';
import { storyOf } from '../dist/shared/analysis/interactions.js';
import { durationText } from '../dist/shared/analysis/wording.js';
import { readTrace } from '../dist/shared/model/read-trace.js';
import { runAtOnce } from '../dist/shared/model/slices.js';
import { steps, userOf } from '../examples/dashboard/ordinary-use.js';
import { withDashboards } from './dashboard-sides.js';
import { median, ms, table } from './figures.js';
import { largest, sum, tasksDuring } from './tasks.js';

export function latency(browser, { profile }) {
  return withDashboards({ sides: ['recording'] }, ({ open }) =>
    open('', async ([{ page: app }]) => {
      const context = await browser.createBrowserContext();
      const page = await context.newPage();
      await page.setViewport({ width: 1400, height: 800 });
      await page.goto(new URL('/__runescope/', app.url()).href);
      await page.locator('.summary-head').setTimeout(120_000).wait();
      const devtools = await page.createCDPSession();
      await page.waitForFunction(() => !document.querySelector('[aria-busy=true]'));
      await page.evaluate(watchFrames);
      if (profile) for (const step of ['enable', 'start']) await devtools.send(`Profiler.${step}`);
      const tasks = await tasksDuring(page, () => minute(app));
      if (profile) {
        writeFileSync(profile, JSON.stringify((await devtools.send('Profiler.stop')).profile));
      }
      const frames = await page.evaluate(() => window.shown);
      await context.close();
      const trace = readTrace(await app.evaluate(() => window.__runescope.exportTrace()));
      report(trace, frames, tasks);
    }),
  );
}

async function minute(app) {
  const user = userOf(app, 1);
  for (const step of Object.values(steps)) {
    await step(app, user);
    await user.pause(1500);
  }
}

/** Runs in the panel. It notes what each changed frame shows, once that has been painted. */
function watchFrames() {
  const frames = (window.shown = []);
  let isDue = false;
  const note = () => {
    isDue = false;
    const [title, times] = ['.title', '.detail'].map(
      (part) => document.querySelector(`.summary-head ${part}`)?.textContent ?? '',
    );
    const isDrawn = !document.querySelector('[aria-busy=true]');
    setTimeout(() => frames.push({ time: Date.now(), title, times, isDrawn }));
  };
  const options = { subtree: true, childList: true, characterData: true };
  new MutationObserver(() => {
    if (!isDue) requestAnimationFrame(note);
    isDue = true;
  }).observe(document.body, { ...options, attributeFilter: ['aria-busy'] });
}

/**
 * An interaction shows when the inspector has its name and its whole duration. One that the user's
 * next input overtook is never the latest, and is left out.
 */
function delaysOf(trace, frames) {
  const inputs = trace.interactions.filter(({ isInput }) => isInput);
  const clockOf = (microseconds) => trace.header.startedAt + microseconds / 1000;
  return inputs.flatMap((interaction, i) => {
    const { duration } = runAtOnce(storyOf(trace, interaction));
    const [start, end] = [clockOf(interaction.time), clockOf(interaction.time + duration)];
    const next = clockOf(inputs[i + 1]?.time ?? Infinity);
    const title = interactionText(interaction);
    const later = frames.filter(({ time }) => time > start);
    const told = later.findIndex(
      (frame) => frame.title === title && frame.times.startsWith(durationText(duration)),
    );
    if (told < 0) return next - end > 250 ? { title, told: Infinity, drawn: Infinity } : [];
    const drawn = later.slice(told).find(({ isDrawn }) => isDrawn)?.time ?? Infinity;
    return { title, told: Math.max(0, later[told].time - end), drawn: Math.max(0, drawn - end) };
  });
}

function report(trace, frames, { all, own }) {
  const delays = delaysOf(trace, frames);
  const shown = delays.filter(({ told }) => told < Infinity);
  const row = (name, key) => {
    const times = shown.map((delay) => delay[key]);
    const late = times.filter((time) => time > 250).length;
    return [name, ms(median(times)), ms(largest(times)), `${late} of ${times.length}`];
  };
  table(
    "From an interaction's end until the panel has painted it, by the wall clock",
    ['', 'Median', 'Longest', 'Over 250 ms'],
    [row('Told in the inspector', 'told'), row('Lit in the graph', 'drawn')],
  );
  const unseen = delays.filter(({ told }) => told === Infinity).map(({ title }) => title);
  if (unseen.length > 0) console.log(`\nNever shown whole as the latest: ${unseen.join(', ')}.`);
  table(
    "The panel's tasks in the dashboard's minute",
    ['Longest', 'Over 50 ms', 'Longest, less garbage collection', 'All together'],
    [[ms(largest(all)), all.filter((task) => task > 50).length, ms(largest(own)), ms(sum(all))]],
  );
}
