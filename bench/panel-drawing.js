// Moving the camera over the largest graph that is drawn, and what the panel costs at rest.
import { setTimeout as sleep } from 'node:timers/promises';
import { ms, table, times } from './figures.js';
import { largest, sum, tasksDuring } from './tasks.js';

const FRAMES = 120;
const REST_SECONDS = 5;
const CANVAS = '.graph canvas';

export async function drawing({ page, settle }) {
  await page.locator('[aria-label=Signals] .row ::-p-text(selected)').click();
  await page.focus(CANVAS);
  await settle();
  // From the signal to the rows that read it, which are then unfolded.
  await page.keyboard.press('ArrowRight');
  const { all: layout } = await tasksDuring(page, async () => {
    await page.keyboard.press('u');
    await page.waitForSelector('.graph-hint::-p-text(more are not drawn)');
    await sleep(1000);
  });
  await settle();

  const rows = [];
  for (const view of ['Readable', 'Whole graph']) {
    if (view === 'Whole graph') await page.keyboard.press('0');
    await sleep(1000);
    for (const gesture of ['pan', 'zoom']) {
      const [empty, full] = [await frames(page, 'empty'), await frames(page, gesture)];
      const ratio = times(full.frame / empty.frame);
      const cpu = [ms(empty.cpu), ms(full.cpu)];
      rows.push([`${view}: ${gesture}`, ms(empty.frame), ms(full.frame), ratio, ...cpu]);
    }
  }
  table(
    'Frame time with 2,000 nodes drawn',
    ['', 'Empty canvas', 'Graph', 'Ratio', 'CPU a frame, empty', 'CPU a frame, graph'],
    rows,
  );
  // The inspector asks the page for the value of a selected signal every second.
  await page.locator('[aria-label="Clear the selection"]').click();
  await settle();
  const { all: rest } = await tasksDuring(page, () => sleep(REST_SECONDS * 1000));
  table(
    'Laying out 2,000 nodes, and then at rest',
    ['', 'CPU time', 'Longest task'],
    [
      ['Layout', ms(sum(layout)), ms(largest(layout))],
      [`${REST_SECONDS} s at rest`, ms(sum(rest)), ms(largest(rest))],
    ],
  );
}

/** On each frame, turns the wheel over the graph, or only clears its canvas. */
async function frames(page, gesture) {
  let frame;
  const { all: tasks } = await tasksDuring(page, async () => {
    frame = await page.$eval(CANVAS, move, gesture, FRAMES);
  });
  // Draws it again, in case it was cleared.
  await page.$eval(CANVAS, move, 'pan', 2);
  await sleep(500);
  return { frame, cpu: sum(tasks) / FRAMES };
}

async function move(canvas, gesture, count) {
  const { x, y, width, height } = canvas.getBoundingClientRect();
  const wheel = { clientX: x + width / 2, clientY: y + height / 2, ctrlKey: gesture === 'zoom' };
  const start = await new Promise(requestAnimationFrame);
  let end;
  for (let i = 0; i < count; i++) {
    const deltaY = (i < count / 2 ? -1 : 1) * (gesture === 'zoom' ? 2 : 5);
    if (gesture === 'empty') canvas.getContext('2d').reset();
    else canvas.dispatchEvent(new WheelEvent('wheel', { ...wheel, deltaY, cancelable: true }));
    end = await new Promise(requestAnimationFrame);
  }
  return (end - start) / count;
}
