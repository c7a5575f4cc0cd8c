import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { componentRows, lineRow, sumOf } from '../../panel/hot-spots/spot-rows.ts';
import { Totals } from '../../panel/hot-spots/totals.ts';
import { Filters } from '../../panel/state/filters.ts';
import { View } from '../../panel/state/view.ts';
import { readTrace } from '../../shared/model/read-trace.ts';
import { runAtOnce } from '../../shared/model/slices.ts';
import { useSavedTrace } from './driver.js';

const panel = useSavedTrace('hot-spots', '#add', '#show', '#add');
const SPOTS = '[aria-label="Hot spots"] .rows .row';

function totals({ hidden = [], only } = {}) {
  const trace = readTrace(readFileSync(panel.file, 'utf8'));
  const view = new View();
  view.hidden.value = new Set(hidden);
  const interaction = only && trace.interactions.find(({ target }) => target?.includes(only));
  const all = new Totals(trace, new Filters(view), interaction);
  const rowsAt = (at) => runAtOnce(all.until(at)).map((spot) => lineRow(spot, at));
  return { trace, interaction, rowsAt };
}

const find = (rows, name) => rows.find((row) => row.name === name);

// A busy machine only adds time, so each figure is held to its least.
describe('the totals', () => {
  it('have handlers, set-ups and runs, and count each moment once', () => {
    const { rowsAt, interaction } = totals({ only: '#show' });
    const rows = rowsAt(Infinity);
    expect(find(rows, 'set-up of Chart').time).toBeGreaterThan(29_000);
    expect(rows.find(({ node }) => node?.role === 'effect').time).toBeGreaterThan(14_000);
    expect(find(rows, 'isFine')).toBeUndefined();
    const { time, endTime, scripts } = interaction;
    const end = Math.max(endTime, ...scripts.map((one) => one.time + one.duration));
    const effect = interaction.entries.findLast((entry) => entry.type === 'run');
    expect(sumOf(rows).time).toBeLessThan(
      Math.max(end, effect.time + effect.duration) - time + 1000,
    );

    const handler = totals({ only: '#add' })
      .rowsAt(Infinity)
      .find(({ type, site }) => type === 'handler' && site);
    expect(handler.site.location.file).toBe('hot-spots/App.svelte');
    expect(handler.time).toBeGreaterThan(19_000);
  });

  it('know deriveds and markup that ran for nothing', () => {
    const rows = totals().rowsAt(Infinity);
    expect(find(rows, 'isFine')).toMatchObject({ runs: 3, runsForNothing: 2 });
    expect(find(rows, 'isFine').timeForNothing).toBeGreaterThan(19_000);
    const markup = rows.filter(({ site }) => site?.location.line === 20);
    expect(markup.map(({ runsForNothing }) => runsForNothing)).toEqual([2, 2]);
    const shown = rows.find(({ site, type }) => type === 'run' && site.name === '{count}');
    expect(shown).toMatchObject({ runs: 2, runsForNothing: 0 });
  });

  it('give the time of folded code to the tag that placed it, and lose none', () => {
    const open = totals();
    const folded = totals({ hidden: ['hot-spots/Chart.svelte'] });
    const [before, after] = [open.rowsAt(Infinity), folded.rowsAt(Infinity)];
    const chart = find(componentRows(open.trace, before, Infinity), 'Chart');
    expect(chart.time).toBeGreaterThan(59_000);
    expect(find(after, '<Chart>')).toMatchObject({ time: chart.time, runs: chart.runs });
    expect(find(componentRows(folded.trace, after, Infinity), 'Chart')).toBeUndefined();
    expect(sumOf(after)).toEqual(sumOf(before));
  });

  it('are the same event by event as at once', () => {
    const { trace, rowsAt } = totals();
    const figures = (rows) => rows.map((row) => [row.name, sumOf([row])]).toSorted();
    for (let at = 0; at < trace.end; at++) rowsAt(at);
    expect(figures(rowsAt(Infinity))).toEqual(figures(totals().rowsAt(Infinity)));
  });
});

it('the script time in a summary opens the tab, narrowed to that interaction', async () => {
  const CHIP = '.spots-bar .timed';
  await panel.press('Previous interaction');
  await panel.sees('.summary h2').toEqual(['click "Show"']);
  await panel.click('.summary-head .link', 'of script');
  await panel.sees('[role=tab][aria-selected=true]').toEqual(['Hot spots']);
  await panel.sees(CHIP).toEqual(['click "Show" ×']);
  await panel.reads(SPOTS).toContain('set-up of Chart');
  expect((await panel.texts(SPOTS)).join()).not.toContain('isFine');
  await panel.sees('.summary h2').toEqual(['click "Show"']);
  await panel.click(CHIP);
  await panel.reads(SPOTS).toMatch(/^isFine App.svelte:7 \S+ m?s 3 /m);
});

it('the tab ranks by time, and remembers another order and grouping', async () => {
  await panel.tab('Hot spots');
  await panel.sees('[aria-sort]').toEqual(['Time']);
  await panel.click('[role=columnheader] button', 'For nothing');
  await panel.reads(SPOTS).toMatch(/^isFine App.svelte:7 \S+ m?s 3 2 in \S+ m?s$/m);
  await panel.click('.chip', 'By component');
  await panel.tab('Graph');
  await panel.tab('Hot spots');
  await panel.sees('[aria-sort]').toEqual(['For nothing']);
  await panel.reads(SPOTS).toMatch(/^App \S+ m?s \d+ 6 in /);
  await panel.click(SPOTS, 'Chart');
  await panel.sees('.inspector-head h2').toEqual(['Chart']);
});
