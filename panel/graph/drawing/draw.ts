import { KIND_SHAPES } from '../../kinds.ts';
import type { Emphasis } from '../emphasis.ts';
import { badgesOf, headerBadge, type Badge } from '../hit-test.ts';
import { CARD_WIDTH, grown, overlaps, type Box, type Rect } from '../layout/geometry.ts';
import type { Seat } from '../layout/packing.ts';
import { directRoute, type Route } from '../layout/routes.ts';
import { isSink } from '../projection/types.ts';
import type { Scene } from '../scene.ts';
import type { Ink, Painter } from './painter.ts';

export interface Frame {
  scene: Scene;
  emphasis: Emphasis;
  /** Only what is in here is drawn. */
  sight: Rect;
  scale: number;
  /** From 1 down to 0, just after an update. */
  glow: number;
}

/** Below this scale no text could be read, and cards are plain blocks. */
const DETAILED = 0.35;
const FADED = 0.3;
const ARROW = 'M0 0-6-3v6Z';
const CHEVRON = 'M0 0 3.5 3.5 7 0';

/** Returns how many cards and links were in sight. */
export function draw(painter: Painter, frame: Frame): number {
  const sight = grown(frame.sight, 30);
  const { boxes, seats } = frame.scene;
  const inSight = boxes.filter((box) => overlaps(box, sight));
  for (const box of inSight) painter.rect(box, 7, { fill: 'surface', stroke: 'border' });
  const links = drawLinks(painter, frame, sight);
  if (frame.scale >= DETAILED) for (const box of inSight) drawHeader(painter, box);
  const cards = seats.filter(({ slot }) => overlaps(slot, sight));
  for (const seat of cards) drawCard(painter, frame, seat);
  return links + cards.length;
}

function drawLinks(painter: Painter, { scene, emphasis, scale }: Frame, sight: Rect): number {
  const { layout, lit } = scene;
  let count = 0;
  const line = (route: Route, ink: Ink): void => {
    if (!overlaps(route, sight)) return;
    count++;
    painter.path(route.path, ink);
    if (scale < DETAILED) return;
    painter.path(ARROW, { fill: ink.stroke, alpha: ink.alpha }, route.end.x, route.end.y);
  };
  const alpha = emphasis.strong ? FADED : 1;
  for (const [key, route] of layout.routes) {
    if (!lit.links.has(key) && !emphasis.links.has(key)) line(route, { stroke: 'edge', alpha });
  }
  for (const key of emphasis.links) {
    const route = layout.routes.get(key);
    if (route && !lit.links.has(key)) line(route, { stroke: 'accent', width: 1.4 });
  }
  for (const key of lit.links) {
    const route = layout.routes.get(key);
    if (route)
      line(route, { stroke: 'lit', width: 1.7, alpha: emphasis.links.has(key) ? 1 : alpha });
  }
  for (const { from, to } of lit.writes.values()) {
    const [start, end] = [layout.slots.get(from.key), layout.slots.get(to.key)];
    if (!start || !end) continue;
    line(directRoute(start, end), { stroke: 'lit', width: 1.4, dashed: true, alpha });
  }
  return count;
}

function drawHeader(painter: Painter, box: Box): void {
  const badge = headerBadge(box);
  // It keeps over the first column, clear of the lanes beside it.
  const room = Math.min(
    box.width - 34 - (badge?.width ?? 0),
    box.x < -10 ? CARD_WIDTH - 8 : Infinity,
  );
  painter.path(CHEVRON, { stroke: 'text-quiet', width: 1.3 }, box.x + 9, box.y + 9.5);
  const { name, parent } = box.group;
  painter.text(parent ? `${name} in ${parent}` : name, box.x + 21, box.y + 15, {
    font: 'title',
    fill: 'text-quiet',
    room,
  });
  if (badge) drawBadge(painter, badge, 1);
}

function drawCard(painter: Painter, { scene, emphasis, scale, glow }: Frame, seat: Seat): void {
  const { card, slot } = seat;
  const colour = `kind-${card.kind}`;
  const outcome = scene.lit.cards.get(card)?.outcome;
  const isSelected = card === emphasis.selected;
  const alpha = !emphasis.strong || emphasis.strong.has(card) || isSelected ? 1 : FADED;
  if (scale < DETAILED) {
    const fill = isSelected ? 'text' : outcome ? 'lit' : colour;
    return painter.rect(slot, 0, { fill, alpha: outcome || isSelected ? alpha : alpha * 0.55 });
  }

  const { detail, isValue, unevaluated } = scene.label(card);
  if (outcome && glow > 0) painter.rect(grown(slot, 3), 8, { fill: 'lit', alpha: 0.4 * glow });
  if (isSelected || emphasis.found.has(card)) {
    painter.rect(grown(slot, 2), 7, { stroke: isSelected ? 'accent' : 'warning', width: 1.8 });
  }
  const fill = isSelected ? 'selection' : card === emphasis.hovered ? 'hover' : 'background';
  painter.rect(slot, 5, { fill });
  if (outcome === 'changed') painter.rect(slot, 5, { fill: 'lit', alpha: 0.08 * alpha });
  painter.rect(slot, 5, {
    stroke: outcome ? 'lit' : 'edge',
    width: outcome ? 1.6 : 1,
    dashed: unevaluated || outcome === 'stopped',
    alpha,
  });
  const isHollow = unevaluated || card.root !== undefined;
  const shape = isHollow ? { stroke: colour, width: 1.2, alpha } : { fill: colour, alpha };
  painter.path(KIND_SHAPES[card.kind], shape, slot.x + 5, slot.y + 4);

  const { count, properties } = badgesOf(seat);
  painter.text(card.name, slot.x + 21, slot.y + 14, {
    font: card.kind === 'template' ? 'code' : card.kind === 'component' ? 'title' : 'name',
    fill: unevaluated ? 'text-quiet' : 'text',
    room: slot.width - 25 - (count?.width ?? 0),
    alpha,
  });
  if (!isSink(card)) {
    painter.text(detail, slot.x + 7, slot.y + 28, {
      font: isValue ? 'code' : 'note',
      fill: outcome === 'changed' && isValue ? 'lit' : 'text-quiet',
      room: slot.width - 11 - (properties?.width ?? 0),
      alpha,
    });
  }
  if (count) drawBadge(painter, count, alpha);
  if (properties) drawBadge(painter, properties, alpha);
}

function drawBadge(painter: Painter, badge: Badge, alpha: number): void {
  painter.rect(badge, 7, { fill: 'hover', alpha });
  painter.text(badge.text, badge.x + badge.width / 2, badge.y + 10.5, {
    font: 'badge',
    fill: 'text-quiet',
    room: badge.width,
    centred: true,
    alpha,
  });
}
