import { quadtree } from 'd3-quadtree';
import { timesText } from '../parts/count-text.ts';
import { BOX_HEADER, SINK_WIDTH, contains, type Point, type Rect } from './layout/geometry.ts';
import type { Seat } from './layout/packing.ts';
import { countOf } from './projection/labels.ts';
import type { Card, Group } from './projection/types.ts';
import type { Scene } from './scene.ts';

export type Hit =
  | { part: 'card' | 'count' | 'properties'; card: Card }
  | { part: 'header' | 'instances'; group: Group };

export interface Badge extends Rect {
  text: string;
}

const TALLEST_CARD = 40;

function badge(text: string, right: number, y: number): Badge {
  const width = 8 + text.length * 6;
  return { text, x: right - width, y, width, height: 14 };
}

/** The small buttons on a card. Drawing uses the same places. */
export function badgesOf({ card, slot }: Seat): { count?: Badge; properties?: Badge } {
  const right = slot.x + slot.width - 3;
  const count = countOf(card);
  const properties = `${card.expanded ? '−' : '+'}${card.properties}`;
  return {
    count: count > 1 ? badge(timesText(count), right, slot.y + 3) : undefined,
    properties: card.properties > 0 ? badge(properties, right, slot.y + 17) : undefined,
  };
}

export function headerBadge({ group, x, y, width }: Rect & { group: Group }): Badge | undefined {
  const { size } = group.instances;
  if (!group.unfolded && size < 2) return undefined;
  return badge(group.unfolded ? 'fold' : timesText(size), x + width - 10, y + 4);
}

/** Returns a function that tells what is at a point of the scene. */
export function hitTester({ seats, boxes }: Scene): (point: Point) => Hit | undefined {
  const tree = quadtree(
    seats,
    ({ slot }) => slot.x,
    ({ slot }) => slot.y,
  );
  return (point) => {
    const found: Seat[] = [];
    tree.visit((quad, left, top, right, bottom) => {
      if ('data' in quad && contains(quad.data.slot, point)) found.push(quad.data);
      const isBeside = left > point.x || right < point.x - SINK_WIDTH;
      return isBeside || top > point.y || bottom < point.y - TALLEST_CARD;
    });
    const isOn = (rect: Rect | undefined): boolean => rect !== undefined && contains(rect, point);
    const [seat] = found;
    if (seat) {
      const { count, properties } = badgesOf(seat);
      const part = isOn(count) ? 'count' : isOn(properties) ? 'properties' : 'card';
      return { part, card: seat.card };
    }
    const box = boxes.find((other) => isOn({ ...other, height: BOX_HEADER }));
    return box && { part: isOn(headerBadge(box)) ? 'instances' : 'header', group: box.group };
  };
}
