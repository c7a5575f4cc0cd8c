import type { Rect } from './geometry.ts';

// Room along one vertical line.

type Span = Pick<Rect, 'y' | 'height'>;

/** The top nearest to `span.y`, and not above `floor`, at which it is clear of all that is taken. */
export function nearestFree(
  span: Span,
  taken: readonly Span[],
  gap: number,
  floor: number,
): number {
  let best = Infinity;
  let top = floor;
  const consider = (bottom: number): void => {
    if (bottom - top < span.height) return;
    const y = Math.max(top, Math.min(span.y, bottom - span.height));
    if (Math.abs(y - span.y) < Math.abs(best - span.y)) best = y;
  };
  for (const other of taken.toSorted((a, b) => a.y - b.y)) {
    consider(other.y - gap);
    top = Math.max(top, other.y + other.height + gap);
  }
  consider(Infinity);
  return best;
}

export function stackHeight(spans: readonly Span[], gap: number): number {
  return spans.reduce((sum, { height }) => sum + height + gap, -gap);
}

/** Moves spans as little as it can so that, in the order given, they fit from 0 to `room`. */
export function spread(spans: readonly Span[], gap: number, room: number): void {
  // Neighbours that would overlap join into one block, at the mean of what they want.
  const blocks: { sum: number; count: number }[] = [];
  let offset = 0;
  for (const span of spans) {
    const block = { sum: span.y - offset, count: 1 };
    for (let last = blocks.at(-1); last; last = blocks.at(-1)) {
      if (last.sum / last.count < block.sum / block.count) break;
      block.sum += last.sum;
      block.count += last.count;
      blocks.pop();
    }
    blocks.push(block);
    span.y = offset;
    offset += span.height + gap;
  }
  const slack = room - (offset - gap);
  let index = 0;
  for (const { sum, count } of blocks) {
    const shift = Math.round(Math.max(0, Math.min(slack, sum / count)));
    for (const span of spans.slice(index, (index += count))) span.y += shift;
  }
}
