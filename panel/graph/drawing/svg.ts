import type { Rect } from '../layout/geometry.ts';
import { draw, type Frame } from './draw.ts';
import type { Ink, Painter } from './painter.ts';
import type { Palette } from './palette.ts';

/** A frame as an SVG document that needs no other file. */
export function svgOf(frame: Frame, palette: Pick<Palette, 'colour' | 'fonts'>): string {
  const paint = ({ fill, stroke, width, dashed, alpha }: Ink): Attributes => ({
    fill: fill ? palette.colour(fill) : 'none',
    stroke: stroke && palette.colour(stroke),
    'stroke-width': width,
    'stroke-dasharray': dashed ? '4 3' : undefined,
    opacity: alpha === 1 ? undefined : alpha,
  });
  const parts: string[] = [];
  const painter: Painter = {
    rect({ x, y, width, height }: Rect, rx, ink) {
      parts.push(element('rect', { x, y, width, height, rx, ...paint(ink) }));
    },
    path(d, ink, x = 0, y = 0) {
      const transform = x || y ? `translate(${x} ${y})` : undefined;
      parts.push(element('path', { d, transform, ...paint(ink) }));
    },
    text(text, x, y, lettering) {
      const style = `font: ${palette.fonts[lettering.font]}`;
      const anchor = lettering.centred ? 'middle' : undefined;
      const attributes = { x, y, style, 'text-anchor': anchor, ...paint(lettering) };
      parts.push(element('text', attributes, escaped(text)));
    },
  };
  painter.rect(frame.sight, 0, { fill: 'background' });
  draw(painter, frame);
  const { x, y, width, height } = frame.sight;
  const viewBox = `${x} ${y} ${width} ${height}`;
  const attributes = { xmlns: 'http://www.w3.org/2000/svg', viewBox, width, height };
  return `${element('svg', attributes, `\n${parts.join('\n')}\n`)}\n`;
}

type Attributes = Record<string, string | number | undefined>;

function element(tag: string, attributes: Attributes, content = ''): string {
  const list = Object.entries(attributes).map(([name, value]) =>
    value === undefined ? '' : ` ${name}="${escaped(String(value))}"`,
  );
  return `<${tag}${list.join('')}>${content}</${tag}>`;
}

/** XML has no way to write control characters or half of a surrogate pair. */
function escaped(text: string): string {
  return text
    .replaceAll(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, '\uFFFD')
    .replaceAll(/[<>&"]/g, (character) => `&#${character.charCodeAt(0)};`);
}
