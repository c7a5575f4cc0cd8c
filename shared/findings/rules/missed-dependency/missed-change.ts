import { countUntil } from '../../../model/history.ts';
import type { Moment, TraceNode, Write } from '../../../model/types.ts';
import { changeAfter, isElementWrite } from '../../evidence/signals.ts';

/** The first change to a signal after a moment, if a reaction lived on without running for it. */
export function missedChange(
  reaction: TraceNode,
  signal: TraceNode,
  at: Moment,
): Write | undefined {
  const write = changeAfter(signal, at);
  if (!write || isElementWrite(write) || write.by === reaction) return undefined;
  const { update } = write;
  const next = reaction.runs[countUntil(reaction.runs, write.at)];
  if (next?.update === update || reaction.destroyedAt <= update.endAt) return undefined;
  return write;
}
