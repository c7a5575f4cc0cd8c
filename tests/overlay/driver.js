import { expect } from 'vitest';
import { watchConsole } from '../support/dev-server.js';

export const VIEWPORT = { width: 1280, height: 760 };

/** The overlay hides from a browser that says that it is driven, so this one says that it is not. */
export async function openAsPerson(context, url, prepare) {
  const page = await context.newPage();
  const messages = watchConsole(page);
  await page.setViewport(VIEWPORT);
  await page.evaluateOnNewDocument(() =>
    Object.defineProperty(Navigator.prototype, 'webdriver', { get: () => false }),
  );
  await prepare?.(page);
  await page.goto(url, { timeout: 120_000 });
  return {
    page,
    messages,
    overlay: driveFrame(page, () => page.mainFrame().childFrames()[0]),
    panel: driveFrame(page, () => page.frames().find((one) => one.url().endsWith('?in-page'))),
  };
}

/** Uses the real pointer, at places that the frame works out: Puppeteer cannot in a closed shadow tree. */
function driveFrame(page, find) {
  const run = (...call) => find()?.evaluate(...call);
  const eventually = (read) => expect.poll(read);
  const frame = {
    run,
    isThere: () => find() !== undefined,
    sees: (selector) => eventually(() => run(textsOf, selector)),
    async placeOf(selector, text = '') {
      let place;
      await eventually(async () => (place = await run(centreOf, selector, text))).toBeTruthy();
      return place;
    },
    async click(selector, text) {
      const { x, y } = await frame.placeOf(selector, text);
      await page.mouse.move(x, y, { steps: 3 });
      await page.mouse.click(x, y);
    },
    press: (label) => frame.click(`[aria-label^="${label}"]`),
    box: () => run(() => ({ ...frameElement.getBoundingClientRect().toJSON() })),
  };
  return frame;
}

function textsOf(selector) {
  return [...document.querySelectorAll(selector)]
    .filter((one) => one.checkVisibility())
    .map((one) => one.textContent.replace(/\s+/g, ' ').trim());
}

function centreOf(selector, text) {
  const found = [...document.querySelectorAll(selector)].find(
    (one) => one.checkVisibility() && !one.disabled && one.textContent.includes(text),
  );
  if (!found) return undefined;
  const box = found.getBoundingClientRect();
  const place = { x: box.x + box.width / 2, y: box.y + box.height / 2 };
  for (let view = window; view.frameElement; view = view.parent) {
    const { x, y } = view.frameElement.getBoundingClientRect();
    place.x += x;
    place.y += y;
  }
  return { x: Math.round(place.x), y: Math.round(place.y) };
}

export const traceText = (page) => page.evaluate(() => window.__runescope.exportTrace());
