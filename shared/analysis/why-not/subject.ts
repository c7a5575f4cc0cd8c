import { isComposite } from '../../format/value.ts';
import { dependenciesAt, lastUntil, recordedValueAt } from '../../model/history.ts';
import { isFolded, type Hidden } from '../../model/libraries.ts';
import type { Trace } from '../../model/trace.ts';
import type { Moment, Site, TraceNode } from '../../model/types.ts';
import { handoversOf } from './handovers.ts';
import { upstreamOf } from './paths.ts';

/** The most deriveds whose props are looked up. */
const MAX_READERS = 60;

/** A reaction that seems not to have updated, and all that its value comes from. */
export interface Subject {
  trace: Trace;
  at: Moment;
  /** It may be one expression of a template: see `expressionOf`. */
  reaction: TraceNode;
  /** When it last ran. */
  ranAt: Moment;
  /** All that it depends on, at any distance. */
  signals: TraceNode[];
  /** The reaction, and the deriveds among those that are no library's. */
  readers: TraceNode[];
  /** The code of those, and the attributes that give them their props. */
  code: Set<Site>;
}

export function subjectOf(trace: Trace, reaction: TraceNode, at: Moment, hidden?: Hidden): Subject {
  return subjectWith(
    [...upstreamOf(reaction, at).keys()].slice(1),
    { trace, reaction, at },
    hidden,
  );
}

/**
 * Markup may show any one part of an object that a derived builds, and the trace does not say which
 * input went into which part. This is the subject without the inputs of such deriveds, if it has any.
 */
export function surePartOf(subject: Subject, hidden?: Hidden): Subject | undefined {
  const { reaction, readers, at } = subject;
  // An `{#each}` shows all of its list.
  if (reaction.kind !== 'template' || reaction.role === 'each') return undefined;
  const isOwn = ({ role, site }: TraceNode): boolean =>
    role === 'expression' && site?.module === reaction.site?.module;
  const own = dependenciesAt(reaction, at).flatMap(({ node }) => (isOwn(node) ? node : []));
  const builders = new Set(
    readers
      .slice(1)
      .filter((node) => node.role !== 'prop' && !own.includes(node))
      .filter((node) => isComposite(recordedValueAt(node, at))),
  );
  if (builders.size === 0) return undefined;
  const reached = new Set([reaction]);
  // The set grows on the way.
  for (const reader of reached) {
    if (!builders.has(reader)) for (const { node } of dependenciesAt(reader, at)) reached.add(node);
  }
  const signals = [...reached].slice(1).filter((node) => !builders.has(node));
  return subjectWith(signals, subject, hidden);
}

function subjectWith(
  signals: TraceNode[],
  { trace, reaction, at }: Pick<Subject, 'trace' | 'reaction' | 'at'>,
  hidden: Hidden | undefined,
): Subject {
  const deriveds = signals.filter(
    (node) => node.kind === 'derived' && (node.role === 'prop' || !isFolded(node, at, hidden)),
  );
  const readers = [reaction, ...deriveds];
  const attributes = readers.slice(0, MAX_READERS).flatMap((one) => handoversOf(trace, one, at));
  return {
    trace,
    at,
    reaction,
    ranAt: lastUntil(reaction.runs, at)?.at ?? reaction.createdAt,
    signals,
    readers,
    code: new Set([...readers, ...attributes].flatMap(({ site }) => site ?? [])),
  };
}
