import { lastUntil } from '../../model/history.ts';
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
  const signals = [...upstreamOf(reaction, at).keys()].slice(1);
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
