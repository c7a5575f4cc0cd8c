import { hasFact } from '../facts.ts';
import { INTERNAL } from '../../format/roles.ts';
import { isComposite } from '../../format/value.ts';
import { placeOf } from '../../model/code.ts';
import { countUntil, dependenciesAt } from '../../model/history.ts';
import { isProperty, nameOf, pathOf, siteOf } from '../../model/names.ts';
import type { Dependency, TraceNode } from '../../model/types.ts';
import { upstreamOf } from './paths.ts';
import { quoted, quotedList, reason } from './reason.ts';
import { proxyIn } from './references.ts';
import { subjectText, type Search } from './search.ts';
import type { WhyNotReason } from './types.ts';

// What a reaction read in place of the signal.

/** How many of a reaction's earlier sets of dependencies are searched. */
export const MAX_HISTORY = 1000;

export function otherProperty(search: Search, isNever: boolean): WhyNotReason | undefined {
  const { trace, signal, at, readers } = search;
  if (!isProperty(signal)) return undefined;
  const { root } = pathOf(signal, at);
  const isKin = ({ node }: Dependency): boolean =>
    proxyIn(trace, node, at) === signal.parent ||
    // An object that has been replaced keeps the name that it had.
    (pathOf(node, at).root === root && nameOf(node, at) !== nameOf(signal, at));
  for (const reader of readers) {
    const kin = dependenciesAt(reader, at).filter(isKin);
    if (kin.length === 0) continue;
    const isShallow = kin.every(({ node }) => !isProperty(node));
    const names = quotedList(nodesOf(kin), at);
    const depends = isShallow ? `only on which object ${names} holds` : `on ${names}`;
    const verb =
      isNever && hasNeverRead(search, reader) ? 'never read' : 'its last run did not read';
    const message = `${subjectText(search, reader)} depends ${depends}, and ${verb} ${quoted(signal, at)}. Each property of a \`$state\` object is a signal of its own.`;
    return reason('other-property', reader, message, ['read', kin.at(-1)?.site ?? reader.site]);
  }
  return undefined;
}

export function formerObject(search: Search): WhyNotReason | undefined {
  const { trace, signal, at, readers } = search;
  const held = proxyIn(trace, signal, at);
  const isOfFormer = ({ node }: Dependency): boolean =>
    isProperty(node) &&
    node.parent !== held &&
    (node.parent?.holders?.has(signal) ?? false) &&
    signal.values.some(
      (old) => old.at < at && isComposite(old.value) && old.value.ref === node.parent?.id,
    );
  for (const reader of readers) {
    const stale = dependenciesAt(reader, at).filter(isOfFormer);
    if (stale.length === 0) continue;
    const name = quoted(signal, at);
    const message = `${subjectText(search, reader)} depends on ${quotedList(nodesOf(stale), at)} of an object that ${name} no longer holds, and not on ${name} itself.`;
    return reason('other-property', reader, message, ['read', stale.at(-1)?.site ?? reader.site]);
  }
  return undefined;
}

export function neverRead(search: Search, isNever: boolean): WhyNotReason {
  const { reaction, signal, at } = search;
  const all = new Set(nodesOf(dependenciesAt(reaction, at)));
  // The compiler's derived of an expression stands for what that reads. The set grows on the way.
  for (const one of all) {
    if (one.role === 'expression')
      for (const node of nodesOf(dependenciesAt(one, at))) all.add(node);
  }
  const reads = [...all].filter(({ role }) => role !== 'expression');
  const rest =
    reads.length > 0
      ? `It depends on ${quotedList(reads, at)}.`
      : 'It has no dependencies, so nothing can make it run again.';
  const message = `${isNever ? 'It never read' : 'Its last run did not read'} ${quoted(signal, at)}. ${twinText(search) ?? rest}`;
  return reason('never-read', reaction, message, ['declared', siteOf(reaction, at)]);
}

/** The same declaration makes a signal for each instance, and again after each hot update. */
function twinText({ reaction, signal, at }: Search): string | undefined {
  const placeOfRoot = (node: TraceNode): number | undefined => {
    const site = siteOf(node, at);
    return site && placeOf(site);
  };
  const place = placeOfRoot(signal);
  const hasTwin = [...upstreamOf(reaction, at).keys()].some(
    (node) =>
      node !== reaction && placeOfRoot(node) === place && nameOf(node, at) === nameOf(signal, at),
  );
  return hasTwin && place !== undefined
    ? `It depends on another instance of ${quoted(signal, at)}.`
    : undefined;
}

/** For a reader that has not dropped it: whether all its runs are known, and none read it untracked. */
export function hasNeverRead({ trace, carries, reads, at }: Search, reader: TraceNode): boolean {
  return (
    !trace.gaps.some((gap) => gap.at >= reader.createdAt - 1 && gap.at <= at) &&
    countUntil(reader.dependencies, at) <= MAX_HISTORY &&
    !reads.some(({ by, node, site }) => by === reader && carries(node) && !hasFact(site, 'logs'))
  );
}

export function nodesOf(list: readonly Dependency[]): TraceNode[] {
  const nodes = list.map(({ node }) => node);
  const named = nodes.filter(({ role }) => role !== INTERNAL);
  return named.length > 0 ? named : nodes;
}
