import { KIND_SHAPES } from '../../kinds.ts';
import type { Emphasis } from '../emphasis.ts';
import { badgesOf, headerBadge, type Badge } from '../hit-test.ts';
import { BOX_PADDING, grown, overlaps, type Box, type Rect } from '../layout/geometry.ts';
import type { Seat } from '../layout/packing.ts';
import { isSink } from '../projection/types.ts';
import type { Scene } from '../scene.ts';
import { INSETS } from '../captions/captions.ts';
import { DETAILED, FADED, drawLinks } from './draw-links.ts';
import type { Painter } from './painter.ts';

export interface Frame {
  scene: Scene;
  emphasis: Emphasis;
  /** Only what is in here is drawn. */
  sight: Rect;
  scale: number;
  /** From 1 down to 0, just after an update. */
  glow: number;
}

const CHEVRON = 'M0 0 3.5 3.5 7 0';

/** Returns how many cards and links were in sight. */
export function draw(painter: Painter, frame: Frame): number {
  const sight = grown(frame.sight, 30);
  const { boxes, seats } = frame.scene;
  const inSight = boxes.filter((box) => overlaps(box, sight));
  for (const box of inSight) painter.rect(box, 7, { fill: 'surface', stroke: 'border' });
  const links = drawLinks(painter, frame, sight);
  if (frame.scale >= DETAILED) for (const box of inSight) drawHeader(painter, frame.scene, box);
  const cards = seats.filter(({ slot }) => overlaps(slot, sight));
  for (const seat of cards) drawCard(painter, frame, seat);
  return links + cards.length;
}

function drawHeader(painter: Painter, { captions }: Scene, box: Box): void {
  painter.path(CHEVRON, { stroke: 'text-quiet', width: 1.3 }, box.x + 9, box.y + 7);
  const { text, font } = captions.title(box.group, box.headerWidth);
  painter.text(text, box.x + BOX_PADDING + INSETS.title, box.y + 12.5, {
    font,
    fill: 'text-quiet',
  });
  const badge = headerBadge(box);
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

  const { isValue, unevaluated } = scene.label(card);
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
  painter.path(KIND_SHAPES[card.kind], shape, slot.x + 5, slot.y + (isSink(card) ? 6 : 5));

  const { count, properties } = badgesOf(seat);
  const name = scene.captions.name(card, slot.width);
  painter.text(name.text, slot.x + INSETS.name, slot.y + (isSink(card) ? 16 : 15), {
    font: name.font,
    fill: unevaluated ? 'text-quiet' : 'text',
    alpha,
  });
  if (!isSink(card)) {
    const detail = scene.captions.detail(card, slot.width);
    painter.text(detail.text, slot.x + INSETS.detail, slot.y + 29, {
      font: detail.font,
      fill: outcome === 'changed' && isValue ? 'lit' : 'text-quiet',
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
    centred: true,
    alpha,
  });
}
