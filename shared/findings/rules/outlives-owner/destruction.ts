import { walkEntries } from '../../../model/entries.ts';
import { lastUntil } from '../../../model/history.ts';
import type { Trace } from '../../../model/trace.ts';
import type { Entry, TraceNode } from '../../../model/types.ts';

/** The entry in which a component was destroyed, if the trace has it. */
export function destructionOf(trace: Trace, component: TraceNode): Entry[] {
  const update = lastUntil(trace.updates, component.destroyedAt);
  for (const [entry] of walkEntries(update?.entries ?? [])) {
    if (entry.type === 'destroy' && entry.node === component) return [entry];
  }
  return [];
}
