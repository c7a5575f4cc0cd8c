// Uses the panel at random, and after every step checks what it shows against the model.
import fc from 'fast-check';
import { expect, it, vi } from 'vitest';
import { watchCanvas } from '../graph/canvas.js';
import { SIGNALS, usePanelBrowser } from './driver.js';
import { expectScreen } from './expectations.js';
import { readScreen } from './screen.js';

const { openApp, openPanel } = usePanelBrowser();

const SEED = Number(process.env.SEED ?? 3);
const STEPS = Number(process.env.STEPS ?? 210);
const TABS = ['graph', 'timeline', 'findings', 'traces', 'source', 'components', 'hot-spots'];
/** The tabs take turns, so that each has its share whatever the seed. */
const STEPS_PER_TAB = 10;

/** Clicks one of the elements that match, and gives what it stood for. */
async function clickOne(page, selector, choice) {
  const found = await page.evaluate(
    (css, number) => {
      const all = [...document.querySelectorAll(css)].filter((one) => one.checkVisibility());
      const one = all[number % all.length];
      if (!one) return undefined;
      one.scrollIntoView({ block: 'nearest', inline: 'nearest' });
      const { x, y, width, height } = one.getBoundingClientRect();
      // A section that is worked out in slices, such as the findings, can move it meanwhile.
      window.hit = {};
      const note = ({ target }) => (window.hit = { ...target.closest(css)?.dataset });
      addEventListener('click', note, { capture: true, once: true });
      // The left of a row may be its twisty, and the middle of a line of source a name.
      return { x: x + Math.min(width / 2, 60), y: y + height / 2 };
    },
    selector,
    choice,
  );
  if (!found) return undefined;
  await page.mouse.click(found.x, found.y);
  return page.evaluate(() => window.hit);
}

/** A click on something that stands for a node selects that node. */
const selects =
  (selector) =>
  async ({ page }, choice) => {
    const found = await clickOne(page, selector, choice);
    if (!found?.node) return found && {};
    return { node: Number(found.node), ...(found.entry && { entry: Number(found.entry) }) };
  };

const keepsNode = (act) => async (world, choice) => {
  const result = await act(world, choice);
  return result && { node: world.before.node, ...result };
};

const press =
  (keys, outcome = () => ({})) =>
  async (world, choice) => {
    await world.page.keyboard.press(keys[choice % keys.length]);
    return outcome(world);
  };

// Each gives what must be on the screen after it, or nothing if there was nothing to click.
const MOVES = {
  row: selects('.tab-content .rows > .row'),
  entry: selects('.inspector .row'),
  line: selects('button.summary-text'),
  async summary({ page }, choice) {
    const buttons = '.summary :is(.twisty, .rest, .tool-button:enabled)';
    return (await clickOne(page, buttons, choice)) && { node: undefined };
  },
  link: selects('.node-link'),
  mark: async ({ page }, choice) => (await clickOne(page, '.mark.has-node', choice)) && {},
  button: async ({ page }, choice) => {
    const buttons = '.stepper button:enabled, .bar .chip, .chip.scope, .inspector-head .link';
    return (await clickOne(page, buttons, choice)) && {};
  },
  place: keepsNode(
    async ({ page, before }, choice) =>
      (await clickOne(page, 'button.place', choice)) && { tab: 'source', moment: before.moment },
  ),
  async card({ page, before, trace, canvas }, choice) {
    if (before.tab !== 'graph') return undefined;
    const [{ texts }, box] = [await canvas.frame(), await canvas.bounds()];
    const names = new Set(
      trace.created.flatMap((one) => (one.kind === 'component' ? [] : one.name)),
    );
    const cards = texts.filter(
      ({ text, x, y }) =>
        names.has(text) && x > box.left && x < box.right - 9 && y > box.top && y < box.bottom - 9,
    );
    const card = cards[choice % cards.length];
    if (card) await page.mouse.click(card.x + 3, card.y + 3);
    return (
      card && { title: expect.stringContaining(card.text), entry: undefined, moment: before.moment }
    );
  },
  flame: async ({ page }, choice) =>
    (await clickOne(page, '.flame-bar, [aria-label="Flame chart"][aria-pressed=false]', choice)) &&
    {},
  twisty: async ({ page }, choice) => (await clickOne(page, '.timeline .twisty', choice)) && {},
  async arrow({ page }, choice) {
    const view = await page.$('.tab-content :is(.list, .graph canvas)');
    await view?.focus();
    await page.keyboard.press(choice % 3 ? 'ArrowDown' : 'ArrowUp');
    return view && {};
  },
  update: keepsNode(press(['[', '[', ']'])),
  event: press([',', '.']),
  live: keepsNode(press(['l'], () => ({ moment: 'Infinity', entry: undefined }))),
  escape: press(['Escape'], ({ before }) => ({ node: undefined, moment: before.moment })),
  slider: keepsNode(async ({ page }, choice) => {
    const box = await (await page.$('[aria-label=Update]')).boundingBox();
    await page.mouse.click(box.x + (choice % box.width), box.y + box.height / 2);
    return {};
  }),
};
/** A selected node hides the summary. */
const IN_SUMMARY = ['line', 'summary'];
const DRAW = [
  ...Object.keys(MOVES),
  'row',
  'row',
  'entry',
  'line',
  'link',
  'card',
  'card',
  'mark',
  'flame',
  'twisty',
];

