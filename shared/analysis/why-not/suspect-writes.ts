import { countUntil, dependenciesAt, lastUntil } from '../../model/history.ts';
import { isProperty } from '../../model/names.ts';
import { indexOf } from '../../model/node-index.ts';
import { contains } from '../../model/sites.ts';
import { everySoOften, type Work } from '../../model/slices.ts';
import type { Moment, Read, Site, TraceNode, Write } from '../../model/types.ts';
import { factSites } from '../facts.ts';
import { putOffsIn } from '../late-runs.ts';
import { upstreamOf } from './paths.ts';
import { lineageOf, proxyIn, scoped, signalsNamedAt } from './references.ts';
import { inputsOf } from './setup-reads.ts';
import type { Subject } from './subject.ts';
import type { ReasonCode } from './types.ts';

// The writes that a recorded relation ties to a reaction, and that it may have missed.

/** A write, and the reasons that would show the relation to be why it was missed. */
export interface Suspect {
  write: Write;
  codes: readonly ReasonCode[];
}

export const STOPPED: readonly ReasonCode[] = [
  'equal-write',
  'same-value',
  'destroyed',
  'paused',
  'waiting',
  'fork',
  'no-reader',
];
export const UNFOLLOWED: readonly ReasonCode[] = [
  'read-at-setup',
  'read-untracked',
  'read-late',
  'read-in-teardown',
];
export const SKIPPED: readonly ReasonCode[] = ['dropped', 'not-reached'];

/** The most writes that one relation gives, and the most earlier runs that are looked at. */
const MAX_OF_RELATION = 12;
const MAX_EARLIER = 20;

export function* suspectWrites(subject: Subject): Work<Suspect[]> {
  const { ranAt } = subject;
  const latest = (writes: Write[], ...codes: ReasonCode[]): Suspect[] =>
    [...new Set(writes)]
      .sort((a, b) => b.at - a.at)
      .slice(0, MAX_OF_RELATION)
      .map((write) => ({ write, codes }));
  const since = (writes: Write[]): Write[] => writes.filter(({ at }) => at > ranAt);
  return [
    ...latest(yield* unfollowed(subject), ...UNFOLLOWED),
    ...latest(replaced(subject), 'other-property'),
    ...latest(since(insideObjects(subject)), 'other-property'),
    ...latest(since(upstream(subject)), ...STOPPED),
    ...latest(since(skipped(subject)), ...SKIPPED),
    ...latest(since(ofTwins(subject)), 'never-read').slice(0, 1),
  ];
}

/** The last write that changed a signal. For a derived, those to what it is computed from. */
function lastChanges(signal: TraceNode, at: Moment): Write[] {
  return [...upstreamOf(signal, at).keys()].flatMap(({ changes }) => {
    const by = lastUntil(changes, at)?.by;
    return by?.type === 'write' ? by : [];
  });
}

function upstream({ signals, at }: Subject): Write[] {
  return signals.flatMap(({ writes, changes }) => {
    const [last, change] = [lastUntil(writes, at), lastUntil(changes, at)?.by];
    // A `push` changes `length`, and then sets it again to the same.
    return (change?.type === 'write' && change.update === last?.update ? change : last) ?? [];
  });
}

