import type { Font, Lettering } from './painter.ts';

const MAX_REMEMBERED = 10_000;

/** The theme's colours and fonts as they are now, and text cut to fit in those fonts. */
export class Palette {
  readonly fonts: Readonly<Record<Font, string>>;
  readonly #style: CSSStyleDeclaration;
  readonly #colours = new Map<string, string>();
  readonly #fitted = new Map<string, string>();
  readonly #ruler = document.createElement('canvas').getContext('2d');

  constructor(element: Element) {
    this.#style = getComputedStyle(element);
    const { fontFamily } = this.#style;
    this.fonts = {
      name: `12px ${fontFamily}`,
      title: `600 11px ${fontFamily}`,
      note: `italic 11px ${fontFamily}`,
      badge: `10px ${fontFamily}`,
      code: `10.5px ${this.#style.getPropertyValue('--font-code')}`,
    };
  }

  colour(name: string): string {
    const colour = this.#colours.get(name) ?? this.#style.getPropertyValue(`--${name}`).trim();
    this.#colours.set(name, colour);
    return colour;
  }

  fit(text: string, { font, room }: Lettering): string {
    const key = `${font} ${room} ${text}`;
    const fitted = this.#fitted.get(key) ?? this.#cut(text.replaceAll(/\s+/g, ' '), font, room);
    if (this.#fitted.size > MAX_REMEMBERED) this.#fitted.clear();
    this.#fitted.set(key, fitted);
    return fitted;
  }

  #cut(text: string, font: Font, room: number): string {
    const ruler = this.#ruler;
    if (!ruler) return text;
    ruler.font = this.fonts[font];
    if (ruler.measureText(text).width <= room) return text;
    // The end of a path such as `cart.items[2].price` says the most.
    const rest = font === 'name' && /^[\w$[\]…]+\.([\w$.[\]…]+)$/.exec(text)?.[1];
    if (rest) {
      const fits = rest.includes('.') || ruler.measureText(`…${rest}`).width <= room;
      return this.#cut(fits ? `…${rest}` : rest, font, room);
    }
    const letters = Array.from(text);
    const shortened = (count: number): string => `${letters.slice(0, count).join('')}…`;
    let [low, high] = [1, letters.length];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (ruler.measureText(shortened(middle)).width <= room) low = middle;
      else high = middle - 1;
    }
    return shortened(low);
  }
}