it('shows one selection and one moment in every view, whatever is clicked', async () => {
  const app = await openApp('one-truth');
  const use = async (...buttons) => {
    for (const id of buttons) await app.page.click(`#${id}`);
  };
  await use('add', 'older', 'toggle', 'add', 'toggle');
  const panel = await openPanel({ width: 1500, height: 900 });
  const canvas = await watchCanvas(panel);
  await panel.press('Pause recording');
  await panel.reads('.notice').toContain('Recording is paused');
  await use('add', 'older');
  await panel.press('Resume recording');
  await panel.sees(SIGNALS).toContain('count 3');
  await use('add', 'toggle', 'add');
  await panel.sees(SIGNALS).toContain('count 5');
  const trace = await app.trace();

  const { page } = panel;
  const taken = [];
  const check = (name, outcome) => {
    taken.push(name);
    const look = async () => {
      await page.evaluate(() => new Promise(requestAnimationFrame));
      const screen = await page.evaluate(readScreen);
      for (const [key, value] of Object.entries(outcome)) expect(screen[key], key).toEqual(value);
      expectScreen(trace, screen);
      return screen;
    };
    return vi.waitFor(look, { timeout: 5000, interval: 10 }).catch(async (error) => {
      const { tab, moment, node, entry } = await page.evaluate(readScreen);
      const state = JSON.stringify({ tab, moment, node, entry });
      error.message += `\nSeed ${SEED}, step ${taken.length}: ${taken.slice(-6).join(', ')} ${state}`;
      throw error;
    });
  };

  let before = await check('start', {});
  const random = fc.noBias(fc.tuple(fc.constantFrom(...DRAW), fc.nat(9999)));
  for (const [step, [name, choice]] of fc
    .sample(random, { seed: SEED, numRuns: STEPS })
    .entries()) {
    const turn = Math.floor(step / STEPS_PER_TAB) % TABS.length;
    if (before.tab !== TABS[turn]) {
      const { node, entry, moment } = before;
      await page.keyboard.press(String(turn + 1));
      before = await check('tab', { tab: TABS[turn], node, entry, moment });
    }
    if (before.node && IN_SUMMARY.includes(name)) {
      before = await check('escape', await MOVES.escape({ page, before }, choice));
    }
    const outcome = await MOVES[name]({ page, canvas, trace, before }, choice);
    if (outcome) before = await check(name, outcome);
  }
  expect(Object.keys(MOVES).filter((name) => !taken.includes(name))).toEqual([]);
}, 120_000);
