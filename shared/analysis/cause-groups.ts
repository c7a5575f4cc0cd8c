import { INTERNAL } from '../format/roles.ts';
import { contextOf } from '../model/contexts.ts';
import { lastUntil } from '../model/history.ts';
import type { Run, TraceNode, Write } from '../model/types.ts';
import { authorOf, waysOf, type Cause } from './causes.ts';
import type { Ways } from './ways.ts';
import { recordedActorText } from './wording.ts';

/** Writes that one actor made together, and that took the same ways to a run. */
export interface CauseGroup extends Ways {
  writes: Write[];
}

/** Causes, oldest first, with those that would read the same put together. */
export function groupCauses(causes: Cause[], internals = false): CauseGroup[] {
  const groups = new Map<string, CauseGroup>();
  for (const cause of causes) {
    const { write } = cause;
    const { ways, hasMore } = waysOf(cause, ({ node }) => internals || node.role !== INTERNAL);
    const { wait, interaction } = contextOf(write) ?? {};
    const source = [write.update.index, interaction?.at, wait?.at, recordedActorText(write)].join(
      ' ',
    );
    const actor = authorOf(write)?.at ?? source;
    const key = [actor, ...ways.map((way) => way.map(({ at }) => at).join())].join(';');
    const group = groups.get(key) ?? { writes: [], ways, hasMore };
    group.writes.push(write);
    group.hasMore ||= hasMore;
    groups.set(key, group);
  }
  return [...groups.values()];
}

/** The run of a block or an effect during which a node was created. */
export function creatorOf(node: TraceNode): Run | undefined {
  for (let owner = node.parent; owner; owner = owner.parent) {
    const run = lastUntil(owner.runs, node.createdAt);
    if (run && run.endAt >= node.createdAt && owner.role !== INTERNAL) return run;
  }
  return undefined;
}
