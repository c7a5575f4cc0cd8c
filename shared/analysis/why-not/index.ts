import { countUntil, isDestroyedAt, lastUntil } from '../../model/history.ts';
import { siteOf } from '../../model/names.ts';
import type { Trace } from '../../model/trace.ts';
import type { Moment, Run, TraceNode, Write } from '../../model/types.ts';
import { pendingRunOf } from '../async-work.ts';
import { causesOf } from '../causes.ts';
import { familyOf } from '../relations.ts';
import { changedInPlace } from './changed-in-place.ts';
import { missingEdge } from './missing-edge.ts';
import * as obstacles from './obstacles.ts';
import { upstreamOf } from './paths.ts';
import { quoted, reason } from './reason.ts';
import type { Question, WhyNot, WhyNotReason } from './types.ts';

export { whyNotJson } from './json.ts';
export type { WhyNot } from './types.ts';

/** How many of the runs after a write are searched for it. A held write waits out some. */
const MAX_RUNS = 200;

/**
 * Why a reaction did not run after a write, as things stood at a moment. Given a signal, it takes
 * the latest write to it, to its properties, or for a derived to what it is computed from.
 */
export function whyNot(
  trace: Trace,
  reaction: TraceNode,
  expected: Write | TraceNode,
  at: Moment = Infinity,
): WhyNot {
  const isWrite = 'type' in expected;
  const signal = isWrite ? expected.node : expected;
  const sources = new Set(isWrite ? [] : sourcesOf(trace, signal, at));
  const writes = isWrite ? [expected] : latestWrites(sources, at);
  const answers = writes.map((write): WhyNot => {
    const question: Question = { trace, reaction, write, at };
    const run = runCausedBy(question);
    const reasons = run ? [ran(run, write)] : reasonsFor(question, signal);
    return { reaction, signal, write, run, reasons };
  });
  const best =
    answers.find(({ run }) => run) ??
    answers.find(({ write }) => write && upstreamOf(reaction, write.at).has(write.node)) ??
    answers[0];
  // An equal write is often an attempt to announce a change that was made just before it.
  const lastChange = [...sources].reduce(
    (latest, { changes }) => Math.max(latest, lastUntil(changes, at)?.at ?? -1),
    -1,
  );
  const lost = changedInPlace(trace, sources, lastChange, at);
  if (lost && best?.write?.equal) return { ...best, reasons: [...best.reasons, lost] };
  if (lost) return { reaction, signal, write: undefined, run: undefined, reasons: [lost] };
  if (best) return best;
  const reasons = [unwritten(trace, signal, at)];
  const family = [...familyOf(trace, signal, at).nodes];
  const upstream = upstreamOf(reaction, at);
  if (!family.some((node) => upstream.has(node)) && !isDestroyedAt(reaction, at)) {
    reasons.push(missingEdge(trace, reaction, signal, at));
  }
  return { reaction, signal, write: undefined, run: undefined, reasons };
}

/** The most writes of one update that are tried. */
const MAX_WRITES = 50;

/** A signal with its properties, or a derived with what it is computed from. */
function sourcesOf(trace: Trace, signal: TraceNode, at: Moment): Iterable<TraceNode> {
  return signal.kind === 'derived'
    ? upstreamOf(signal, at).keys()
    : familyOf(trace, signal, at).nodes;
}

/** The writes to some signals in the latest update that has any. The user's own come first. */
function latestWrites(sources: Set<TraceNode>, at: Moment): Write[] {
  const writes = [...sources]
    .flatMap((node) => lastUntil(node.writes, at) ?? [])
    .filter(({ resultOf }) => !resultOf || resultOf.triggers.length === 0)
    .sort((a, b) => b.at - a.at);
  const isImplied = ({ node }: Write): number =>
    Number(node.role === 'keys' || (node.role === 'property' && node.name === 'length'));
  return writes
    .filter(({ update }) => update === writes[0]?.update)
    .sort((a, b) => isImplied(a) - isImplied(b))
    .slice(0, MAX_WRITES);
}

function runCausedBy({ reaction: { runs }, write, at }: Question): Run | undefined {
  if (write.equal) return undefined;
  const first = countUntil(runs, write.at);
  const isIt = (other: Write): boolean =>
    other === write || other.commits === write || write.commits === other;
  const isAmong = (run: Run): boolean =>
    run.triggers.some((trigger) => trigger.type === 'write' && isIt(trigger)) ||
    (run.omittedTriggers > 0 && run.triggers.some(({ node }) => node === write.node));
  return runs
    .slice(first, Math.min(first + MAX_RUNS, countUntil(runs, at)))
    .find(
      (run) =>
        isAmong(run) ||
        causesOf(run).some((cause) => isIt(cause.write) || cause.through.some(isAmong)),
    );
}

