import { fileURLToPath } from 'node:url';
import { afterEach, beforeEach, describe, expect, test } from 'vitest';
import { inputOf } from '../../shared/analysis/input/index.ts';
import { stepText } from '../../shared/analysis/input/wording.ts';
import { Archive } from '../../shared/format/archive.ts';
import { readTrace } from '../../shared/model/read-trace.ts';
import { openApp } from '../support/dev-server.js';
import { sharedBrowser, sharedServer } from '../support/shared.js';

let context, app, page;

beforeEach(async () => {
  context = await (await sharedBrowser()).createBrowserContext();
  app = await openApp(context, `${(await sharedServer()).url}input/controls/?q=1`);
  page = app.page;
});

afterEach(async () => {
  await context.close();
  expect(app.messages).toEqual([]);
});

const steps = async () => inputOf(await app.trace()).steps.slice(1);
const told = async () => (await steps()).map(stepText);
const click = (text, options) => page.click(`::-p-text(${text})`, options);
const output = (text) =>
  page.waitForFunction((it) => document.querySelector('output').textContent.includes(it), {}, text);

async function centreOf(selector) {
  const { x, y, width, height } = await (await page.$(selector)).boundingBox();
  return [x + width / 2, y + height / 2];
}

async function chord(modifier, key) {
  await page.keyboard.down(modifier);
  await page.keyboard.press(key);
  await page.keyboard.up(modifier);
}

test('a trace begins with the address, the window and how the page was opened', async () => {
  const viewport = { width: 800, height: 600 };
  const [open] = inputOf(await app.trace()).steps;
  expect(open).toMatchObject({
    kind: 'open',
    how: 'address',
    path: '/input/controls/?q=1',
    viewport,
  });
  expect(open.interactions.map(({ kind }) => kind)).toEqual(['load']);
  await page.reload();
  await page.waitForFunction(() => window.app);
  expect(inputOf(await app.trace()).steps[0].how).toBe('reload');
});

test('a click has its button, count, modifiers, position and interactions', async () => {
  await page.click('button', { offset: { x: 10, y: 8 } });
  await page.click('button', { count: 2 });
  await page.keyboard.down('Shift');
  await page.click('button', { button: 'right' });
  await page.keyboard.up('Shift');
  const [single, double, right, ...rest] = await steps();
  expect(single).toMatchObject({
    count: 1,
    position: { x: 10, y: 8 },
    target: { by: 'role', name: 'Add one' },
  });
  expect(single.interactions.map(({ id, action }) => [id, action])).toEqual([[2, 'click']]);
  expect([double.count, double.interactions.length]).toEqual([2, 2]);
  expect(double.time).toBeGreaterThan(single.time);
  expect(right).toMatchObject({ button: 'right', modifiers: ['Shift'] });
  expect(rest).toEqual([]);
});

test('typing is whole, with the caret, keys, pastes and text that came with no key', async () => {
  const long = 'A text of well over forty characters, with "quotes".';
  await page.type('textarea', long);
  await chord('Control', 'a');
  await chord('Control', 'c');
  await page.$eval('label input', (field) => (field.focus(), field.setSelectionRange(1, 2)));
  await page.keyboard.type('n');
  await page.keyboard.press('Backspace');
  await chord('Control', 'v');
  await page.type('[contenteditable]', 'Once');
  await page.focus('textarea');
  await page.keyboard.sendCharacter('é');
  const all = await steps();
  expect(all).toMatchObject([
    { kind: 'type', text: long, target: { role: 'textbox', name: 'Notes' } },
    { kind: 'key', key: 'a', modifiers: ['Control'], target: undefined },
    { kind: 'key', key: 'c' },
    { kind: 'type', text: 'n', selection: [1, 2], target: { name: 'Name' } },
    { kind: 'key', key: 'Backspace' },
    { kind: 'paste', text: long },
    { kind: 'type', text: 'Once', target: { by: 'label', name: 'Story' } },
    { kind: 'fill', value: await page.$eval('textarea', ({ value }) => value) },
  ]);
  expect(all.every(({ interactions }) => interactions.length > 0)).toBe(true);
});

