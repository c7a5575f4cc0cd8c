import { factSites, factTexts } from '../../findings/evidence/facts.ts';
import { LateWork } from '../../findings/evidence/late-work.ts';
import { SignalNames } from '../../findings/evidence/signal-names.ts';
import { INTERNAL } from '../../format/roles.ts';
import { countUntil, dependenciesAt, lastUntil } from '../../model/history.ts';
import { isProperty, pathOf, siteOf } from '../../model/names.ts';
import { contains } from '../../model/sites.ts';
import type { Trace } from '../../model/trace.ts';
import type { Dependency, Moment, Read, TraceNode } from '../../model/types.ts';
import { upstreamOf } from './paths.ts';
import { quoted, quotedList, reason, type Labelled } from './reason.ts';
import type { WhyNotReason } from './types.ts';

/** How many of a reaction's earlier sets of dependencies are searched. */
const MAX_HISTORY = 1000;

interface Search {
  trace: Trace;
  reaction: TraceNode;
  signal: TraceNode;
  at: Moment;
  /** The reaction, and the deriveds that it reads. */
  readers: TraceNode[];
  /** Whether a node is the signal, or a derived of it. */
  carries(node: TraceNode): boolean;
}

/** Why a signal was not among a reaction's dependencies at a moment. */
export function missingEdge(
  trace: Trace,
  reaction: TraceNode,
  signal: TraceNode,
  at: Moment,
): WhyNotReason {
  const upstream = [...upstreamOf(reaction, at).keys()];
  const known = new Map<TraceNode, boolean>();
  const carries = (node: TraceNode): boolean => {
    if (node.kind !== 'derived' || node === signal) return node === signal;
    const found = known.get(node) ?? upstreamOf(node, at).has(signal);
    known.set(node, found);
    return found;
  };
  const readers = upstream.filter(({ kind }) => kind !== 'state');
  const search: Search = { trace, reaction, signal, at, readers, carries };
  return (
    untrackedRead(search) ??
    dropped(search) ??
    notReached(search) ??
    otherProperty(search) ??
    setupRead(search) ??
    neverRead(search)
  );
}

/** `It`, or the derived that it reads. */
function subjectText({ reaction, at }: Search, reader: TraceNode): string {
  return reader === reaction ? 'It' : `It reads ${quoted(reader, at)}, which`;
}

function readText({ signal, at }: Search, node: TraceNode): string {
  const name = quoted(node, at);
  return node === signal ? name : `${name} (a derived of ${quoted(signal, at)})`;
}

function untrackedRead(search: Search): WhyNotReason | undefined {
  const { trace, at, readers, carries } = search;
  const since = new Map(readers.map((node) => [node, lastUntil(node.runs, at)?.at ?? -1]));
  const earliest = [...since.values()].reduce((a, b) => Math.min(a, b));
  const late = new LateWork(trace);
  let inTeardown: WhyNotReason | undefined;
  for (let i = trace.reads.length - 1; i >= 0; i--) {
    const read = trace.reads[i];
    if (!read || read.mode === 'tracked' || read.mode === 'setup') continue;
    // A timer or a teardown may read it only after the write, and says as much about the code.
    if (read.mode === 'untracked' && (read.at > at || read.at < earliest)) continue;
    if (!carries(read.node)) continue;
    const reader = read.by ?? readers.find((node) => isLateReadOf(trace, late, node, read));
    if (!reader || !since.has(reader)) continue;
    const start = `${subjectText(search, reader)} read ${readText(search, read.node)}`;
    const places: Labelled[] = [
      ['read', read.site ?? reader.site],
      ['called from', read.origin],
    ];
    if (read.mode === 'teardown') {
      const message = `${start} only in its teardown, where Svelte tracks nothing.`;
      inTeardown ??= reason('read-in-teardown', read, message, ...places);
    } else if (read.mode === 'outside') {
      const message = `${start} only after its run had returned: after an \`await\`, or in a timer or another callback. Such a read makes no dependency.`;
      return reason('read-late', read, message, ...places);
    } else if (read.at > (since.get(reader) ?? -1)) {
      const where = reader.role === 'mount' ? 'in `onMount`' : 'untracked';
      const message = `${start} ${where}, which makes no dependency.`;
      return reason('read-untracked', read, message, ...places);
    }
  }
  return inTeardown;
}

/** Whether a read outside any run came of a reaction's code, or Svelte said that it did. */
function isLateReadOf(trace: Trace, late: LateWork, node: TraceNode, read: Read): boolean {
  const { site, role, runs } = node;
  if (read.mode !== 'outside' || (runs[0]?.at ?? Infinity) > read.at) return false;
  if (contains(site, read.site) || contains(site, read.origin)) return true;
  if (site && late.startOf(read)?.by?.site === site) return true;
  if (role !== 'async') return false;
  const run = lastUntil(runs, read.at);
  const mark = lastUntil(trace.marks, read.at);
  const isPending = (run?.settled?.at ?? Infinity) > read.at;
  return isPending && mark?.name === 'svelte-warning' && mark.site === read.site;
}

