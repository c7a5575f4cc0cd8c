import { batch } from '@preact/signals';
import type { Header } from '../../shared/format/lines.ts';
import { exactlyAt } from '../../shared/model/history.ts';
import type { Trace } from '../../shared/model/trace.ts';
import type { Entry, TraceNode } from '../../shared/model/types.ts';
import { nodeAcrossReload } from './across-reloads.ts';
import type { View } from './view.ts';

/** Moves the view to another trace, and keeps what the user was looking at where it is there too. */
export function carryOver(view: View, next: Trace | undefined): void {
  const old = view.trace.peek();
  const same = next && isSameRecording(old?.header, next.header) ? next : undefined;
  const find = (node: TraceNode | undefined): TraceNode | undefined =>
    node && old && next && (same ? same.nodes.get(node.id) : nodeAcrossReload(node, old, next));
  const [moment, entry, place] = [view.moment.peek(), view.entry.peek(), view.place.peek()];
  const module = place && same?.modules.get(place.module.base);
  const traced = view.traced.peek();
  batch(() => {
    for (const held of [view.focus, view.only, view.scope]) held.value = find(held.peek());
    if (traced && 'kind' in traced) view.traced.value = find(traced);
    // The number of a place means something else in another recording.
    else if (traced && !same) view.traced.value = { label: traced.label, place: undefined };
    if (!same) view.timed.value = undefined;
    view.hovered.value = undefined;
    view.show({
      trace: next,
      moment: same && moment > same.start && moment <= same.end ? moment : Infinity,
      node: find(view.selected.peek()),
      entry: same && entry && findAgain(entry, same),
      element: same && view.element.peek(),
      place: module && { module, location: place.location },
    });
  });
}

export function isSameRecording(a: Header | undefined, b: Header): boolean {
  return a?.startedAt === b.startedAt && a.url === b.url;
}

/** A run or write in another model of its recording, unless it was dropped. */
function findAgain(entry: Entry, { nodes }: Trace): Entry | undefined {
  const node = entry.node && nodes.get(entry.node.id);
  return node && exactlyAt<Entry>(entry.type === 'run' ? node.runs : node.writes, entry.at);
}
