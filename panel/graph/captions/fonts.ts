export type Font = 'name' | 'title' | 'code' | 'note' | 'badge';
export type Fonts = Readonly<Record<Font, string>>;
export type Measure = (text: string, font: Font) => number;

const MAX_REMEMBERED = 20_000;
/** Where there is no canvas to measure on, every letter is taken to be this wide. */
const LETTER = 7;

export function fontsOf(style: CSSStyleDeclaration): Fonts {
  const { fontFamily } = style;
  return {
    name: `12px ${fontFamily}`,
    title: `600 11px ${fontFamily}`,
    note: `italic 11px ${fontFamily}`,
    badge: `10px ${fontFamily}`,
    code: `10.5px ${style.getPropertyValue('--font-code')}`,
  };
}

/** Measures text in the panel's fonts, and remembers the answers. */
export function textMeasure(): Measure {
  const context = globalThis.document?.createElement('canvas').getContext('2d');
  if (!context) return (text) => text.length * LETTER;
  const fonts = fontsOf(getComputedStyle(document.body));
  const widths = new Map<string, number>();
  let current: Font | undefined;
  return (text, font) => {
    const key = `${font} ${text}`;
    let width = widths.get(key);
    if (width === undefined) {
      // Setting a font is slow, even to the one that is set.
      if (current !== font) context.font = fonts[(current = font)];
      if (widths.size > MAX_REMEMBERED) widths.clear();
      widths.set(key, (width = context.measureText(text).width));
    }
    return width;
  };
}
