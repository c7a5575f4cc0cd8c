import type { Rect } from '../layout/geometry.ts';
import type { Frame } from './draw.ts';
import type { Painter } from './painter.ts';

/**
 * Thin bars along the edges of the canvas, which show how much of the graph is out of sight. The
 * upright one marks where the lit path and the search's finds are.
 */
export function drawRulers(painter: Painter, { scene, emphasis, sight, scale }: Frame): void {
  const { bounds } = scene.layout;
  const thickness = 4 / scale;
  const thumb = { fill: 'text-quiet', alpha: 0.35 };
  const across = ruler(bounds.x, bounds.width, sight.x, sight.width);
  if (across) {
    const [x, y] = [across(sight.x), sight.y + sight.height - 1.5 * thickness];
    const width = across(sight.x + sight.width) - x;
    painter.rect({ x, y, width, height: thickness }, thickness / 2, thumb);
  }
  const down = ruler(bounds.y, bounds.height, sight.y, sight.height);
  if (!down) return;
  const barOf = ({ y, height }: Rect): Rect => ({
    x: sight.x + sight.width - 1.5 * thickness,
    y: down(y),
    width: thickness,
    height: Math.max(thickness / 2, down(y + height) - down(y)),
  });
  painter.rect(barOf(sight), thickness / 2, thumb);
  const marked = new Set<number>();
  for (const { card, slot } of scene.seats) {
    const isFound = emphasis.found.has(card);
    if (emphasis.found.size > 0 ? !isFound : !scene.lit.cards.has(card)) continue;
    const mark = { ...barOf(slot), height: thickness / 2 };
    const pixel = Math.round((mark.y * scale) / 2);
    if (!marked.has(pixel)) painter.rect(mark, 0, { fill: isFound ? 'warning' : 'lit' });
    marked.add(pixel);
  }
}

/** Maps the whole of one axis onto the part in sight. There is none if that is all of it. */
function ruler(start: number, length: number, from: number, room: number) {
  const [low, high] = [Math.min(start, from), Math.max(start + length, from + room)];
  if (length === 0 || high - low <= room + 1) return undefined;
  return (at: number): number => from + ((at - low) / (high - low)) * room;
}
