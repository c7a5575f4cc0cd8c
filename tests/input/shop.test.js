// Rows with no element for their name, what an app makes of a password, and selections by script.
import { afterEach, beforeEach, expect, test } from 'vitest';
import { inputOf } from '../../shared/analysis/input/index.ts';
import { stepText, targetText } from '../../shared/analysis/input/wording.ts';
import { openApp } from '../support/dev-server.js';
import { sharedBrowser, sharedServer } from '../support/shared.js';

let context, app, page;

beforeEach(async () => {
  context = await (await sharedBrowser()).createBrowserContext();
  app = await openApp(context, `${(await sharedServer()).url}input/shop/`);
  page = app.page;
});

afterEach(() => context.close());

const controls = () =>
  page.evaluate(() =>
    __runescope.targets.controls().map(({ target, isSecret }) => ({ target, isSecret })),
  );

test('the list of controls names rows, and has positions only for rows that are alike', async () => {
  expect((await controls()).slice(0, 7).map(({ target }) => targetText(target))).toEqual([
    'button "Delete" in the row of "Apple"',
    'button "Delete" in the row of "Bread"',
    'button "Delete" in the row of "Breadstick"',
    'button "Move" in the row of "Item 1"',
    'button "Move" in the row of "Item 2"',
    'button "Copy" (1 of 2)',
    'button "Copy" (2 of 2)',
  ]);
});

test.each(['ul li:nth-child(2) button', '.card:nth-child(2)', '.card:nth-child(2) i'])(
  '%s is found after its row has moved and its numbers have changed, and not once it has gone',
  async (selector) => {
    const found = await page.$eval(selector, (element) => {
      const { describe, find } = __runescope.targets;
      const [target, row] = [describe(element), element.closest('li, .card')];
      row.parentNode.prepend(row);
      row.firstChild.data = row.firstChild.data.replace(/\d/, '7');
      const isFollowed = find(target).element === element;
      row.remove();
      return [isFollowed, find(target).problem];
    });
    expect(found).toEqual([true, 'it is not on the page, or is hidden']);
  },
);

test('a password is masked in whatever the app makes of it, and the rest is kept', async () => {
  await page.type('[type=email]', 'ada@example.com');
  await page.type('.pw', `testZq "Xw9'/é\\Kj`);
  await page.click('.show');
  await page.click('.send');
  await page.click('.body');
  await page.goBack();
  await page.goForward();
  const text = await app.text();
  expect(text.match(/.{0,60}(testZ|Xw9|pw\\":\\"t).{0,20}/g)).toBeNull();
  expect(text).toMatch(/ada@example\.com\\",\\"pw\\":\\"‹secret \d+›/);
  expect(text).toMatch(/Error: Refused ‹secret \d+›/);
  expect(text).toContain('"the latest test run"');
  const secret = (await controls()).filter(({ isSecret }) => isSecret);
  expect(secret.map(({ target }) => targetText(target))).toEqual(['textbox "Password"']);
});

test('a selection that a script makes between two keys is kept', async () => {
  for (const selector of ['[aria-label=Title]', '[type=email]']) {
    await page.type(selector, 'Plan');
    await page.$eval(selector, (field) => field.select());
    await page.keyboard.type('Go');
  }
  const steps = inputOf(await app.trace()).steps.slice(1);
  expect(steps.map((step) => [stepText(step), step.selection])).toEqual([
    ['type "Plan" in textbox "Title"', undefined],
    ['type "Go" in textbox "Title"', [0, 4]],
    ['type "Plan" in textbox "Email"', undefined],
    ['set textbox "Email" to "G"', undefined],
    ['type "o" in textbox "Email"', undefined],
  ]);
});
