import { describe, expect, it } from 'vitest';
import { SIGNALS, STEPS, TIMELINE, useSavedTrace } from './driver.js';
import { openTimeline } from './unfold.js';

const panel = useSavedTrace('source', '#bump', '#bump');

const LINES = '[aria-label=Source] .row';
const TREE = '[aria-label=Components] .row';
const SPOTS = '[aria-label="Hot spots"] .rows .row';
const SELECTED = '.inspector-head h2';

const line = (number) => `${LINES}:nth-child(${number})`;
/** Polls a line's marks, each as its kind and its text. */
const marks = (number) =>
  expect.poll(() =>
    panel.page.$$eval(`${line(number)} .mark`, (all) =>
      all.map((mark) => `${mark.classList[1].slice(5)} ${mark.textContent}`).join(', '),
    ),
  );

async function openFile(name) {
  await panel.tab('Source');
  await panel.sees('.file-picker option').toContain(name);
  const value = await panel.page.$$eval(
    '.file-picker option',
    (all, wanted) => all.find(({ text }) => text === wanted).value,
    name,
  );
  await panel.page.select('.file-picker', value);
}

describe('the signal list', () => {
  it('folds the instances of a component into one row with all their values', async () => {
    await panel
      .sees(SIGNALS)
      .toEqual(expect.arrayContaining(['Row ×2', 'label ×2 "a big", "b big"']));
    await panel.click(SIGNALS, 'label ×2');
    await panel.click(SIGNALS, 'label "b" "b big"');
    await panel.sees(STEPS).toContain('label "b small" → "b big" Row.svelte:5');
  });
});

describe('the source view', () => {
  it('marks each reactive name by kind, and no name that only looks like one', async () => {
    await openFile('App.svelte');
    await marks(12).toBe('derived isBig, state count');
    await marks(14).toBe('');
    await marks(15).toBe('state count, state count, state note, state note');
    await marks(19).toBe('state count, plain fixed, state $theme');
    await marks(20).toBe('state many, derived total, state note, state many');
    await marks(21).toBe('state rows, state row, state row, state id');
    await marks(22).toMatch(/^state row, .*derived isBig, state count$/);
    await marks(24).toBe('');
    await marks(25).toBe('state count');
    await panel.sees(`${line(14)} .code-comment`).toEqual(['// count']);
    await panel.reads(line(8)).toContain('fixed: made plain');
  });

  it('marks props, class fields and legacy variables, with their values', async () => {
    await openFile('Row.svelte');
    await marks(5).toBe('derived label, prop row, state id, prop scale');
    await panel.reads(line(4)).toMatch(/sum = 30 scale = "big" kind = "plain" count = 2/);
    await panel.sees(`${line(9)} .note`).toEqual(['row.done = false']);
    await panel.press('Next instance');
    await panel.sees(`${line(9)} .note`).toEqual(['row.done = true']);
    await openFile('till.svelte.ts');
    await marks(3).toBe('derived total, state #sum');
    await marks(6).toBe('state #sum');
    await openFile('Legacy.svelte');
    await marks(3).toBe('state next, prop given');
    await panel.reads(line(3)).toContain('next = 3');
  });

  it('shows the values and run counts of the moment', async () => {
    await openFile('App.svelte');
    await panel.reads(line(12)).toMatch(/^3× 12 .* isBig = true$/);
    await panel.reads(line(16)).toMatch(/^2× 16/);
    await panel.keys('[');
    await panel.reads(line(12)).toMatch(/^2× 12 .* isBig = false$/);
    await panel.reads(line(16)).toMatch(/^1× 16/);
    await panel.sees(`${line(7)} .note`).toEqual(['count = 1']);
  });

  it('leads from a mark to its node, and from a node back to its line', async () => {
    await openFile('App.svelte');
    await panel.click(`${line(20)} .mark`, 'total');
    await panel.sees(SELECTED).toEqual(['Till.total']);
    await panel.reads(`${LINES}[aria-selected=true]`).toContain('id="none"');
    await panel.click('.inspector-head .place');
    await panel.sees(`${LINES}[aria-selected=true] .mark.selected`).toEqual(['total']);
    await panel.reads(`${LINES}[aria-selected=true]`).toContain('$derived(this.#sum * 10)');
  });

  it('reaches a line’s reaction and variables by keyboard', async () => {
    await openFile('App.svelte');
    await panel.click(`${line(15)} .line-number`);
    await panel.keys('ArrowDown');
    await panel.sees(SELECTED).toEqual(['$effect: reads isBig']);
    await panel.keys('ArrowRight');
    await panel.sees(SELECTED).toEqual(['isBig']);
  });
});

