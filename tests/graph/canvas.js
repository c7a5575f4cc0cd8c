import { expect } from 'vitest';

const CANVAS = '.graph canvas';

/** Runs in the panel. Notes the text and the outlines of the last frame, where they are on screen. */
function noteFrames() {
  const prototype = CanvasRenderingContext2D.prototype;
  const after = (name, note) => {
    const original = prototype[name];
    prototype[name] = function (...args) {
      if (this.canvas.isConnected) note(this, ...args);
      return original.apply(this, args);
    };
  };
  const onScreen = (context, x, y, width, height) => {
    const { a: scale, e, f } = context.getTransform();
    const { left, top } = context.canvas.getBoundingClientRect();
    const size = { width: width * scale, height: height * scale };
    return { x: left + e + x * scale, y: top + f + y * scale, ...size };
  };
  let rect;
  after('fillRect', () => (window.frame = { texts: [], outlines: [], lines: [] }));
  after('roundRect', (context, ...place) => (rect = onScreen(context, ...place)));
  after('stroke', (context, path) => {
    const ink = { colour: context.strokeStyle, dashed: context.getLineDash().length > 0 };
    window.frame[path ? 'lines' : 'outlines'].push({ ...rect, ...ink });
  });
  after('fillText', (context, text, x, y) => {
    const box = context.measureText(text);
    const [left, above] = [box.actualBoundingBoxLeft, box.actualBoundingBoxAscent];
    const size = [left + box.actualBoundingBoxRight, above + box.actualBoundingBoxDescent];
    const place = onScreen(context, x - left, y - above, ...size);
    window.frame.texts.push({ text, alpha: context.globalAlpha, ...place });
  });
}

/** Reads the graph from what the panel really draws on its canvas, and points at it. */
export async function watchCanvas({ page }) {
  // The camera then jumps, so that every frame has it at rest.
  await page.emulateMediaFeatures([{ name: 'prefers-reduced-motion', value: 'reduce' }]);
  await page.evaluateOnNewDocument(noteFrames);
  await page.reload();
  await page.waitForFunction(() => window.frame?.texts.length > 0);
  const frame = () => page.evaluate(() => window.frame);
  const texts = async () => (await frame()).texts.map(({ text }) => text);
  const canvas = {
    frame,
    texts,
    shows: () => expect.poll(texts),
    bounds: () => page.$eval(CANVAS, (element) => element.getBoundingClientRect().toJSON()),
    colour: (name) =>
      page.$eval(CANVAS, (one, key) => getComputedStyle(one).getPropertyValue(key), `--${name}`),
    async place(wanted) {
      await canvas.shows().toContain(wanted);
      return (await frame()).texts.find(({ text }) => text === wanted);
    },
    async middle(text) {
      const { x, y, width, height } = await canvas.place(text);
      return [x + width / 2, y + height / 2];
    },
    click: async (text, options) => page.mouse.click(...(await canvas.middle(text)), options),
    hover: async (text) => page.mouse.move(...(await canvas.middle(text))),
    /** The names on the cards that are outlined in a colour of the theme. */
    async outlined(name, { dashed = false } = {}) {
      const [colour, drawn] = [await canvas.colour(name), await frame()];
      const isIn = (box, { x, y }) =>
        x > box.x && x < box.x + box.width && y > box.y && y < box.y + box.height;
      return drawn.outlines
        .filter((outline) => outline.colour === colour && outline.dashed === dashed)
        .map((outline) => drawn.texts.find((text) => isIn(outline, text)).text)
        .sort();
    },
  };
  return canvas;
}
