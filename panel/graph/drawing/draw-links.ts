import type { Emphasis } from '../emphasis.ts';
import { overlaps, type Rect } from '../layout/geometry.ts';
import type { Route } from '../layout/routes.ts';
import type { Scene } from '../scene.ts';
import type { Ink, Painter } from './painter.ts';

/** Below this scale no text could be read: cards are plain blocks, and lines have no arrows. */
export const DETAILED = 0.35;
export const FADED = 0.3;
/** Lines that have nothing to do with the selected card. */
const DIMMED = 0.45;
const ARROW = 'M0 0-6-2.6v5.2Z';

/** Returns how many were in sight. */
export function drawLinks(
  painter: Painter,
  { scene: { layout, lit }, emphasis, scale }: { scene: Scene; emphasis: Emphasis; scale: number },
  sight: Rect,
): number {
  const subject = emphasis.hovered ?? emphasis.selected;
  const slot = subject && layout.slots.get(subject.key);
  const rest = emphasis.strong ? FADED : slot ? DIMMED : 1;
  // The lines that matter most are drawn last, over the others.
  const layers: Record<'plain' | 'related' | 'lit' | 'own', [Route, Ink][]> = {
    plain: [],
    related: [],
    lit: [],
    own: [],
  };
  for (const [key, route] of layout.routes) {
    if (!overlaps(route, sight)) continue;
    const dashed = lit.writes.has(key);
    const isLit = dashed || lit.links.has(key);
    const isRelated = emphasis.links.has(key);
    if (route.from === slot || route.to === slot) {
      layers.own.push([route, { stroke: isLit ? 'lit' : 'accent', width: 2, dashed }]);
    } else if (isLit) {
      layers.lit.push([route, { stroke: 'lit', width: 1.4, dashed, alpha: isRelated ? 1 : rest }]);
    } else if (isRelated) layers.related.push([route, { stroke: 'accent', width: 1.2 }]);
    else layers.plain.push([route, { stroke: 'edge', alpha: rest }]);
  }
  const lines = Object.values(layers).flat();
  for (const [{ path, points }, ink] of lines) {
    painter.path(path, ink);
    const end = scale >= DETAILED && points.at(-1);
    if (end) painter.path(ARROW, { fill: ink.stroke, alpha: ink.alpha }, end.x, end.y);
  }
  return lines.length;
}
