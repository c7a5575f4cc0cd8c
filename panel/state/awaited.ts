import type { Trace } from '../../shared/model/trace.ts';
import type { Interaction, Moment } from '../../shared/model/types.ts';

export function latestInput({ interactions }: Trace): Interaction | undefined {
  return interactions.findLast(({ isInput }) => isInput);
}

/**
 * Whether the user waits to see what an interaction has done since a moment, so that a view must
 * not rest. A drag has news in every frame, and would leave it no rest at all.
 */
export function isAwaited(interaction: Interaction | undefined, since: Moment): boolean {
  if (!interaction?.isInput) return false;
  return (interaction.action === 'drag' ? interaction.at : interaction.endAt) > since;
}
