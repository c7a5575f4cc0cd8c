import type { Rect } from '../layout/geometry.ts';
import type { Font } from '../captions/fonts.ts';

/** Colours are the names of the theme's variables, such as `text` or `kind-state`. */
export interface Ink {
  fill?: string;
  stroke?: string;
  width?: number;
  dashed?: boolean;
  alpha?: number;
}

export interface Lettering {
  font: Font;
  fill: string;
  alpha?: number;
  centred?: boolean;
}

/** What the graph is drawn with: a canvas, or an SVG document. */
export interface Painter {
  rect(rect: Rect, radius: number, ink: Ink): void;
  /** SVG path data, moved by `x` and `y`. */
  path(data: string, ink: Ink, x?: number, y?: number): void;
  /** `y` is the baseline. */
  text(text: string, x: number, y: number, lettering: Lettering): void;
}
