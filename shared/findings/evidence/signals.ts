import { causesOf } from '../../analysis/causes.ts';
import { isComposite, type Value } from '../../format/value.ts';
import { countUntil, dependenciesAt } from '../../model/history.ts';
import { sameValue } from '../../model/same-value.ts';
import type { Moment, TraceNode, Write } from '../../model/types.ts';

/** All that some reactions depend on, through deriveds too: at a moment, or else at any time. */
export function sourcesOf(reactions: Iterable<TraceNode>, at?: Moment): Set<TraceNode> {
  const sources = new Set<TraceNode>();
  const add = (node: TraceNode): void => {
    const lists = at === undefined ? node.dependencies : [{ list: dependenciesAt(node, at) }];
    for (const { list } of lists) for (const dependency of list) sources.add(dependency.node);
  };
  for (const reaction of reactions) add(reaction);
  // The set grows on the way.
  for (const source of sources) add(source);
  return sources;
}

/**
 * The write that first changed a signal after a moment. A derived that nothing has read since has
 * no new value, and its answer is the first write that put it out of date.
 */
export function changeAfter(signal: TraceNode, at: Moment): Write | undefined {
  const { changes } = signal;
  for (let i = countUntil(changes, at); i < changes.length; i++) {
    const { by, fork } = changes[i] ?? {};
    const write = by?.type === 'run' ? causesOf(by).at(-1)?.write : by;
    if (write && !fork) return write;
  }
  if (signal.kind !== 'derived') return undefined;
  const since = Math.max(at, signal.runs.at(-1)?.endAt ?? at);
  return [...sourcesOf([signal], since)]
    .flatMap((source) => (source.kind === 'state' ? (changeAfter(source, since) ?? []) : []))
    .sort((a, b) => a.at - b.at)[0];
}

/** Whether a write gave a signal an element or took one away, as `bind:this` does. */
export function isElementWrite({ from, to }: Write): boolean {
  return isElement(from) || isElement(to);
}

export function isElement(value: Value | undefined): boolean {
  return typeof value === 'object' && value?.type === 'element';
}

/** Whether two previews are of one value, as far as they show. */
export function isSameValue(a: Value | undefined, b: Value | undefined): boolean {
  return isComposite(a) && isComposite(b) && a.ref ? a.ref === b.ref : sameValue(a, b);
}

/** Whether one name is the other, or a part of it, as `cart.items[0]` is of `cart`. */
export function overlaps(a: string, b: string): boolean {
  const [short, long] = a.length <= b.length ? [a, b] : [b, a];
  return long.startsWith(short) && /^([.[ ]|$)/.test(long.slice(short.length));
}
