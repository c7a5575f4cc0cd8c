import { hasFact } from '../../../analysis/facts.ts';
import { cached } from '../../../analysis/groups.ts';
import { capitalised, changeSentence, code, named } from '../../../analysis/phrases.ts';
import { reactionText } from '../../../analysis/phrases.ts';
import { latenessText } from '../../../analysis/put-off.ts';
import { countUntil } from '../../../model/history.ts';
import { isInPackage } from '../../../model/libraries.ts';
import { everySoOften } from '../../../model/slices.ts';
import type { Trace } from '../../../model/trace.ts';
import type { Read, Site, TraceNode, Write } from '../../../model/types.ts';
import { shownState } from '../../evidence/shown-state.ts';
import { sourcesOf } from '../../evidence/signals.ts';
import type { Occurrence, Severity } from '../../types.ts';
import { LateEntries, type LateRead } from './late-entries.ts';
import { MissedChanges, onlyOnce } from './missed-change.ts';

/** Reads in work that a reaction put off: after an `await`, in a timer, in a `then`. */
export function* lateReads(trace: Trace): Generator<Occurrence | void> {
  const late = yield* LateEntries.of(trace);
  const missed = new MissedChanges(trace);
  const trackedBy = cached((reaction: TraceNode) => sourcesOf([reaction]));
  const isShown = shownState(trace);
  const isNew = onlyOnce();

  const isBreakDue = everySoOften();
  for (const found of late.reads) {
    if (isBreakDue()) yield;
    const { read, putOff } = found;
    const { node } = read;
    const { run, rivals = [] } = putOff;
    const reaction = run.node;
    const isTracked = (signal: TraceNode): boolean =>
      [reaction, ...rivals].some((each) => each && trackedBy(each).has(signal));
    if (!isCandidate(found) || isTracked(node) || late.isRepeated(found)) continue;
    const nextRun = reaction.runs[countUntil(reaction.runs, run.at)];
    for (const { write, count } of missed.after(reaction, node, read.at)) {
      if ((nextRun && nextRun.at < write.at) || isTracked(write.node) || isFunction(write)) break;
      if (late.isOutput(reaction, node) || late.isOutput(reaction, write.node)) break;
      if (late.isMadeUpFor(found, write)) continue;
      const stale = late
        .resultsOf(found)
        .find(
          (result) =>
            mayFeed(read, result) && isLatestAt(result, write) && isShown(result.node, write.at),
        );
      const severity = severityOf(found, stale !== undefined);
      const key = `${reaction.site?.id} ${putOff.site?.id}`;
      if (!severity || !isNew(key, reaction.id, write.update.index)) continue;
      yield {
        severity: rivals.includes(undefined) ? 'hint' : severity,
        message:
          `${capitalised(reactionText(reaction))} read ${named(node, read.at)} ${latenessText(putOff)}, ` +
          `where Svelte does not track. It did not run again when ${changeSentence(write)}` +
          (stale ? `, so the page kept the old ${named(stale.node, stale.at)}.` : '.'),
        fix: fixOf(found),
        node: reaction,
        places: [
          ...placesOf(read),
          ['put off', putOff.site],
          ['did not run', reaction.site],
          ['written', write.site],
        ],
        evidence: [run, read, write],
        count,
        key,
      };
    }
  }
}

function isCandidate({ read: { site, origin }, putOff }: LateRead): boolean {
  if (!putOff.isTracked || putOff.through === 'loop' || isInPackage(putOff.run.node)) return false;
  const sites = [site, origin];
  return (
    sites.some(isUsers) &&
    !sites.some((one) => hasFact(one, 'untracked') || hasFact(one, 'repeats'))
  );
}

function isUsers(site: Site | undefined): boolean {
  return site !== undefined && !site.module.library;
}

/** Late code wants the newest callback, and has no need to run for it. */
function isFunction({ to }: Write): boolean {
  return typeof to === 'object' && to?.type === 'function';
}

/** A value that is only handed to some other call has no part in what the work goes on to write. */
function mayFeed({ site, origin }: Read, result: Write): boolean {
  const uses = ['assigned', 'returned', 'kept', 'tested'] as const;
  if (uses.some((use) => hasFact(site, use) || hasFact(origin, use))) return true;
  return origin !== undefined && origin === (result.origin ?? result.site);
}

function isLatestAt(result: Write, { at }: Write): boolean {
  const { writes } = result.node;
  return writes[countUntil(writes, at) - 1] === result;
}

/** Unset where correct code does the same, to get the latest value of some state. */
function severityOf({ read, putOff }: LateRead, isStale: boolean): Severity | undefined {
  const { site, origin } = read;
  const { kind, dependencies } = putOff.run.node;
  const isEffect = kind === 'effect';
  const hasNone = dependencies.length === 0;
  const has = (fact: 'tested' | 'assigned' | 'logs'): boolean =>
    hasFact(site, fact) || hasFact(origin, fact);
  if (putOff.through === 'observer') return isStale && has('assigned') ? 'hint' : undefined;
  if (!isEffect) return has('tested') && !hasNone ? 'hint' : 'warning';
  if (has('tested')) return !hasNone ? undefined : isStale ? 'warning' : 'hint';
  // The effect tells another module to act, and that reads what it needs.
  const isCommand = origin?.role === 'call' && origin.module !== site?.module;
  if (isCommand && !hasFact(origin, 'assigned')) {
    return isUsers(site) && isStale ? 'hint' : undefined;
  }
  if (hasNone) return 'warning';
  if (has('logs')) return undefined;
  return isStale ? 'warning' : 'hint';
}

/** A prop's getter is in the parent, and the line to change is the one that reads the prop. */
function placesOf({ site, origin }: Read): Occurrence['places'] {
  const isOneLine =
    origin?.module === site?.module && origin?.location.line === site?.location.line;
  if (isOneLine) return [['read late', site]];
  return origin?.role === 'read'
    ? [
        ['read late', origin],
        ['given', site],
      ]
    : [
        ['read late', site],
        ['called from', origin],
      ];
}

function fixOf({ read, putOff }: LateRead): string {
  const text = [read.origin, read.site]
    .find((site) => site?.role === 'read' && isUsers(site))
    ?.name.replaceAll('$.snapshot(', '$state.snapshot(');
  const what = text ? code(text) : named(read.node, read.at);
  const before = putOff.through === 'await' ? 'before the first `await`' : 'in the run itself';
  // A name that is cut, or that has other code of the compiler's, cannot be pasted.
  const line = text && !/…|\$\./.test(text) ? `, as in ${code(`const value = ${text};`)}` : '';
  return `Read ${what} ${before}${line}, and use that value later. If it should not run again, say so with \`untrack\`.`;
}