test('a list and a slider have their values, and a dialog its answer', async () => {
  page.once('dialog', (dialog) => dialog.accept());
  await page.select('select', 'l');
  await page.focus('[type=range]');
  await page.keyboard.press('End');
  await page.click('li:nth-child(2) button');
  expect(await told()).toEqual([
    'choose "Large" in combobox "Size"',
    'set slider "Volume" to "100"',
    'click button "Delete" in the row of "Grace"',
    'accept the dialog',
  ]);
});

test('a drag has a thinned path, and a native one its drop', async () => {
  const [x, y] = await centreOf('.map');
  await page.mouse.move(x - 300, y);
  await page.mouse.down();
  await page.mouse.move(x + 300, y, { steps: 60 });
  await page.mouse.up();
  await page.mouse.move(...(await centreOf('[draggable]')));
  await page.mouse.down();
  await page.mouse.move(...(await centreOf('::-p-text(Done)')), { steps: 8 });
  await page.mouse.up();
  await output('yes');
  const [drag, native] = (await steps()).filter(({ kind }) => kind === 'drag');
  expect(drag.points.length).toBeLessThanOrEqual(40);
  expect(drag.points.at(-1).x - drag.position.x).toBe(600);
  expect(native).toMatchObject({
    isNative: true,
    target: { name: 'Card' },
    drop: { target: { name: 'Done' } },
  });
});

test('a hover, a scroll and the wheel are steps only if they mattered', async () => {
  await page.hover('.plain');
  expect(await told()).toEqual([]);
  await page.hover('.tip');
  expect(await told()).toEqual(['hover over <span> "Help"']);
  await page.hover('.list');
  await page.mouse.wheel({ deltaY: 77 });
  await output('77');
  await page.click('button');
  await page.hover('.map');
  await page.mouse.wheel({ deltaY: 55 });
  await output('55');
  expect((await steps()).filter(({ kind }) => kind !== 'hover')).toMatchObject([
    { kind: 'scroll', to: { x: 0, y: 77 } },
    { kind: 'click' },
    { kind: 'wheel', delta: { x: 0, y: 55 } },
  ]);
});

test("Back and Forward are input, and the app's own navigation is not", async () => {
  await click('Next');
  await page.goBack();
  await page.goForward();
  await click('Previous');
  await page.waitForFunction(() => location.search === '?q=1');
  await click('End');
  expect(await told()).toEqual([
    'click button "Next"',
    'go back to /input/controls/?q=1',
    'go forward to /input/controls/?page=2',
    'click button "Previous"',
    'click link "End"',
  ]);
});

test("what the app's script dispatches is not input", async () => {
  await click('Script');
  await output('30');
  expect(await told()).toEqual(['click button "Script"']);
});

test('a file, a pause and cleared history are steps that say so', async () => {
  await (await page.$('[type=file]')).uploadFile(fileURLToPath(import.meta.url));
  await page.evaluate(() => (__runescope.pause(), __runescope.resume(), __runescope.pause()));
  await page.click('button');
  await page.evaluate(() => __runescope.resume());
  expect((await steps()).map(({ reason }) => reason)).toEqual(['file', 'paused']);

  const lines = (await app.text()).trimEnd().split('\n');
  const archive = new Archive(JSON.parse(lines[0]), Infinity);
  for (const line of lines.slice(1)) archive.add(line);
  Array.from(archive.clear());
  expect(inputOf(readTrace(archive.text())).missing).toContain('cleared or dropped');
  await page.click('button');
  for (const line of (await app.text()).trimEnd().split('\n').slice(lines.length))
    archive.add(line);
  expect(inputOf(readTrace(archive.text())).steps).toMatchObject([
    { reason: 'dropped', path: '/input/controls/?q=1' },
    { kind: 'click' },
  ]);
});

