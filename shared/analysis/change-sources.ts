import { interactionOf } from '../model/contexts.ts';
import { lastUntil } from '../model/history.ts';
import type { PageChange } from '../model/page-changes.ts';
import { everySoOften, type Work } from '../model/slices.ts';
import type { Trace } from '../model/trace.ts';
import type { Interaction, Write } from '../model/types.ts';
import { addTo } from './groups.ts';

const indexes = new WeakMap<Trace, { taken: number; lists: Map<Interaction, PageChange[]> }>();

/** What an interaction changed on the page, oldest first. */
export function* pageChangesOf(trace: Trace, interaction: Interaction): Work<PageChange[]> {
  const index = indexes.get(trace) ?? { taken: 0, lists: new Map() };
  indexes.set(trace, index);
  const isBreakDue = everySoOften();
  for (let change; (change = trace.page.list[index.taken]);) {
    const source = sourceOf(change);
    // The run round it has not ended yet.
    if (!source && change.run?.update === trace.updates.at(-1) && change.run) break;
    if (source) addTo(index.lists, source, change);
    index.taken++;
    if (isBreakDue()) yield;
  }
  return index.lists.get(interaction) ?? [];
}

/** For a model that is being emptied. */
export function forgetPageChanges(trace: Trace): void {
  indexes.delete(trace);
}

/** One run can serve several interactions, so a change goes by the signals that its own expression read. */
function sourceOf({ run, signals, update }: PageChange): Interaction | undefined {
  if (!run) return update?.interaction;
  let last: Write | undefined;
  for (const { changes } of run.parent ? [] : signals) {
    const { by } = lastUntil(changes, run.endAt) ?? {};
    const write = by?.type === 'run' ? by.lastWrite : by;
    if (write && write.at > (last?.at ?? -1)) last = write;
  }
  return (last && interactionOf(last)) ?? interactionOf(run);
}
