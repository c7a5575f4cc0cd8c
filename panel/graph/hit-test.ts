import { timesText } from '../../shared/text/count-text.ts';
import { BOX_HEADER, contains, type Box, type Point, type Rect } from './layout/geometry.ts';
import type { Seat } from './layout/packing.ts';
import { countOf } from './projection/labels.ts';
import { isSink, type Card, type Group } from './projection/types.ts';

export type Hit =
  | { part: 'card' | 'count' | 'properties'; card: Card }
  | { part: 'header' | 'instances'; group: Group };

export interface Badge extends Rect {
  text: string;
}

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
    count: count > 1 ? badge(timesText(count), right, slot.y + (isSink(card) ? 5 : 3)) : undefined,
    properties: card.properties > 0 ? badge(properties, right, slot.y + 19) : undefined,
  };
}

export function headerBadge({ group, x, y, width }: Rect & { group: Group }): Badge | undefined {
  const { size } = group.instances;
  if (!group.unfolded && size < 2) return undefined;
  return badge(group.unfolded ? 'fold' : timesText(size), x + width - 9, y + 2);
}

/** Returns a function that tells what is at a point of the scene. */
export function hitTester({
  seats,
  boxes,
}: {
  seats: Seat[];
  boxes: Box[];
}): (point: Point) => Hit | undefined {
  return (point) => {
    const isOn = (rect: Rect | undefined): boolean => rect !== undefined && contains(rect, point);
    const seat = seats.find(({ slot }) => isOn(slot));
    if (seat) {
      const { count, properties } = badgesOf(seat);
      const part = isOn(count) ? 'count' : isOn(properties) ? 'properties' : 'card';
      return { part, card: seat.card };
    }
    const box = boxes.find((other) => isOn({ ...other, height: BOX_HEADER }));
    return box && { part: isOn(headerBadge(box)) ? 'instances' : 'header', group: box.group };
  };
}
