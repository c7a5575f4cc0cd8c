import { eachEntry } from '../model/entries.ts';
import { countUntil } from '../model/history.ts';
import type { Hidden } from '../model/libraries.ts';
import type { PageChange } from '../model/page-changes.ts';
import type { Work } from '../model/slices.ts';
import type { Trace } from '../model/trace.ts';
import type { Caused, Failure, Interaction, Moment, Wait, Write } from '../model/types.ts';
import { pageChangesOf } from './change-sources.ts';
import { isKits } from './kit-steps.ts';
import { LookupError } from './lookup.ts';
import { isForNothing } from './page-changes.ts';
import { stretchesOf, type Stretch } from './script-time.ts';
import { isListed, isUsersWrite } from './told-writes.ts';

export interface StoryOptions {
  at?: Moment;
  /** What it had done by this moment is left out. */
  since?: Moment;
  /** Also list writes to the state of libraries. */
  libraries?: boolean;
  hidden?: Hidden;
}

/** What an interaction had done by a moment. */
export interface Story {
  interaction: Interaction;
  entries: Caused[];
  writes: Write[];
  requests: Wait[];
  steps: Wait[];
  failures: Failure[];
  changes: PageChange[];
  runs: number;
  /** The runs that gave the same result, or are known to have left the page as it was. */
  runsForNothing: number;
  /** Microseconds, from its start to the last thing that it did. */
  duration: number;
  stretches: Stretch[];
  scriptDuration: number;
}

/** Those that had begun by a moment, oldest first. */
export function interactionsUntil({ interactions }: Trace, at: Moment = Infinity): Interaction[] {
  return interactions
    .filter((one) => one.at <= at && !isKitsChore(one))
    .sort((a, b) => a.time - b.time || a.at - b.at);
}

/** SvelteKit tidies its queries when they are garbage collected. */
function isKitsChore({ kind, entries, requests, steps }: Interaction): boolean {
  if (kind !== 'unknown' || entries.length === 0 || requests.length + steps.length > 0)
    return false;
  return entries.every(({ type, node }) => type !== 'write' && (isKits(node) || node?.kit));
}

/** The one with an id, or the last few. Throws a `LookupError` if there is no such id. */
export function chosenInteractions(
  trace: Trace,
  { id, last = Infinity }: { id?: number; last?: number },
): Interaction[] {
  if (id === undefined) return interactionsUntil(trace).slice(-last);
  const found = trace.interactions[id - 1];
  if (found) return [found];
  throw new LookupError(
    `There is no interaction ${id}. The trace has ${trace.interactions.length}.`,
    [],
  );
}

export function* storyOf(
  trace: Trace,
  interaction: Interaction,
  { at = Infinity, since = -1, libraries, hidden }: StoryOptions = {},
): Work<Story> {
  const [writes, failures]: [Write[], Failure[]] = [[], []];
  const requests = interaction.requests.filter((wait) => wait.at <= at);
  const steps = interaction.steps.filter((wait) => wait.at <= at && wait.step?.type !== 'load');
  let [runs, runsForNothing] = [0, 0];
  let endTime = interaction.endAt <= at ? interaction.endTime : interaction.time;
  const [entries, scripts] = [after(interaction.entries, since), after(interaction.scripts, since)];
  yield* eachEntry(entries, (entry) => {
    if (entry.at > at) return;
    endTime = Math.max(endTime, entry.time);
    if (entry.type === 'run') runs++;
    if (entry.type === 'run' && entry.endAt <= at && isForNothing(trace, entry)) runsForNothing++;
    if (entry.type === 'error') failures.push(entry);
    if (entry.type !== 'write' || !isListed(entry)) return;
    if (libraries || isUsersWrite(entry, hidden)) writes.push(entry);
  });
  for (const script of scripts) {
    if (script.at <= at) endTime = Math.max(endTime, script.time + script.duration);
  }
  const changes = after(yield* pageChangesOf(trace, interaction), since).filter(
    (change) => change.at <= at,
  );
  endTime = Math.max(endTime, changes.at(-1)?.time ?? 0);
  const stretches = yield* stretchesOf({ entries, scripts }, at);
  const scriptDuration = stretches.reduce((sum, { self }) => sum + self, 0);
  const duration = Math.max(endTime - interaction.time, scriptDuration);
  const counts = { runs, runsForNothing, duration, scriptDuration };
  return { interaction, entries, writes, requests, steps, failures, changes, stretches, ...counts };
}

function after<Item extends { at: Moment }>(items: Item[], since: Moment): Item[] {
  return items.slice(countUntil(items, since));
}