describe('secrets', () => {
  const SECRET = 'Zq7-Xw9';

  test.each([
    ['a password', '[type=password]', false],
    ['a password that is shown', 'p input', true],
    ['a field that has taken the place of a password', '.swapped', true],
    ['a one-time code', '[aria-label=Code]', false],
    ['a field in a closed shadow root', '.closed', false],
  ])('%s is one step, with no key and no length', async (_, selector, isShown) => {
    if (isShown) await click('Show');
    await page.click(selector);
    await page.keyboard.type(SECRET);
    await page.keyboard.press('Enter');
    const all = (await steps()).filter(({ kind }) => kind !== 'click');
    expect(all).toMatchObject([
      { kind: 'unrepeatable', reason: 'secret' },
      { key: 'Enter', selection: undefined },
    ]);
    const text = await app.text();
    expect(text.match(/"Zq.*?"|"[Zq7Xw9]"/g)).toBeNull();
  });
});

test.each(['values', 'source'])('an export without %s has nothing of the input', async (part) => {
  await page.type('textarea', 'canary');
  const text = await page.evaluate((it) => __runescope.exportTrace({ [it]: false }), part);
  expect(text).not.toMatch(/"viewport"|"kind":"type"|"modifiers"/);
  expect(inputOf(readTrace(text))).toEqual({
    steps: [],
    missing: expect.stringContaining(`without its ${part}`),
  });
});

describe('targets', () => {
  const describeIt = (selector) => page.$eval(selector, (one) => __runescope.targets.describe(one));
  const find = (target) =>
    page.evaluate((it) => {
      const { element, problem } = __runescope.targets.find(it);
      return problem ?? element.parentNode.textContent.trim();
    }, target);

  test('every visible element is found again, in shadow roots too', async () => {
    const wrong = await page.evaluate(() => {
      const { describe: tell, find: look, controls } = __runescope.targets;
      const all = [...document.querySelectorAll('body, body *')].flatMap((one) => [
        one,
        ...(one.shadowRoot?.children ?? []),
      ]);
      const told = all
        .filter((one) => one.checkVisibility())
        .map((element) => ({ element, target: tell(element) }));
      return [...told, ...controls()]
        .filter(
          ({ element, target }) => look(JSON.parse(JSON.stringify(target))).element !== element,
        )
        .map(({ target }) => target);
    });
    expect(wrong).toEqual([]);
  });

  test('a test id comes first, then an id that is not generated, then the role and name', async () => {
    expect(await describeIt('[data-testid]')).toMatchObject({ by: 'testId', nth: 1, of: 2 });
    expect(await describeIt('#agreed')).toMatchObject({ by: 'id' });
    expect(await describeIt('#field-17')).toMatchObject({ by: 'role', name: 'Script' });
    expect(await describeIt('.map')).toMatchObject({ by: 'path' });
  });

  test('a row is followed when it moves, and a neighbour is never taken for it', async () => {
    const [grace, same, map] = await Promise.all(
      ['li:nth-child(2) button', '[data-testid]', '.map'].map(describeIt),
    );
    await page.$eval('li', (row) => row.remove());
    expect(await find(grace)).toBe('Grace Delete');
    await page.$eval('li', (row) => row.remove());
    expect(await find(grace)).toBe('it is not on the page, or is hidden');
    const move = await describeIt('div + div > span > button');
    await page.$eval('div + div > span > button', (button) => button.remove());
    expect([move.row.text, await find(move)]).toEqual([
      'Two',
      'it is not on the page, or is hidden',
    ]);
    await page.$eval('[data-testid]', (one) => one.before(one.cloneNode(true)));
    expect(await find(same)).toBe('the page has 3 like it, and had 2 when it was recorded');
    await page.$eval('.map', (one) => one.before(one.cloneNode()));
    expect(await find(map)).toBe('the page has 2 like it, and had 1 when it was recorded');
    const plain = await describeIt('.map');
    await page.$eval('.map', (one) => one.before(one.cloneNode()));
    expect(await find(plain)).toBe('it is not on the page, or is hidden');
  });
});