function dropped(search: Search): WhyNotReason | undefined {
  const { at, readers, carries } = search;
  for (const reader of readers) {
    const { dependencies: history, runs } = reader;
    const count = countUntil(history, at);
    for (let i = count - 2; i >= Math.max(0, count - MAX_HISTORY); i--) {
      const lost = history[i]?.list.find(({ node }) => carries(node));
      if (!lost) continue;
      const { at: moment, list } = history[i + 1] ?? { at, list: [] };
      const latest = lastUntil(runs, moment);
      // The run that lost it may have been in a gap.
      const run = latest?.dependencies === list ? latest : undefined;
      const last = list.at(-1);
      const when = run ? `run ${run.ordinal}` : 'a later run';
      const instead = last ? `read only ${quotedList(nodesOf(list), at)}` : 'read nothing';
      const message = `${subjectText(search, reader)} used to read ${readText(search, lost.node)}, but ${when} ${instead}. Only what the last run read is a dependency.`;
      const places: Labelled[] = [
        ['no longer read', lost.site ?? reader.site],
        ['last read instead', last?.site],
      ];
      return reason('dropped', run ?? reader, message, ...places);
    }
  }
  return undefined;
}

function notReached(search: Search): WhyNotReason | undefined {
  const { trace, at, readers, carries } = search;
  const names = new SignalNames(trace);
  for (const reader of readers) {
    const reached = new Set(dependenciesAt(reader, at).map(({ site }) => site));
    for (const site of factSites(trace, reader.site, 'may-skip')) {
      const read = reached.has(site) ? undefined : names.resolve(site, reader).find(carries);
      if (!read) continue;
      const [guard] = [...factTexts(site, 'plain-guard'), ...factTexts(site, 'other-guard')];
      const message = `${subjectText(search, reader)} reads ${readText(search, read)} only past a test of \`${guard}\`, and its last run did not get that far.`;
      return reason(
        'not-reached',
        reader,
        message,
        ['never reached', site],
        ['declared', reader.site],
      );
    }
  }
  return undefined;
}

function otherProperty(search: Search): WhyNotReason | undefined {
  const { signal, at, readers } = search;
  if (!isProperty(signal)) return undefined;
  const { root } = pathOf(signal, at);
  const holders = signal.parent?.holders;
  for (const reader of readers) {
    const kin = dependenciesAt(reader, at).filter(
      ({ node }) => holders?.has(node) || pathOf(node, at).root === root,
    );
    if (kin.length === 0) continue;
    const isShallow = kin.every(({ node }) => !isProperty(node));
    const names = quotedList(nodesOf(kin), at);
    const depends = isShallow ? `only on which object ${names} holds` : `on ${names}`;
    const message = `${subjectText(search, reader)} depends ${depends}, and never read ${quoted(signal, at)}. Each property of a \`$state\` object is a signal of its own.`;
    return reason('other-property', reader, message, ['read', kin.at(-1)?.site ?? reader.site]);
  }
  return undefined;
}

function setupRead(search: Search): WhyNotReason | undefined {
  const { trace, reaction, at, carries } = search;
  const { component } = reaction;
  const read = trace.reads.findLast(
    ({ mode, by, node }) => mode === 'setup' && by && by === component && carries(node),
  );
  if (!read || !component) return undefined;
  const message = `It never read ${readText(search, read.node)}. \`${component.name}\` read it once as it was set up, and a value taken there does not follow later writes.`;
  const places: Labelled[] = [
    ['read once', read.origin ?? read.site],
    ['never read here', siteOf(reaction, at)],
  ];
  return reason('read-at-setup', read, message, ...places);
}

function neverRead({ trace, reaction, signal, at }: Search): WhyNotReason {
  const reads = nodesOf(dependenciesAt(reaction, at));
  const isWhole = trace.gaps.every((gap) => gap.at < reaction.createdAt - 1);
  const verb = isWhole ? 'It never read' : 'Its last run did not read';
  const rest =
    reads.length > 0
      ? `It depends on ${quotedList(reads, at)}.`
      : 'It has no dependencies, so nothing can make it run again.';
  const message = `${verb} ${quoted(signal, at)}. ${rest}`;
  return reason('never-read', reaction, message, ['declared', siteOf(reaction, at)]);
}

function nodesOf(list: readonly Dependency[]): TraceNode[] {
  const nodes = list.map(({ node }) => node);
  const named = nodes.filter(({ role }) => role !== INTERNAL);
  return named.length > 0 ? named : nodes;
}
