import { LOAD_INPUT } from '../format/kit-marks.ts';
import { INTERNAL } from '../format/roles.ts';
import { contextOf, stepOf } from '../model/contexts.ts';
import { eachEntry } from '../model/entries.ts';
import { isLibrary } from '../model/libraries.ts';
import type { PageChange } from '../model/page-changes.ts';
import type { Work } from '../model/slices.ts';
import type { Trace } from '../model/trace.ts';
import type { Failure, Interaction, Moment, Wait, Write } from '../model/types.ts';
import { pageChangesOf } from './change-sources.ts';
import { isTold } from './chains.ts';
import { isKits } from './kit-steps.ts';
import { LookupError } from './lookup.ts';
import { isForNothing } from './page-changes.ts';
import { scriptTimeOf, type ScriptTime } from './script-time.ts';
import { keepsElement } from './summary/write-groups.ts';
import { diffOfWrite } from './value-diff.ts';

export interface StoryOptions {
  at?: Moment;
  /** Also list writes to the state of libraries. */
  libraries?: boolean;
}

/** What an interaction had done by a moment. */
export interface Story {
  interaction: Interaction;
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
  script: ScriptTime[];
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
  { at = Infinity, libraries }: StoryOptions = {},
): Work<Story> {
  const [writes, failures]: [Write[], Failure[]] = [[], []];
  const requests = interaction.requests.filter((wait) => wait.at <= at);
  const steps = interaction.steps.filter((wait) => wait.at <= at && wait.step?.type !== 'load');
  let [runs, runsForNothing] = [0, 0];
  let endTime = interaction.endAt <= at ? interaction.endTime : interaction.time;
  yield* eachEntry(interaction.entries, (entry) => {
    if (entry.at > at) return;
    endTime = Math.max(endTime, entry.time);
    if (entry.type === 'run') runs++;
    if (entry.type === 'run' && entry.endAt <= at && isForNothing(trace, entry)) runsForNothing++;
    if (entry.type === 'error') failures.push(entry);
    if (entry.type === 'write' && isListed(entry, libraries)) writes.push(entry);
  });
  for (const script of interaction.scripts) {
    if (script.at <= at) endTime = Math.max(endTime, script.time + script.duration);
  }
  const changes = (yield* pageChangesOf(trace, interaction)).filter((change) => change.at <= at);
  endTime = Math.max(endTime, changes.at(-1)?.time ?? 0);
  const script = yield* scriptTimeOf(interaction, at);
  const scriptDuration = script.reduce((sum, { microseconds }) => sum + microseconds, 0);
  const duration = Math.max(endTime - interaction.time, scriptDuration);
  const counts = { runs, runsForNothing, duration, scriptDuration };
  return { interaction, writes, requests, steps, failures, changes, script, ...counts };
}

function isListed({ node, equal, at }: Write, libraries = false): boolean {
  if (node.role === INTERNAL || (equal && (node.role === 'item' || node.role === 'index')))
    return false;
  if (node.role === LOAD_INPUT) return false;
  return libraries || !isLibrary(node, at) || (node.kit !== undefined && node.name === 'data');
}

/** Its requests and errors, and the writes that changed something, in the order that they happened. */
export function stepsOf({ writes, requests, steps, failures }: Story): (Write | Wait | Failure)[] {
  // A block hands its rows their items, and a proxy counts changes to its keys, because of other writes.
  const own = writes.filter(({ equal, node }) => !equal && !/^(item|index|keys)$/.test(node.role));
  const told = [
    ...own.filter(isNews).filter((write) => !keepsElement(write)),
    ...requests.filter(isTold),
    ...steps,
    ...failures,
  ];
  return told.sort((a, b) => a.at - b.at);
}

/** The router replaces most of its signals at each navigation, whether or not they differ, and the step says the rest. */
function isNews(write: Write, index: number, writes: Write[]): boolean {
  const { kit, name } = write.node;
  if (!kit) return true;
  if (name.startsWith('page.') && stepOf(contextOf(write))?.step?.type === 'enter') return false;
  if (
    /^(navigating|page\.(data|form|route|url))$|(\.loading|\.ready|\.pending|\.submitted| \(promise\))$/.test(
      name,
    )
  )
    return false;
  // A page's data includes that of its layouts, which is written first.
  if (name === 'data' && writes[index + 1]?.node.name === name) return false;
  const diff = diffOfWrite(write);
  return !diff?.isComplete || diff.differences.length > 0;
}
