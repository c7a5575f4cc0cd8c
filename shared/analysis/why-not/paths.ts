import { dependenciesAt } from '../../model/history.ts';
import type { Moment, TraceNode } from '../../model/types.ts';

/** A reaction and all that it depended on at a moment, nearest first, each with its readers. */
export function upstreamOf(reaction: TraceNode, at: Moment): Map<TraceNode, TraceNode[]> {
  const readers = new Map<TraceNode, TraceNode[]>([[reaction, []]]);
  // The map grows on the way.
  for (const reader of readers.keys()) {
    for (const { node } of dependenciesAt(reader, at)) {
      const known = readers.get(node);
      if (known) known.push(reader);
      else readers.set(node, [reader]);
    }
  }
  return readers;
}