/** To signals that were read at set-up, untracked or too late, since that read. */
function* unfollowed({ trace, reaction, readers, at }: Subject): Work<Write[]> {
  const used = new Set<Site | undefined>();
  for (const reader of readers) {
    const start = reader.site && scoped(reader.site, reader.component);
    for (const inputs of start ? inputsOf(trace, reader, start) : []) {
      for (const site of inputs.used.keys()) {
        used.add(site);
        for (const whole of factSites(trace, site, 'part-of')) used.add(whole);
      }
    }
  }
  const owners = new Set([reaction, ...readers].flatMap((one) => [...lineageOf(one.component)]));
  const isReader = new Set(readers);
  const effects = readers.filter(({ kind }) => kind === 'effect');
  const putOffOf = putOffsIn(trace);
  const isOwn = (read: Read): boolean => {
    const { by, site, origin, mode } = read;
    if (by && isReader.has(by)) return true;
    if (used.has(site) || used.has(origin)) return mode !== 'setup' || (!!by && owners.has(by));
    if (mode !== 'outside') return false;
    const author = putOffOf(read)?.run?.node;
    return author
      ? isReader.has(author)
      : effects.some((one) => contains(one.site, origin ?? site));
  };
  const readAt = new Map<TraceNode, Moment>();
  const isBreakDue = everySoOften();
  for (const read of trace.reads) {
    if (read.at > at) break;
    if (isBreakDue()) yield;
    if (read.mode === 'tracked' || !isOwn(read)) continue;
    // A listener of an effect reads again and again, and none of that runs the effect.
    const ranAt = lastUntil(reaction.runs, at)?.at ?? read.at;
    const isRepeated =
      read.mode === 'outside' && read.context !== undefined && !used.has(read.site);
    readAt.set(read.node, isRepeated ? Math.min(read.at, ranAt) : read.at);
  }
  const found: Write[] = [];
  for (const [signal, since] of readAt) {
    found.push(...lastChanges(signal, at).filter((write) => write.at > since));
    if (isBreakDue()) yield;
  }
  return found;
}

/** Those that took away an object whose properties it still reads. */
function replaced({ trace, signals, at }: Subject): Write[] {
  const proxies = new Set(signals.flatMap((node) => (isProperty(node) && node.parent) || []));
  const isRead = new Set(signals);
  return [...proxies].flatMap((proxy) => {
    const holders = [...(proxy.holders ?? [])];
    if (holders.some((one) => isRead.has(one) || proxyIn(trace, one, at) === proxy)) return [];
    return holders.flatMap((one) => (one.kind === 'state' ? lastChanges(one, at) : []));
  });
}

/** To the properties of an object that it reads, where it reads none of them. */
function insideObjects({ trace, reaction, signals, at }: Subject): Write[] {
  const entered = new Set(signals.map(({ parent }) => parent));
  return dependenciesAt(reaction, at).flatMap(({ node }) => {
    const proxy = proxyIn(trace, node, at);
    if (!proxy || entered.has(proxy)) return [];
    return [...(proxy.properties?.values() ?? [])].flatMap((one) => lastChanges(one, at));
  });
}

/** To what it used to read, or would read past a test. */
function skipped({ trace, readers, signals, at }: Subject): Write[] {
  const others = new Set<TraceNode>();
  for (const reader of readers) {
    const { dependencies, site, component } = reader;
    const count = countUntil(dependencies, at);
    for (const { list } of dependencies.slice(Math.max(0, count - MAX_EARLIER), count - 1)) {
      for (const { node } of list) if (!isProperty(node)) others.add(node);
    }
    for (const branch of factSites(trace, site, 'branch')) {
      for (const node of signalsNamedAt(trace, scoped(branch, component), at)) others.add(node);
    }
  }
  const isRead = new Set(signals);
  return [...others]
    .flatMap((node) => (isRead.has(node) ? [] : lastChanges(node, at)))
    .filter(({ node }) => !isRead.has(node));
}

/** To another instance of state that it reads, by the user's latest input. */
function ofTwins({ trace, signals, at }: Subject): Write[] {
  const { bySite } = indexOf(trace);
  const since = trace.interactions.findLast((one) => one.isInput && one.at <= at)?.at ?? 0;
  const isRead = new Set(signals);
  const declared = signals.filter(({ role }) => role === 'state' || role === 'raw');
  return [...new Set(declared.map(({ site }) => site))]
    .flatMap((site) => (site && bySite.get(site)) ?? [])
    .flatMap((twin) => (isRead.has(twin) ? [] : lastChanges(twin, at)))
    .filter((write) => write.at >= since && write.actor !== 'setup');
}
