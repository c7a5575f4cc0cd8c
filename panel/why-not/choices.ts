import { instanceText, labelOf } from '../../shared/analysis/labels.ts';
import { isUsersWrite } from '../../shared/analysis/why-not/concerns.ts';
import { isReplaced } from '../../shared/analysis/why-not/obstacles.ts';
import { isCounter } from '../../shared/analysis/wording.ts';
import { walkEntries } from '../../shared/model/entries.ts';
import { countUntil, existsAt, isDestroyedAt } from '../../shared/model/history.ts';
import { isFoldedCode, usersTagOf, type Hidden } from '../../shared/model/libraries.ts';
import { componentOf } from '../../shared/model/names.ts';
import { indexOf } from '../../shared/model/node-index.ts';
import { everySoOften, type Work } from '../../shared/model/slices.ts';
import type { Trace } from '../../shared/model/trace.ts';
import type { Moment, Site, TraceNode, Write } from '../../shared/model/types.ts';
import type { Filters } from '../state/filters.ts';

// What the user can ask about when no recorded relation points to anything.

const HANDFUL = 5;
const MAX_FOUND = 20;
/** How much of the trace is searched, newest first. */
const MAX_UPDATES = 2000;
const MAX_OF_UPDATE = 3000;

/** The user's own line for a write, which a library may have made for them. */
export function usersSiteOf({ site, origin, by }: Write, hidden: Hidden): Site | undefined {
  const own = [site, origin].find(
    (one) => one && !one.module.kit && !isFoldedCode(one.module, hidden),
  );
  return own ?? usersTagOf(by, hidden);
}

/** The latest write from each line, newest update first. Without a search, those of the user's input come first. */
export function* writeChoices(trace: Trace, at: Moment, filters: Filters): Work<Write[]> {
  const limit = filters.text ? MAX_FOUND : HANDFUL;
  const ofInput = new Map<string, Write>();
  const others = new Map<string, Write>();
  const count = countUntil(trace.updates, at);
  for (const update of trace.updates.slice(Math.max(0, count - MAX_UPDATES), count).reverse()) {
    const found = update.interaction?.isInput || filters.text ? ofInput : others;
    if (ofInput.size >= limit) break;
    if (found.size >= limit) continue;
    const writes: Write[] = [];
    let left = MAX_OF_UPDATE;
    for (const [entry] of walkEntries(update.entries)) {
      if (entry.at > at || left-- === 0) break;
      if (entry.type === 'write' && isOffered(entry, filters)) writes.push(entry);
    }
    // A proxy's keys and an equal `length` follow from the write that the user made.
    const isImplied = ({ node, equal }: Write): number => Number(isCounter(node) || equal);
    for (const write of writes.sort((a, b) => isImplied(a) - isImplied(b))) {
      const key = filters.text
        ? `${write.node.id} ${write.site?.id}`
        : `${(write.site ?? write.node.site)?.id}`;
      if (!found.has(key)) found.set(key, write);
    }
    yield;
  }
  const rest = [...others].flatMap(([key, write]) => (ofInput.has(key) ? [] : write));
  return [...ofInput.values(), ...rest].slice(0, limit);
}

function isOffered(write: Write, filters: Filters): boolean {
  const { node, at, actor, by } = write;
  if (filters.text)
    return (
      (isUsersWrite(write, filters.hidden) || filters.allows(node, at)) &&
      matches(node, at, filters)
    );
  // A mount and `bind:this` write much that nobody is waiting to see.
  const isBookkeeping = actor === 'setup' || node.kit !== undefined || by?.kind === 'template';
  return !isBookkeeping && isUsersWrite(write, filters.hidden);
}

function matches(node: TraceNode, at: Moment, filters: Filters): boolean {
  if (filters.finds(node, at)) return true;
  return filters.has(`${labelOf(node, at)} ${instanceText(node, at) ?? ''}`);
}

/** Reactions that might be expected to follow a signal: those of its component, or any that the search finds. */
export function* reactionChoices(
  trace: Trace,
  signal: TraceNode,
  at: Moment,
  filters: Filters,
): Work<TraceNode[]> {
  const { members, reactions } = indexOf(trace);
  const own = members.get(componentOf(signal, at)) ?? [];
  const found = new Map<unknown, TraceNode>();
  const isBreakDue = everySoOften();
  for (const node of filters.text ? [...own, ...reactions] : own) {
    if (isBreakDue()) yield;
    if (found.size === MAX_FOUND) break;
    if (node.kind === 'state' || !existsAt(node, at) || isReplaced(node, at)) continue;
    if (!filters.text && isDestroyedAt(node, at)) continue;
    // Without a search, the first row of a list stands for all.
    const key = filters.text ? node : node.site;
    if (!found.has(key) && filters.allows(node, at) && matches(node, at, filters))
      found.set(key, node);
  }
  return [...found.values()].sort((a, b) => +isDestroyedAt(a, at) - +isDestroyedAt(b, at));
}
