import { fontsOf, type Fonts } from '../captions/fonts.ts';

/** The theme's colours and fonts as they are now. */
export class Palette {
  readonly fonts: Fonts;
  readonly #style: CSSStyleDeclaration;
  readonly #colours = new Map<string, string>();

  constructor(element: Element) {
    this.#style = getComputedStyle(element);
    this.fonts = fontsOf(this.#style);
  }

  colour(name: string): string {
    const colour = this.#colours.get(name) ?? this.#style.getPropertyValue(`--${name}`).trim();
    this.#colours.set(name, colour);
    return colour;
  }
}
