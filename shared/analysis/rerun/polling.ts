import { contextOf } from '../../model/contexts.ts';
import type { Caused, Context, Site } from '../../model/types.ts';

/** Several requests in a row can share the line of a helper, and be no loop. */
const ROUNDS = 4;
const MAX_WAITS = 200;

const known = new WeakMap<Context, boolean>();

/**
 * Whether an entry comes of the later rounds of a loop that awaits a request or a timer. How many
 * of those there are depends on how long the page was open.
 */
export function isPolled(entry: Caused): boolean {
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
    if (next.cut) return true;
    const wait = next.woken?.wait ?? next.wait;
    if (wait?.kind !== 'request' && wait?.kind !== 'timer') continue;
    const count = (rounds.get(wait.site) ?? 0) + 1;
    if (count === ROUNDS && wait.site) return true;
    rounds.set(wait.site, count);
  }
  return false;
}
