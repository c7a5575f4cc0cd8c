import type { Rect } from '../layout/geometry.ts';
import type { Font } from '../captions/fonts.ts';
import type { Ink, Lettering, Painter } from './painter.ts';
import type { Palette } from './palette.ts';

const MAX_PATHS = 20_000;

export class CanvasPainter implements Painter {
  readonly #context: CanvasRenderingContext2D;
  readonly #palette: Palette;
  readonly #paths = new Map<string, Path2D>();
  #font: Font | undefined;

  constructor(context: CanvasRenderingContext2D, palette: Palette) {
    this.#context = context;
    this.#palette = palette;
  }

  /** Clears the canvas, and sets where the scene's origin is and its scale, in device pixels. */
  begin(x: number, y: number, scale: number): void {
    const context = this.#context;
    context.resetTransform();
    context.globalAlpha = 1;
    context.fillStyle = this.#palette.colour('background');
    context.fillRect(0, 0, context.canvas.width, context.canvas.height);
    context.setTransform(scale, 0, 0, scale, x, y);
    this.#font = undefined;
  }

  rect({ x, y, width, height }: Rect, radius: number, ink: Ink): void {
    const context = this.#context;
    this.#dip(ink);
    context.beginPath();
    if (radius > 0) context.roundRect(x, y, width, height, radius);
    else context.rect(x, y, width, height);
    if (ink.fill) context.fill();
    if (ink.stroke) context.stroke();
  }

  path(data: string, ink: Ink, x = 0, y = 0): void {
    const context = this.#context;
    let path = this.#paths.get(data);
    if (!path) {
      if (this.#paths.size > MAX_PATHS) this.#paths.clear();
      this.#paths.set(data, (path = new Path2D(data)));
    }
    this.#dip(ink);
    context.translate(x, y);
    if (ink.fill) context.fill(path);
    if (ink.stroke) context.stroke(path);
    context.translate(-x, -y);
  }

  text(text: string, x: number, y: number, lettering: Lettering): void {
    const context = this.#context;
    // Setting a font is slow, even to the one that is set.
    if (this.#font !== lettering.font) context.font = this.#palette.fonts[lettering.font];
    this.#font = lettering.font;
    context.textAlign = lettering.centred ? 'center' : 'left';
    this.#dip(lettering);
    context.fillText(text, x, y);
  }

  #dip({ fill, stroke, width = 1, dashed, alpha = 1 }: Ink): void {
    const context = this.#context;
    context.globalAlpha = alpha;
    if (fill) context.fillStyle = this.#palette.colour(fill);
    if (!stroke) return;
    context.strokeStyle = this.#palette.colour(stroke);
    context.lineWidth = width;
    context.setLineDash(dashed ? [4, 3] : []);
  }
}
