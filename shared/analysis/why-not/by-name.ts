import { isDestroyedAt } from '../../model/history.ts';
import { componentOf } from '../../model/names.ts';
import type { Trace } from '../../model/trace.ts';
import type { Moment } from '../../model/types.ts';
import { lookUpReaction, lookUpSignal, type Instances } from '../lookup.ts';
import { whyNot, type WhyNot } from './index.ts';

/** The most instances of each name that are tried, counting from the newest. */
const MAX_INSTANCES = 30;

/**
 * Why not, for names as `lookUp` takes them. Of several instances, it takes the signal that was
 * written last, and the reaction nearest to it that the write did not run.
 */
export function whyNotByName(
  trace: Trace,
  reactionName: string,
  signalName: string,
  at: Moment = Infinity,
): WhyNot {
  const reactions = lookUpReaction(trace, reactionName);
  const signals = lookUpSignal(trace, signalName);
  const newest = (instances: Instances) =>
    instances
      .filter(({ createdAt }) => createdAt <= at)
      .slice(-MAX_INSTANCES)
      .reverse();
  const rankOf = ({ reaction, signal, write, run }: WhyNot): number =>
    (write?.at ?? -1) * 8 +
    Number(reaction.component === componentOf(signal, at)) * 4 +
    Number(!isDestroyedAt(reaction, write?.at ?? at)) * 2 +
    Number(!run);
  const [best] = newest(reactions)
    .flatMap((reaction) => newest(signals).map((signal) => whyNot(trace, reaction, signal, at)))
    .sort((a, b) => rankOf(b) - rankOf(a));
  return best ?? whyNot(trace, reactions[0], signals[0], at);
}
