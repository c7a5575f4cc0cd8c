import { interactionOf, spansAt } from '../../model/contexts.ts';
import { countUntil, lastUntil } from '../../model/history.ts';
import { isFolded, isFoldedCode, usersTagOf, type Hidden } from '../../model/libraries.ts';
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
  since: Moment = lastUntil(trace.updates, interaction.at)?.at ?? interaction.at,
): Work<Set<TraceNode>> {
  const { created, updates } = trace;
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

/** A component and those round it, for as long as they are in a set. Innermost first. */
function chainAmong(components: ReadonlySet<TraceNode>, component?: TraceNode): TraceNode[] {
  const chain: TraceNode[] = [];
  for (let one = component; one && components.has(one); one = one.component ?? one.host) {
    chain.push(one);
  }
  return chain;
}

/** Whether the user wrote it, or wrote its tag. */
export function isKnown(component: TraceNode, hidden?: Hidden): boolean {
  const { origin } = component;
  return (
    !isFolded(component, Infinity, hidden) || (!!origin && !isFoldedCode(origin.module, hidden))
  );
}

function rootOf(chain: TraceNode[], hidden?: Hidden): TraceNode | undefined {
  return chain.findLast((one) => isKnown(one, hidden)) ?? chain.at(-1);
}

/** The new component that a new one is counted with: the nearest of the user's, or else the outermost. */
export function ownerAmong(
  components: ReadonlySet<TraceNode>,
  component: TraceNode | undefined,
  hidden?: Hidden,
): TraceNode | undefined {
  const chain = chainAmong(components, component);
  return chain.find((one) => !isFolded(one, Infinity, hidden)) ?? rootOf(chain, hidden);
}

/** Components by the outermost that came or went with them. Those that the user knows come first. */
export function subtreesOf(components: ReadonlySet<TraceNode>, hidden?: Hidden): Subtrees[] {
  const members = [...components].map((one) => ({
    one,
    root: rootOf(chainAmong(components, one), hidden) ?? one,
  }));
  const keyOf = (root: TraceNode): unknown =>
    (isFolded(root, Infinity, hidden) && usersTagOf(root, hidden)) || root.site;
  const subtrees = groupsOf(members, ({ root }) => keyOf(root)).flatMap((group) => {
    const [first, ...others] = new Set(group.map(({ root }) => root));
    if (!first || isKits(first)) return [];
    const inside = group.filter(({ one, root }) => one !== root).map(({ one }) => one);
    const roots: Group<TraceNode> = [first, ...others];
    return { roots, tag: usersTagOf(first, hidden), inside };
  });
  const size = ({ roots, inside }: Subtrees): number => roots.length + inside.length;
  const known = ({ roots }: Subtrees): number => +isKnown(roots[0], hidden);
  return subtrees.sort((a, b) => known(b) - known(a) || size(b) - size(a));
}
