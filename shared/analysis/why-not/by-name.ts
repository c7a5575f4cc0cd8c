import { addTo, cached } from '../groups.ts';
import { LOAD } from '../../format/kit-marks.ts';
import { isLeftBehindAt } from '../../model/code.ts';
import { isDestroyedAt } from '../../model/history.ts';
import { componentOf, pathOf } from '../../model/names.ts';
import { runAtOnce } from '../../model/slices.ts';
import type { Trace } from '../../model/trace.ts';
import type { Moment, TraceNode } from '../../model/types.ts';
import { LookupError, lookUpReaction, lookUpSignal } from '../lookup.ts';
import { concernsOf, type Concern } from './concerns.ts';
import { whyNot, type WhyNot } from './index.ts';
import { whyNotLoad } from './loads.ts';
import { isReplaced } from './obstacles.ts';
import { upstreamOf } from './paths.ts';
import { lineageOf } from './references.ts';
import type { Found } from './related-findings.ts';
import { latestWrites, runCausedBy, sourcesOf } from './writes.ts';

/**
 * Why not, for names as `lookUp` takes them. It speaks of an instance that is alive at the moment,
 * if there is one, and of that instance's own signal. Of several, it takes the one whose signal was
 * written last, and then one that the write did not run.
 */
export function whyNotByName(
  trace: Trace,
  reactionName: string,
  signalName: string | undefined,
  at: Moment = Infinity,
): WhyNot {
  const named = lookUpReaction(trace, reactionName);
  if (named[0].role === LOAD) return whyNotLoad(trace, named[0], signalName, at);
  if (signalName === undefined)
    throw new LookupError(
      `Name the signal that "${reactionName}" should have followed. Only a load needs none.`,
      [],
    );
  const signals = lookUpSignal(trace, signalName);
  const isMade = ({ createdAt }: TraceNode): boolean => createdAt <= at;
  const reactions = preferring(
    named,
    isMade,
    (node) => !isReplaced(node, at),
    (node) => !hasEnded(node, at),
  );
  const signalOf = signalFinder(trace, preferring(signals, isMade), at);
  let best = { reaction: named[0], signal: signals[0], rank: [-Infinity] };
  for (const reaction of reactions) {
    const { signal, writes } = signalOf(reaction);
    const [write] = writes;
    const hasRun = writes.some((each) => runCausedBy({ trace, reaction, write: each, at }));
    const rank = [write?.at ?? -1, Number(reaction.createdAt < (write?.at ?? -1)), Number(!hasRun)];
    const lead = rank.map((part, i) => part - (best.rank[i] ?? 0)).find((part) => part !== 0);
    if ((lead ?? 0) >= 0) best = { reaction, signal, rank };
  }
  return { ...whyNot(trace, best.reaction, best.signal, at), instances: reactions.length };
}

export interface NamedConcerns {
  reaction: TraceNode;
  concerns: Concern[];
}

/** The most instances of a name that are looked at, the latest of those that are alive. */
const MAX_INSTANCES = 30;

/** What concerns the reaction of a name, when no write is named. Unset for a load, which has one answer. */
export function concernsByName(
  trace: Trace,
  name: string,
  findings: () => readonly Found[],
): NamedConcerns | undefined {
  const named = lookUpReaction(trace, name);
  if (named[0].role === LOAD) return undefined;
  const reactions = preferring(
    named,
    (node) => !isReplaced(node, Infinity),
    (node) => !hasEnded(node, Infinity),
  ).slice(-MAX_INSTANCES);
  const concerns = runAtOnce(concernsOf(trace, reactions, Infinity, { findings: findings() }));
  return { reaction: reactions.at(-1) ?? named[0], concerns };
}

/** Narrows a list by each test that leaves something. */
function preferring(nodes: TraceNode[], ...tests: ((node: TraceNode) => boolean)[]): TraceNode[] {
  return tests.reduce((left, test) => (left.some(test) ? left.filter(test) : left), nodes);
}

function hasEnded(node: TraceNode, at: Moment): boolean {
  const { root } = pathOf(node, at);
  if (isDestroyedAt(root, at)) return true;
  return root.component ? isDestroyedAt(root.component, at) : isLeftBehindAt(root, at);
}

/**
 * Finds the instance of a signal that is a reaction's own: one that it depends on, or else that of
 * the nearest component round it, or else one that is beside it.
 */
function signalFinder(trace: Trace, signals: TraceNode[], at: Moment) {
  const all = new Set(signals);
  const declared = new Map<TraceNode | undefined, TraceNode[]>();
  const below = new Map<TraceNode | undefined, TraceNode[]>();
  for (const signal of signals) {
    const component = componentOf(signal, at);
    addTo(declared, component, signal);
    for (const outer of lineageOf(component?.component)) addTo(below, outer, signal);
  }
  const withWrites = cached((signal: TraceNode) => ({
    signal,
    writes: latestWrites(sourcesOf(trace, signal, at).nodes, at),
  }));
  const lastWritten = cached((group: TraceNode[]) =>
    preferring(group, (signal) => !hasEnded(signal, at))
      .map(withWrites)
      .reduce((a, b) => ((b.writes[0]?.at ?? -1) >= (a.writes[0]?.at ?? -1) ? b : a)),
  );
  return (reaction: TraceNode) => {
    if (signals.length === 1) return lastWritten(signals);
    const read = [...upstreamOf(reaction, at).keys()]
      .flatMap((node) => [node, pathOf(node, at).root])
      .filter((node) => all.has(node));
    const lineage = [...lineageOf(reaction.component)];
    const near = [declared, below].flatMap((lists) => lineage.map((outer) => lists.get(outer)));
    return lastWritten(read.length > 0 ? read : (near.find(Boolean) ?? signals));
  };
}
