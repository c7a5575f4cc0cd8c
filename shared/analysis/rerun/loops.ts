import { contextOf } from '../../model/contexts.ts';
import type { Caused, Context, Site } from '../../model/types.ts';

/** Several requests in a row can share the line of a helper, and be no loop. */
const ROUNDS = 4;
const MAX_WAITS = 200;

const known = new WeakMap<Context, boolean>();

/**
 * Whether an entry comes of a frame, or of the later rounds of a loop that awaits a request or a timer.
 * What those do depends on the clock. The model takes an animation's first frames for its starter's.
 */
export function isLooping(entry: Caused): boolean {
  const context = contextOf(entry);
  if (!context) return false;
  const answer = known.get(context) ?? hasRounds(context);
  known.set(context, answer);
  return answer;
}

function hasRounds(context: Context): boolean {
  const rounds = new Map<Site | undefined, number>();
  let next: Context | undefined = context;
  for (let left = MAX_WAITS; next && left > 0; next = next.parent, left--) {
    if (next.cut || (next.woken?.wait ?? next.wait)?.kind === 'frame') return true;
    const wait = next.woken?.wait ?? next.wait;
    if (wait?.kind !== 'request' && wait?.kind !== 'timer') continue;
    const count = (rounds.get(wait.site) ?? 0) + 1;
    if (count === ROUNDS && wait.site) return true;
    rounds.set(wait.site, count);
  }
  return false;
}
