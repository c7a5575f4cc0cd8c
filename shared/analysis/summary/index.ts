import { INTERNAL } from '../../format/roles.ts';
import { eachEntry } from '../../model/entries.ts';
import { lastUntil } from '../../model/history.ts';
import { isFolded, type Hidden } from '../../model/libraries.ts';
import type { Work } from '../../model/slices.ts';
import type { Trace } from '../../model/trace.ts';
import type { Interaction, Moment, Run, Site, TraceNode, Write } from '../../model/types.ts';
import { addTo } from '../groups.ts';
import { storyOf, type Story, type StoryOptions } from '../interactions.ts';
import { isForNothing } from '../page-changes.ts';
import { costsOf, type Cost } from './costs.ts';
import { mountedBy } from './mounts.ts';
import { isListed, isUsersWrite } from '../told-writes.ts';

/** All that a summary tells of an interaction. */
export interface Summary extends Story {
  trace: Trace;
  at: Moment;
  since: Moment | undefined;
  hidden: Hidden | undefined;
  mounted: Set<TraceNode>;
  destroyed: Set<TraceNode>;
  /** The user's deriveds that got a new value, by the last write behind each. */
  followers: Map<Write, TraceNode[]>;
  /** Those that got it straight from a library's state, where no write of the user's tells of it. */
  arrivals: Run[];
  /** What the event's handler wrote to the state of libraries. */
  libraryWrites: Write[];
  /** The runs of the user's own effects. */
  effectRuns: Run[];
  idleRuns: Run[];
  /** The time of those, without what ran inside them. */
  idleDuration: number;
  costs: Cost[];
}

export function* summaryOf(
  trace: Trace,
  interaction: Interaction,
  options: StoryOptions = {},
): Work<Summary> {
  const { at = Infinity, since, hidden } = options;
  const story = yield* storyOf(trace, interaction, options);
  const mounted = yield* mountedBy(trace, interaction, at, since);
  const destroyed = new Set<TraceNode>();
  const arrivals: Run[] = [];
  const runCounts = new Map<Site | undefined, number>();
  const followers = new Map<Write, TraceNode[]>();
  const [libraryWrites, effectRuns, idleRuns]: [Write[], Run[], Run[]] = [[], [], []];
  yield* eachEntry(story.entries, (entry) => {
    if (entry.at > at) return;
    if (entry.type === 'destroy' && entry.node.kind === 'component') destroyed.add(entry.node);
    if (entry.type === 'write' && entry.actor === 'event' && !entry.equal && isListed(entry)) {
      if (isFolded(entry.node, entry.at, hidden)) libraryWrites.push(entry);
    }
    if (entry.type !== 'run' || entry.endAt > at) return;
    const { role, site } = entry.node;
    if (role !== INTERNAL) runCounts.set(site, (runCounts.get(site) ?? 0) + 1);
    if (isUsersEffect(entry, hidden)) effectRuns.push(entry);
    if (isForNothing(trace, entry)) idleRuns.push(entry);
    else if (entry.lastWrite && isFollower(entry, hidden)) {
      addTo(followers, entry.lastWrite, entry.node);
      const isFromLibrary = entry.triggers.every(({ node }) => isFolded(node, entry.at, hidden));
      if (isFromLibrary && !isUsersWrite(entry.lastWrite, hidden)) arrivals.push(entry);
    }
  });
  const idle = new Set<unknown>(idleRuns);
  const idleDuration = story.stretches.reduce((sum, one) => sum + +idle.has(one.of) * one.self, 0);
  const costs = yield* costsOf(story.stretches, mounted, runCounts, hidden);
  const found = { mounted, destroyed, followers, arrivals, libraryWrites, effectRuns, idleRuns };
  return { ...story, trace, at, since, hidden, ...found, idleDuration, costs };
}

const RECENT_EVENTS = 20_000;

/** A loop or a drag can go on without end, so a live view tells only its latest updates. Unset if that is all. */
export function recentStartOf(
  trace: Trace,
  interaction: Interaction,
  at: Moment,
): Moment | undefined {
  const { kind, action, entries, endAt } = interaction;
  const goesOn =
    kind === 'timer' || kind === 'message' || /^(drag|hover|scroll)$/.test(action ?? '');
  const start = lastUntil(trace.updates, Math.min(at, endAt) - RECENT_EVENTS)?.at ?? -1;
  return goesOn && start > (entries[0]?.at ?? Infinity) ? start - 1 : undefined;
}

function isUsersEffect({ node, at }: Run, hidden?: Hidden): boolean {
  if (node.kind !== 'effect' || !node.site || isFolded(node, at, hidden)) return false;
  // Svelte runs an attachment's function in an effect of its own, inside the one that gets it.
  return node.role !== INTERNAL && node.role !== 'transition' && node.parent?.site !== node.site;
}

function isFollower({ node, reason, to, at }: Run, hidden?: Hidden): boolean {
  const isDeclared = node.role !== INTERNAL && node.role !== 'expression' && node.role !== 'prop';
  return reason === 'changed' && to !== undefined && isDeclared && !isFolded(node, at, hidden);
}
