import type { Trace } from '../../model/trace.ts';
import type { Moment, TraceNode } from '../../model/types.ts';
import { changedName, inPlaceChangesOf, type InPlaceChange } from '../in-place/changes.ts';
import { reason, type Labelled } from './reason.ts';
import type { WhyNotReason } from './types.ts';

/** The latest change inside the value of one of some signals, if it came after a moment. */
export function changedInPlace(
  trace: Trace,
  signals: ReadonlySet<TraceNode>,
  after: Moment,
  at: Moment,
): WhyNotReason | undefined {
  const change = inPlaceChangesOf(trace).findLast(
    ({ holder, mark }) => holder && signals.has(holder) && mark.at <= at,
  );
  if (!change?.holder || change.at <= after) return undefined;
  return inPlaceReason(change, change.holder);
}

export function inPlaceReason(change: InPlaceChange, node: TraceNode): WhyNotReason {
  const { statement, original, declared, mark } = change;
  const how = original ? 'on the original object, and not through its proxy' : 'in place';
  const unknown = statement ? '' : ' The line that did it is not known.';
  const message = `\`${changedName(change)}\` was changed ${how}. That writes no signal, so Svelte saw no change.${unknown}`;
  const places: Labelled[] = statement ? [['changed in place', statement.site]] : [];
  return {
    ...reason('changed-in-place', node, message, ...places, ['declared', declared]),
    entry: mark,
  };
}
