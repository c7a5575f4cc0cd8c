import { INTERNAL } from '../format/roles.ts';
import { lastUntil } from '../model/history.ts';
import type { Run, TraceNode, Write } from '../model/types.ts';
import { authorOf, causesOf } from './causes.ts';
import { actorText } from './wording.ts';

/** Writes that one actor made together, and that took the same way to a run. */
export interface CauseGroup {
  writes: Write[];
  through: Run[];
}

/** A run's causes, oldest first, with those that would read the same put together. */
export function causeGroupsOf(run: Run, internals = false): CauseGroup[] {
  const groups = new Map<string, CauseGroup>();
  for (const cause of causesOf(run)) {
    const { write } = cause;
    const through = cause.through.filter(({ node }) => internals || node.role !== INTERNAL);
    const actor = authorOf(write)?.at ?? `${write.update.index} ${actorText(write)}`;
    const key = [actor, ...through.map(({ at }) => at)].join();
    const group = groups.get(key) ?? { writes: [], through };
    group.writes.push(write);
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
