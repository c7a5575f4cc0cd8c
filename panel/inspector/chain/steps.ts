import { groupCauses, type CauseGroup } from '../../../shared/analysis/cause-groups.ts';
import { authorOf, causesOf } from '../../../shared/analysis/causes.ts';
import { leadOf, type Lead } from '../../../shared/analysis/chains.ts';
import { isKits } from '../../../shared/analysis/kit-steps.ts';
import { recreationOf, type Rebuild } from '../../../shared/analysis/rebuilds.ts';
import { actorText, reasonText, rebuildVerb } from '../../../shared/analysis/wording.ts';
import type { Entry, Interaction, Moment, Run, Site } from '../../../shared/model/types.ts';
import type { TraceNode, Wait, Write } from '../../../shared/model/types.ts';

// A chain reads from top to bottom: who wrote, the writes, the deriveds, and then the run.

export type Step =
  | { type: 'source'; interaction: Interaction }
  /** A start that is no interaction. */
  | { type: 'origin'; text: string }
  /** Stands for the steps that have not been followed back. */
  | { type: 'earlier' }
  | { type: 'note'; text: string }
  | { type: 'wait'; wait: Wait }
  | WriteStep
  | { type: 'run'; run: Run; did: string; otherCauses?: number }
  | { type: 'act'; node: TraceNode; did: string; site?: Site; at?: Moment; entry?: Entry }
  | { type: 'ways'; ways: Step[][]; hasMore: boolean };

interface WriteStep {
  type: 'write';
  write: Write;
  /** The next step has the same line. */
  repeats?: boolean;
  /** It comes after the first few of many that were made together. */
  isSurplus?: boolean;
  /** Its line is that of a step of SvelteKit, which the chain has told. */
  isOfKit?: boolean;
}

/** How far and how finely a chain is followed. */
export interface Reach {
  at: Moment;
  internals: boolean;
  libraries: boolean;
  /** How many more runs that made writes are followed back. */
  hops: number;
}

const UNKNOWN: Step = { type: 'origin', text: 'Code whose source is not known' };
const WRITES_TOGETHER = 3;

/** A run's causes. One that is under way may meet more, in deriveds that it has not read yet. */
export function causeGroupsOf(run: Run, at: Moment, internals: boolean): CauseGroup[] {
  const isPast = (steps: (Write | Run)[]): boolean => steps.every((step) => step.at <= at);
  return groupCauses(causesOf(run), internals)
    .map((group) => ({ ...group, ways: group.ways.filter(isPast) }))
    .filter(({ writes, ways }) => isPast(writes) && ways.length > 0);
}

/** The steps that lead up to a run, by one group of its causes if it has any. */
export function stepsBefore(run: Run, group: CauseGroup | undefined, reach: Reach): Step[] {
  if (!group) return uncausedSteps(run, reach);
  const { writes, hasMore } = group;
  const ways = group.ways.map((way) =>
    way.map((one): Step => ({ type: 'run', run: one, did: 'ran' })),
  );
  const isOneWay = ways.length === 1 && !hasMore;
  return writeSteps(writes, reach).concat(isOneWay ? ways.flat() : { type: 'ways', ways, hasMore });
}

/** Writes of one actor, after whatever led that actor to make them. */
export function writeSteps(writes: Write[], reach: Reach): Step[] {
  const [first] = writes;
  if (!first) return [];
  const author = authorOf(first);
  const lead = first.parent && !isKits(first.by) ? undefined : leadOf(first);
  const before = author
    ? runSteps(author, 'ran, and wrote', reach)
    : lead
      ? leadSteps(lead, reach)
      : [actorStep(first)];
  return before.concat(
    writes.map((write, index) => ({
      type: 'write',
      write,
      repeats: index + 1 < WRITES_TOGETHER && write.site === writes[index + 1]?.site,
      isSurplus: index >= WRITES_TOGETHER,
      isOfKit: lead?.waits.some(({ step, site }) => step && site === write.site),
    })),
  );
}

/** A run on the way, after the latest of its own causes. */
export function runSteps(run: Run, did: string, reach: Reach): Step[] {
  if (reach.hops <= 0) return [{ type: 'earlier' }, { type: 'run', run, did }];
  const groups = causeGroupsOf(run, reach.at, reach.internals);
  return [
    ...stepsBefore(run, groups.at(-1), { ...reach, hops: reach.hops - 1 }),
    { type: 'run', run, did, otherCauses: Math.max(0, groups.length - 1) },
  ];
}

/** The steps up to a block's change of its content. */
export function rebuildSteps(rebuild: Rebuild, reach: Reach): Step[] {
  const { what, by, site, run, settled } = rebuild;
  const did = rebuildVerb(rebuild);
  const lead = run && isKits(by) ? leadOf(run) : undefined;
  if (lead) return leadSteps(lead, reach);
  if (run && !settled && what !== 'hot-update') return runSteps(run, did, reach);
  const steps = run && settled ? runSteps(run, 'got a promise', reach) : [];
  if (settled) steps.push({ type: 'write', write: settled, repeats: true });
  return [...steps, { type: 'act', node: by, did, site }];
}

/** The steps before a run that no write caused. */
function uncausedSteps(run: Run, reach: Reach): Step[] {
  const rebuild = recreationOf(run);
  if (rebuild) return rebuildSteps(rebuild, reach);
  const [trigger] = run.triggers;
  if (trigger?.type === 'run' && trigger.at <= reach.at)
    return runSteps(trigger, 'gave a new value', reach);
  const lead = run.reason === 'first' || run.load ? leadOf(run) : undefined;
  return lead ? leadSteps(lead, reach) : [{ type: 'origin', text: reasonText(run) }];
}

/** The run or the interaction that began some async work, and the waits since. */
function leadSteps({ span, interaction, waits, isCut }: Lead, reach: Reach): Step[] {
  const steps: Step[] =
    span?.type === 'run'
      ? runSteps(span, 'ran, and began this', reach)
      : [interaction.kind === 'unknown' ? UNKNOWN : { type: 'source', interaction }];
  if (span?.type === 'teardown') {
    const { node, at } = span;
    steps.push({ type: 'act', node, did: 'began this in its teardown', site: node.site, at });
  }
  if (isCut) steps.push({ type: 'note', text: 'Earlier steps are left out.' });
  const told = waits.filter((wait) => reach.libraries || !isInsideCall(wait, waits));
  return steps.concat(told.map((wait) => ({ type: 'wait', wait })));
}

/**
 * A wait inside a package is placed at the user's call of that package. An `await` that is placed at
 * a call is therefore not the user's, and nor is a timer at the call that began a step of SvelteKit.
 */
function isInsideCall({ kind, site, request, step }: Wait, all: Wait[]): boolean {
  if (request || step || site?.role !== 'call') return false;
  return kind === 'await' || all.some((other) => other.step && other.site === site);
}

function actorStep(write: Write): Step {
  const { actor, by, at } = write;
  if (by && (actor === 'teardown' || actor === 'setup' || actor === 'run')) {
    const did = {
      teardown: 'wrote in its teardown',
      setup: 'wrote as it was set up',
      run: 'wrote',
    };
    return { type: 'act', node: by, did: did[actor], site: by.site, at };
  }
  return actor === 'other' ? UNKNOWN : { type: 'origin', text: actorText(write) };
}
