import { interactionOf, spansAt } from '../../model/contexts.ts';
import { countUntil, lastUntil } from '../../model/history.ts';
import { isFolded, usersTagOf, type Hidden } from '../../model/libraries.ts';
import { everySoOften, type Work } from '../../model/slices.ts';
import type { Trace } from '../../model/trace.ts';
import type { Interaction, Moment, Site, TraceNode } from '../../model/types.ts';
import { groupsOf, type Group } from '../groups.ts';
import { isKits } from '../kit-steps.ts';

/** Instances that came or went together at one tag, and the components that were in them. */
export interface Subtrees {
  roots: Group<TraceNode>;
  /** The user's tag for them. */
  tag: Site | undefined;
  inside: TraceNode[];
}

/** The components that an interaction had made by a moment. */
export function* mountedBy(
  trace: Trace,
  interaction: Interaction,
  at: Moment,
): Work<Set<TraceNode>> {
  const { created, updates } = trace;
  const since = lastUntil(updates, interaction.at)?.at ?? interaction.at;
  const until = Math.min(at, lastUntil(updates, interaction.endAt)?.endAt ?? interaction.endAt);
  const mounted = new Set<TraceNode>();
  const isBreakDue = everySoOften();
  for (let i = firstCreatedSince(created, since), node; (node = created[i]); i++) {
    if (node.createdAt > until) break;
    if (node.kind === 'component' && makerOf(trace, node) === interaction) mounted.add(node);
    if (isBreakDue()) yield;
  }
  return mounted;
}

function firstCreatedSince(created: readonly TraceNode[], since: Moment): number {
  let [low, high] = [0, created.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((created[middle]?.createdAt ?? 0) >= since) high = middle;
    else low = middle + 1;
  }
  return low;
}

function makerOf(trace: Trace, { createdAt }: TraceNode): Interaction | undefined {
  // After a gap, the graph catches up with components that nobody saw being made.
  if (lastUntil(trace.gaps, createdAt)?.at === createdAt) return undefined;
  const [span] = spansAt(trace, createdAt);
  if (span) return interactionOf(span);
  const update = trace.updates[countUntil(trace.updates, createdAt) - 1];
  return update && createdAt <= update.endAt ? update.interaction : undefined;
}

/** Of a component and those round it that are in a set, the user's own, innermost first. Failing that, the outermost. */
export function ownersAmong(
  components: ReadonlySet<TraceNode>,
  component: TraceNode | undefined,
  hidden?: Hidden,
): TraceNode[] {
  const all: TraceNode[] = [];
  for (let one = component; one && components.has(one); one = one.component) all.push(one);
  const own = all.filter((one) => !isFolded(one, Infinity, hidden));
  return own.length > 0 ? own : all.slice(-1);
}

/** Components by the outermost of the user's that came or went with them. The user's own come first. */
export function subtreesOf(components: ReadonlySet<TraceNode>, hidden?: Hidden): Subtrees[] {
  const rootOf = new Map<TraceNode, TraceNode>();
  for (const one of components) rootOf.set(one, ownersAmong(components, one, hidden).at(-1) ?? one);
  const keyOf = (root: TraceNode): unknown =>
    (isFolded(root, Infinity, hidden) && usersTagOf(root, hidden)) || root.site;
  const subtrees = groupsOf([...rootOf], ([, root]) => keyOf(root)).flatMap((pairs) => {
    const [first, ...others] = new Set(pairs.map(([, root]) => root));
    if (!first || isKits(first)) return [];
    const inside = pairs.filter(([one, root]) => one !== root).map(([one]) => one);
    const roots: Group<TraceNode> = [first, ...others];
    return { roots, tag: usersTagOf(first, hidden), inside };
  });
  const weight = ({ roots, inside }: Subtrees): number => roots.length + inside.length;
  const isLibrarys = ({ roots }: Subtrees): number => +isFolded(roots[0], Infinity, hidden);
  return subtrees.sort((a, b) => isLibrarys(a) - isLibrarys(b) || weight(b) - weight(a));
}
