import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { recordedActorText, recordedStartText } from '../../shared/analysis/wording.ts';
import { launchChromium } from '../support/chromium.js';
import { openApp, serveApps } from '../support/dev-server.js';
import { nodeOf } from '../support/inspect-trace.js';

let browser, server, app;

beforeAll(async () => {
  browser = await launchChromium();
  server = await serveApps('tests/fixtures/dispatched-events');
  app = await openApp(browser, server.url);
});

afterAll(() => Promise.all([browser.close(), server.close()]));

/** Acts with the focus in the first field, and returns the trace once the page has changed. */
async function traceOf(act, settings) {
  const { page } = app;
  await page.focus('#field');
  await page.evaluate((settings) => void Object.assign(window, settings), settings);
  const before = await page.$eval('p', (p) => p.textContent);
  await act(page);
  await page.waitForFunction((old) => document.querySelector('p').textContent !== old, {}, before);
  return app.trace();
}

const click = (selector) => (page) => page.click(selector);
const clickByScript = (selector) => (page) => page.$eval(selector, (button) => button.click());
const lastWrite = (trace, name) => nodeOf(trace, name).writes.at(-1);
const lastUpdate = (trace) => trace.updates.findLast(({ counts }) => counts.writes > 0);
const heading = (trace) => recordedStartText(lastUpdate(trace), (node) => node);

describe.each([
  ['blur', 'blur on <input#field>'],
  ['focus', 'blur on <input#field>'],
  ['click', 'click on <input#other>'],
  ['reset', 'reset on <form>'],
  ['dispatchEvent', 'ping on Window'],
])('an event from %s()', (how, event) => {
  test('is not the cause of what the script then writes', async () => {
    const trace = await traceOf(click('#later'), { how, writes: true });
    expect(heading(trace)).toBe('write to route');
    expect(lastWrite(trace, 'route').actor).toBe('other');
    expect(lastWrite(trace, 'heard').actor).toBe('event');
  });

  test.each([
    ['a handler', click('#now'), 'click on <button#now>'],
    ['a handler that a script set off', clickByScript('#now'), 'click on <button#now>'],
    ['a listener', click('#listener'), 'click on <button#listener>'],
  ])('leaves the update to the click, if the script is %s', async (_, act, cause) => {
    const trace = await traceOf(act, { how, writes: true });
    expect([heading(trace), recordedActorText(lastWrite(trace, 'route'))]).toEqual([cause, cause]);
  });

  test('heads an update in which only its handlers write', async () => {
    expect(heading(await traceOf(click('#later'), { how, writes: false }))).toBe(event);
  });
});

test("a handler's own later write leaves the update to its event", async () => {
  const trace = await traceOf(clickByScript('#go-on'), {});
  const writes = [lastWrite(trace, 'heard'), lastWrite(trace, 'late')];
  expect(writes.map((write) => lastUpdate(trace).entries.includes(write))).toEqual([true, true]);
  expect(heading(trace)).toBe('click on <button#go-on>');
});
