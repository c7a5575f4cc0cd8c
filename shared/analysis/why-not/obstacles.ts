import { runAtOnce } from '../../live/slices.ts';
import { countUntil, isDestroyedAt, lastUntil, recordedValueAt } from '../../model/history.ts';
import { siteOf } from '../../model/names.ts';
import type { Mark, Run, TraceNode } from '../../model/types.ts';
import { awaitedRuns, holdOf, pendingRunOf } from '../async-work.ts';
import { nodesIn } from '../mark-data.ts';
import { dependentsOf } from '../relations.ts';
import { valueText } from '../value-text.ts';
import { isComposite } from '../../format/value.ts';
import { quoted, quotedList, reason, type Labelled } from './reason.ts';
import type { Question, WhyNotReason } from './types.ts';

// Each of these finds one thing that can stop a change on its way, or returns undefined.

export function equalWrite({ write }: Question): WhyNotReason | undefined {
  if (!write.equal) return undefined;
  const name = quoted(write.node, write.at);
  const message = isComposite(write.to)
    ? `The write gave ${name} the object that it already held. Svelte compares by identity, and ignored it.`
    : `The write gave ${name} the value that it already had, \`${valueText(write.to, 40)}\`, so Svelte ignored it.`;
  return reason('equal-write', write, message, ['written', write.site]);
}

export function destroyed({ reaction, write, at }: Question): WhyNotReason | undefined {
  return isDestroyedAt(reaction, at) ? destruction(reaction, write.at, 'It') : undefined;
}

export function destruction(node: TraceNode, writtenAt: number, subject: string): WhyNotReason {
  // The innermost owner that lived on is the one that let it go.
  let owner = node.parent;
  while (owner && owner.destroyedAt < Infinity && isSameEnd(owner, node)) owner = owner.parent;
  if (node.endedInGap) owner = undefined;
  const run = owner && lastUntil(owner.runs, node.destroyedAt);
  const when = node.destroyedAt < writtenAt ? 'before the write' : 'before it could run';
  const by = owner && run ? `, when ${quoted(owner, run.at)} ran again` : '';
  const verb = node.kind === 'derived' ? 'lost its owner' : 'was destroyed';
  const places: Labelled[] = [
    ['destroyed by', owner?.site],
    ['declared', node.site],
  ];
  return reason('destroyed', run ?? node, `${subject} ${verb} ${when}${by}.`, ...places);
}

/** An owner that was destroyed with a node has not run since. */
function isSameEnd(owner: TraceNode, node: TraceNode): boolean {
  return (lastUntil(owner.runs, Infinity)?.at ?? -1) < node.createdAt;
}

export function paused({ trace, reaction, write, at }: Question): WhyNotReason | undefined {
  if (reaction.destroyedAt < write.at) return undefined;
  let pause: Mark | undefined;
  for (const mark of trace.marks) {
    if (mark.at > at || (pause && mark.at > write.update.endAt)) break;
    const isPause = mark.name === 'effects-paused';
    if (!isPause && mark.name !== 'effects-resumed') continue;
    if (mark.at <= write.update.endAt && nodesIn(trace, mark, 'nodes').includes(reaction)) {
      pause = isPause ? mark : undefined;
    }
  }
  if (!pause) return undefined;
  const block = pause.node ? quoted(pause.node, at) : 'its block';
  const message = `It was paused, as ${block} was playing an outro. Svelte runs nothing in content that is on its way out.`;
  const found = reason('paused', reaction, message, ['paused by', pause.site ?? reaction.site]);
  return { ...found, entry: pause };
}

export function heldBack({ trace, write, at }: Question): WhyNotReason | undefined {
  const hold = holdOf(trace, write, at);
  const written: Labelled = ['written', write.site];
  if (write.fork && (!hold || hold.fork)) {
    const isCommitted = write.node.writes.some(
      (other) => other.commits === write && other.at <= at,
    );
    if (isCommitted) return undefined;
    const state = hold?.outcome === 'discarded' ? 'was discarded' : 'has not been committed';
    return reason('fork', write, `The write was made in a fork that ${state}.`, written);
  }
  if (!hold || hold.outcome !== undefined) return undefined;
  const found = waitingFor(awaitedRuns(trace, hold.mark, at), write.node, at);
  const eager = `Svelte shows no part of an update until all of it is ready. Read \`$state.eager(…)\` where ${quoted(write.node, at)} should show at once.`;
  const places = write.site
    ? [...found.places, { label: 'written', site: write.site }]
    : found.places;
  return { ...found, message: `${found.message} ${eager}`, places };
}

export function waitingFor(runs: Run[], fallback: TraceNode, at: number): WhyNotReason {
  const nodes = runs.map(({ node }) => node);
  const what = nodes.length > 0 ? quotedList(nodes, at) : 'async work';
  const places = nodes.slice(0, 4).map((node): Labelled => ['awaited', node.site]);
  return reason('waiting', runs[0] ?? fallback, `The update is waiting for ${what}.`, ...places);
}

export function noReader({ trace, reaction, at }: Question): WhyNotReason | undefined {
  if (reaction.kind !== 'derived' || reaction.role === 'async') return undefined;
  const readers = runAtOnce(dependentsOf(trace, new Set([reaction]), at)).map(({ node }) => node);
  const lazy = 'A derived runs only when something reads it';
  const message =
    readers.length === 0
      ? `${lazy}, and nothing has${reaction.runCount > 0 ? ' since the write' : ''}.`
      : `${lazy}, and ${quotedList(readers, at)} did not read it after the write.`;
  const places = readers.slice(0, 3).map((node): Labelled => ['its reader', node.site]);
  return reason('no-reader', reaction, message, ['declared', siteOf(reaction, at)], ...places);
}

/** The deriveds at which a change stopped, going down from the write by each way that it could. */
export function stops(question: Question, readers: Map<TraceNode, TraceNode[]>): WhyNotReason[] {
  const { reaction, write, at } = question;
  const found: WhyNotReason[] = [];
  const reached = new Set(readers.get(write.node));
  // The set grows on the way.
  for (const node of reached) {
    if (node === reaction) continue;
    const later = node.runs.slice(countUntil(node.runs, write.at), countUntil(node.runs, at));
    const run = later.find(({ transient, fork }) => !transient && fork === write.fork);
    const pending = run && !run.settled?.write && pendingRunOf(node, at);
    const name = quoted(node, at);
    if (pending) {
      found.push(waitingFor([pending], node, at));
    } else if (run && (node.role === 'async' ? run.settled?.write?.equal : run.to === undefined)) {
      const value = recordedValueAt(node, run.endAt);
      const same = isComposite(value) ? 'object' : `value, \`${valueText(value, 40)}\``;
      const message = `${name} ran and gave the same ${same}, so the change stopped there.`;
      found.push(reason('same-value', run, message, ['same result', node.site]));
    } else if (run) {
      for (const reader of readers.get(node) ?? []) reached.add(reader);
    } else if (isDestroyedAt(node, at) && node.destroyedAt < reaction.destroyedAt) {
      const subject = `It reads ${name}, which no longer updates: it`;
      if (node.destroyedAt < write.at) found.push(destruction(node, write.at, subject));
    }
  }
  return found;
}