function ran(run: Run, write: Write): WhyNotReason {
  const isLater = run.update.index > write.update.index;
  const when = `in ${isLater ? 'the later ' : ''}update ${run.update.index + 1}`;
  const message = `It did run: the write to ${quoted(write.node, write.at)} caused run ${run.ordinal}, ${when}.`;
  return reason('ran', run, message, ['written', write.site], ['ran', run.node.site]);
}

function reasonsFor(question: Question, signal: TraceNode): WhyNotReason[] {
  const { trace, reaction, write, at } = question;
  if (reaction.destroyedAt < write.at && reaction.kind !== 'derived') {
    return [obstacles.destruction(reaction, write.at, 'It')];
  }
  const early = notStarted(question);
  if (early) return [early];
  const equal = obstacles.equalWrite(question);
  // A run that makes the write has its dependencies only when it ends.
  const own = lastUntil(reaction.runs, write.at);
  const moment = own && own.endAt > write.at ? own.endAt : write.at;
  const readers = upstreamOf(reaction, moment);
  if (!readers.has(write.node)) {
    const wanted = signal.kind === 'derived' && !readers.has(signal) ? signal : write.node;
    return [missingEdge(trace, reaction, wanted, moment), ...(equal ? [equal] : [])];
  }
  if (equal) return [equal];
  const stops = obstacles.stops(question, readers);
  const held = obstacles.heldBack(question);
  const found = held ? [held, ...stops.filter(({ code }) => code !== 'waiting')] : stops;
  const paused = obstacles.paused(question);
  if (paused) found.unshift(paused);
  if (found.length > 0) return found;
  const isGone = reaction.destroyedAt <= Math.min(at, write.update.endAt);
  return [
    (isGone || reaction.kind === 'derived' ? obstacles.destroyed(question) : undefined) ??
      lastResort(question, moment > write.at),
  ];
}

function notStarted(question: Question): WhyNotReason | undefined {
  const { trace, reaction, write, at } = question;
  const [first] = reaction.runs;
  const hadRun = first ? first.ordinal > 1 || first.at < write.at : reaction.runCount > 0;
  if (hadRun && reaction.createdAt > write.at) {
    const message =
      'It was made in a part that was not recorded. The trace has it only from after the write.';
    return reason('unrecorded', reaction, message, ['declared', reaction.site]);
  }
  if (hadRun) return undefined;
  if (first && first.at <= at) {
    const message = `Its first run came after the write, in update ${first.update.index + 1}.`;
    return reason('not-started', first, message, ['declared', reaction.site]);
  }
  const lazy = obstacles.noReader(question) ?? obstacles.destroyed(question);
  if (lazy) return lazy;
  const pending = trace.created.flatMap((node) => pendingRunOf(node, at) ?? []);
  const found = reason('not-started', reaction, 'It has not had its first run.');
  const places = reaction.site ? [{ label: 'declared', site: reaction.site }] : [];
  if (pending.length === 0) return { ...found, places };
  const waiting = obstacles.waitingFor(pending, reaction, at);
  const message = `${found.message} Effects start only once their boundary has nothing to wait for. ${waiting.message.replace('The update', 'The page')}`;
  return { ...waiting, message, places: [...waiting.places, ...places] };
}

function lastResort(question: Question, isOwn: boolean): WhyNotReason {
  const { trace, reaction, write, at } = question;
  const written: [string, Write['site']] = ['written', write.site];
  if (isOwn) {
    const message =
      'The write was made during its own run, and Svelte did not run it again for it.';
    return reason('own-write', write, message, written);
  }
  if (at < write.update.endAt) {
    const message = 'Svelte had not yet finished the update at this moment.';
    return reason('not-flushed', write, message, written);
  }
  if (trace.gaps.some((gap) => gap.at > write.at && gap.at <= at)) {
    const message =
      'It may have run: recording was paused after the write, or events were dropped.';
    return reason('unrecorded', write, message, written);
  }
  const message = `It depends on ${quoted(write.node, write.at)}, and the trace does not show why it did not run.`;
  return (
    obstacles.noReader(question) ??
    reason('unknown', write, message, written, ['declared', reaction.site])
  );
}

function unwritten(trace: Trace, signal: TraceNode, at: Moment): WhyNotReason {
  const name = quoted(signal, at);
  const what = signal.kind === 'derived' ? `anything that ${name} depends on` : name;
  const since = trace.gaps.some((gap) => gap.at <= at) ? ' in the part that was recorded' : '';
  const message = `Nothing wrote to ${what}${since}.`;
  return reason('not-written', signal, message, ['declared', siteOf(signal, at)]);
}