describe('the components', () => {
  it('are a tree of owners, with their props', async () => {
    await panel.tab('Components');
    await panel
      .sees(TREE)
      .toEqual([
        'App',
        'Row "a" row={id: "a", done: false} sum=30 size="big" kind="plain"',
        'Cell "a" on=false',
        'Row "b" row={id: "b", done: true} sum=30 size="big" kind="plain"',
        'Cell "b" on=true',
        'Legacy given=2',
      ]);
    await panel.sees(`${TREE}[aria-level="3"]`).toHaveLength(2);
    await panel.page.locator('.search').fill('legacy');
    await panel.sees(TREE).toEqual(['App', 'Legacy given=2']);
  });

  it('name the parent’s signal that feeds each prop', async () => {
    await panel.tab('Components');
    await panel.click(TREE, 'id: "b"');
    await panel
      .sees('.prop .line')
      .toEqual([
        'row {id: "b", done: true} App.svelte:22',
        'from row in App',
        'sum 30 App.svelte:22',
        'from Till.total',
        'size "big" App.svelte:22',
        'from isBig in App',
        'kind "plain" App.svelte:22',
        'count 2 bound App.svelte:22',
        'from count in App',
      ]);
    await panel.sees('[data-section=Deriveds] .row').toContain('label "b big"');
    await panel.click(TREE, 'on=true');
    await panel
      .sees('.prop .line')
      .toEqual([expect.stringMatching(/^on true Row.svelte:\d+$/), 'from rows[1].done in App']);
  });

  it('narrow the other views to the one that is selected', async () => {
    await panel.tab('Components');
    await panel.click(TREE, 'Legacy');
    await panel.tab('Graph');
    await panel.reads(SIGNALS).toMatch(/^Legacy\n[^]*next 3/);
    expect(await panel.texts(SIGNALS)).not.toContain('count 2');
    await panel.tab('Hot spots');
    await panel.reads(SPOTS).toMatch(/^(.* Legacy.svelte:.*\n?)+$/);
    await openTimeline(panel, '');
    await panel.reads(`${TIMELINE}.entry`).toMatch(/^(.* Legacy.svelte:.*\n?)+$/);
  });
});

describe('the hot spots', () => {
  const TIME = String.raw`\S+ m?s`;

  it('add up runs and equal results by place, up to the moment', async () => {
    await panel.tab('Hot spots');
    await panel
      .reads(SPOTS)
      .toMatch(new RegExp(`^isBig App.svelte:12 ${TIME} 3 1 in ${TIME}$`, 'm'));
    await panel.reads(SPOTS).toMatch(new RegExp(`^label Row.svelte:5 ${TIME} 4$`, 'm'));
    await panel.keys('[');
    await panel
      .reads(SPOTS)
      .toMatch(new RegExp(`^isBig App.svelte:12 ${TIME} 2 1 in ${TIME}$`, 'm'));
    await panel.keys('l');
    await panel.click(`${SPOTS} .spot[title^=isBig] .name`);
    await panel.sees(SELECTED).toEqual(['isBig']);
  });
});

describe('the timeline', () => {
  const UPDATES = '.flame-bar.whole';

  async function openChart() {
    await panel.tab('Timeline');
    const button = await panel.page.waitForSelector('[aria-label="Flame chart"]');
    if (await button.evaluate(({ ariaPressed }) => ariaPressed === 'false')) await button.click();
    await panel.sees(UPDATES).toHaveLength(1);
    await panel.click('.flame-frame .chip', 'Whole recording');
  }

  it('zooms from the whole recording to one update, and back', async () => {
    await openChart();
    await panel.sees(UPDATES).toHaveLength(3);
    await panel.click(UPDATES, 'click');
    await panel.sees(UPDATES).toHaveLength(1);
    await panel.reads('.position').toContain('2 of 3');
    await panel.click('.flame-bar[title^="count"]');
    await panel
      .sees(STEPS)
      .toEqual(['click on button "count 14 light"', 'count 0 → 1 App.svelte:15']);
    await panel.click('.flame-frame .chip', 'Whole recording');
    await panel.sees(UPDATES).toHaveLength(3);
  });

  it('zooms by wheel and by keys', async () => {
    await openChart();
    await panel.sees(UPDATES).toHaveLength(3);
    await panel.page.hover(UPDATES);
    await panel.page.mouse.wheel({ deltaY: -1000 });
    await panel.sees(UPDATES).toEqual([expect.stringContaining('mount App')]);
    await panel.page.focus('.flame');
    await panel.keys('0');
    await panel.sees(UPDATES).toHaveLength(3);
  });

  it('filters by kind, by text and by signal', async () => {
    const names = () => panel.sees(`${TIMELINE}.entry .name`);
    await panel.click(SIGNALS, 'isBig');
    await openChart();
    await panel.page.select('[aria-label="Kind of event"]', 'Effects');
    await panel.click('.bar .chip', 'Only isBig');
    await panel.sees(`${TIMELINE}.entry .detail`).toEqual(['← isBig']);
    await panel.click('.bar .chip', 'Only isBig');
    await panel.page.select('[aria-label="Kind of event"]', 'Writes');
    await panel.page.locator('.search').fill('sum');
    await names().toEqual(['Till.#sum', 'Till.#sum']);
    await panel.sees('.flame-bar.kind-state').toHaveLength(2);
    await panel.sees('.flame-bar.kind-derived').toEqual([]);
  });

  it('steps through updates and events, and every value follows', async () => {
    await panel.keys('[', '[');
    await panel.sees(SIGNALS).toEqual(expect.arrayContaining(['count 0', 'Till.total 0']));
    await panel.keys('.');
    await panel.sees(SIGNALS).toEqual(expect.arrayContaining(['count 1', 'Till.total 0']));
    await panel.keys(']');
    await panel.sees(SIGNALS).toContain('Till.total 10');
    await panel.page.focus('.scrubber input');
    await panel.keys('End');
    await panel.sees(SIGNALS).toContain('Till.total 30');
  });
});

it('shows what a write changed inside a string', async () => {
  await panel.keys('[');
  await panel.click(SIGNALS, 'note');
  await panel.sees('.text-diff :is(del, ins)').toEqual(['ong', 'engthy']);
});
