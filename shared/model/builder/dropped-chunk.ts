import { visitEvents, type EventVisitor, type MarkEvent } from '../../format/events.ts';
import type { Chunk } from '../../format/lines.ts';
import { LEFT_OUT } from '../../format/value.ts';
import { entries } from '../collections.ts';
import type { TraceData } from '../trace-data.ts';
import type { Gap } from '../types.ts';
import { destroyedInGap, ranInGap } from './gaps.ts';
import type { Interactions } from './interactions.ts';
import type { Triggers } from './triggers.ts';

interface Parts {
  trace: TraceData;
  triggers: Triggers;
  interactions: Interactions;
  events: Required<EventVisitor>;
}

/** Applies a chunk that stands for dropped ones. Its events only bring the graph up to date. */
export function applyDropped(
  chunk: Chunk,
  { trace, triggers, interactions, events }: Parts,
): { at: number; time: number } {
  events.idle();
  interactions.rest(true);
  const gap = gapAfter(trace);
  const gaps = [gap];
  let now = 0;

  const mark = (event: MarkEvent): void => {
    const { name, id, data } = event;
    if (name === 'context') return interactions.lostEvents(data, gap, chunk.time);
    if (name !== 'ran-dropped') return events.mark(event);
    const node = trace.nodes.get(id);
    if (!node || typeof data !== 'number') return;
    ranInGap(node, { at: now, count: node.runCount + data, gaps }, triggers);
  };

  const end = visitEvents(chunk, {
    step: (at, time) => events.step((now = at), time),
    create: (record, value) => events.create(record, value),
    deps: (id, pairs) => events.deps(id, pairs),
    collect: (id) => events.collect(id),
    mark,
    value(id, value) {
      events.value(id, value);
      // The signal of a map's entry only counts changes. The call that had the new value has gone.
      const node = trace.nodes.get(id);
      if (node) entries.get(node)?.values?.push({ value: LEFT_OUT, at: now });
    },
    destroy(id) {
      const node = trace.nodes.get(id);
      if (node) destroyedInGap(trace, node, now);
    },
    write() {},
    runStart() {},
    runEnd() {},
  });
  events.idle();
  Object.assign(gap, {
    at: end.at - 1,
    time: end.time,
    events: gap.events + end.at - 1 - trace.end,
  });
  return end;
}

/** One gap may take several chunks. */
function gapAfter({ gaps, end, time }: TraceData): Gap {
  const last = gaps.at(-1);
  if (last?.at === end && last.interactions) return last;
  const gap: Gap = { at: end, time, cause: 'dropped', events: 0, interactions: [], since: time };
  gaps.push(gap);
  return gap;
}
