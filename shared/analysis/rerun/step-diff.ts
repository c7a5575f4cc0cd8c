import { interactionOf } from '../../model/contexts.ts';
import { isFoldedCode } from '../../model/libraries.ts';
import type { PageChange } from '../../model/page-changes.ts';
import { runAtOnce } from '../../model/slices.ts';
import type { Trace } from '../../model/trace.ts';
import type { Interaction, Location } from '../../model/types.ts';
import { pageChangesOf } from '../change-sources.ts';
import { inputOf, type InputStep } from '../input/index.ts';
import { stepText } from '../input/wording.ts';
import { pageChangeText } from '../page-changes.ts';
import { diffParts, type TraceDiff } from '../trace-diff.ts';
import { isLooping } from './loops.ts';

/** A change to the page that a step made more often in one trace than in the other. */
export interface PageDifference {
  change: string;
  location: Location | null;
  before: number;
  after: number;
}

export interface StepDiff {
  /** From 1. */
  step: number;
  label: string;
  /** Those of the app's own code. */
  runs: TraceDiff;
  page: PageDifference[];
}

/** The two traces take their times from different clocks, each rounded to a millisecond. */
const SLACK_MICROSECONDS = 3000;

/**
 * What came of each step that was repeated, where that differs. `starts` says when each began, in
 * milliseconds since 1970. What a timer or an animation does by itself belongs to no step.
 */
export function diffSteps(before: Trace, after: Trace, starts: readonly number[]): StepDiff[] {
  const steps = inputOf(before).steps.slice(0, starts.length);
  const leaders = leadersOf(steps);
  const [old, fresh] = [new Map<Interaction, number>(), new Map<Interaction, number>()];
  const claim = (owners: typeof old, { kind, interactions }: InputStep, index: number): void => {
    // A trace says where these ended, and most of what they did depends on the way there.
    if (kind === 'hover' || kind === 'scroll') return;
    for (const one of interactions) if (!owners.has(one)) owners.set(one, leaders[index] ?? index);
  };
  // A value that a script sets has its `input` and `change` events as two interactions.
  const claimSetValues = (trace: Trace, begins: number[], owners: typeof old): void => {
    for (const one of trace.interactions) {
      if (one.type !== 'change' || owners.has(one)) continue;
      const index = stepAt(begins, one.time);
      if (steps[index]?.kind === 'select' || steps[index]?.kind === 'fill') owners.set(one, index);
    }
  };
  for (const [index, step] of steps.entries()) claim(old, step, index);
  const times = starts.map((start) => (start - after.header.startedAt) * 1000);
  for (const step of inputOf(after).steps) {
    const index = stepAt(times, step.time);
    if (index >= 0) claim(fresh, step, index);
  }

  claimSetValues(
    before,
    steps.map(({ time }) => time),
    old,
  );
  claimSetValues(after, times, fresh);

  const runs = diffParts(before, after, (entry) => {
    const [interaction, { site }] = [interactionOf(entry), entry.node];
    const isOwn = entry.type === 'write' || (site && !isFoldedCode(site.module));
    if (!interaction || !isOwn || isLooping(entry)) return undefined;
    return old.get(interaction) ?? fresh.get(interaction);
  });
  return steps.flatMap((step, index) => {
    const page = diffPage(changesIn(before, old, index), changesIn(after, fresh, index));
    const { appeared = [], wentAway = [] } = runs.get(index) ?? {};
    if (page.length + appeared.length + wentAway.length === 0) return [];
    const label = steps.filter((_, other) => leaders[other] === index).map(stepText);
    return {
      step: index + 1,
      label: label.join(', ') || stepText(step),
      runs: { appeared, wentAway },
      page,
    };
  });
}

function stepAt(begins: readonly number[], time: number): number {
  return begins.findLastIndex((begin) => begin <= time + SLACK_MICROSECONDS);
}

/** The first of the steps that each is compared with. Where typing splits into interactions depends on its pace. */
function leadersOf(steps: readonly InputStep[]): number[] {
  const isTyping = (step?: InputStep): boolean =>
    step?.kind === 'type' || (step?.kind === 'key' && /^(Backspace|Delete)$/.test(step.key));
  let leader = 0;
  return steps.map((step, index) =>
    isTyping(step) && isTyping(steps[index - 1]) ? leader : (leader = index),
  );
}

/** Several changes of one text or attribute count as one, from its first value to its last. */
function changesIn(trace: Trace, owners: Map<Interaction, number>, index: number): PageChange[] {
  const all = [...owners]
    .flatMap(([one, owner]) => (owner === index ? runAtOnce(pageChangesOf(trace, one)) : []))
    .sort((a, b) => a.at - b.at);
  const merged = new Map<unknown, PageChange>();
  for (const change of all) {
    const { element, what, name, from, site, run } = change;
    if ((site && isFoldedCode(site.module)) || (run && isLooping(run))) continue;
    const key = from === undefined ? change : [element.key, what, name, site?.id].join(' ');
    const first = merged.get(key) ?? change;
    merged.set(key, { ...change, from: first.from });
  }
  return [...merged.values()].filter(({ from, to }) => from === undefined || from !== to);
}

function diffPage(before: PageChange[], after: PageChange[]): PageDifference[] {
  const counts = new Map<string, PageDifference>();
  const count = (one: PageChange, side: 'before' | 'after'): void => {
    const change = pageChangeText(one);
    const known = counts.get(change) ?? { change, location: null, before: 0, after: 0 };
    known[side]++;
    known.location = one.site?.location ?? known.location;
    counts.set(change, known);
  };
  for (const one of before) count(one, 'before');
  for (const one of after) count(one, 'after');
  return [...counts.values()].filter((one) => one.before !== one.after);
}
