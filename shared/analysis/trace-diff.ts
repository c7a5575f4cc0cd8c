import type { Kind } from '../format/lines.ts';
import { INTERNAL } from '../format/roles.ts';
import { nameOf } from '../model/names.ts';
import type { Trace } from '../model/trace.ts';
import type { Location, Moment, Run, Write } from '../model/types.ts';
import { causesOf } from './causes.ts';
import { addTo } from './groups.ts';
import { runsOf } from './json.ts';
import { grouped, isReaction, type Instances } from './lookup.ts';

/** Runs of one thing for one reason, of which one trace has more than the other. */
export interface RunChange {
  name: string;
  kind: Kind;
  /** In the second trace, unless only the first has it. */
  location: Location | null;
  /** The names of the signals that were written. Empty for first runs and unknown causes. */
  causes: string[];
  firstRun: boolean;
  before: number;
  after: number;
}

export interface TraceDiff {
  appeared: RunChange[];
  wentAway: RunChange[];
}

type Reason = Pick<RunChange, 'causes' | 'firstRun'>;

/** The instances of one reaction, and how often they ran in each part of a trace for each reason. */
interface Reaction<Part> {
  subject: Pick<RunChange, 'name' | 'kind' | 'location'>;
  code: string | undefined;
  parts: Map<Part, Map<string, { reason: Reason; count: number }>>;
}

/** All that a comparison needs. It keeps nothing of the trace, so two need not be in memory at once. */
type Tally<Part> = Map<string, Reaction<Part>[]>;

type Pair<Part> = [before: Reaction<Part> | undefined, after: Reaction<Part> | undefined];
type PartOf<Part> = (entry: Run | Write) => Part | undefined;

export function tallyOf(trace: Trace, until: Moment = Infinity): Tally<'whole'> {
  return tallyBy(trace, ({ type, at }) => (type === 'write' || at <= until ? 'whole' : undefined));
}

/** Which runs appeared or went away. The source may have been edited between the two traces. */
export function diffTallies(before: Tally<'whole'>, after: Tally<'whole'>): TraceDiff {
  return compare(before, after).get('whole') ?? diffOf([]);
}

/** The same for each part of two traces. A run or a cause that `partOf` puts in none is left out. */
export function diffParts<Part>(
  before: Trace,
  after: Trace,
  partOf: PartOf<Part>,
): Map<Part, TraceDiff> {
  return compare(tallyBy(before, partOf), tallyBy(after, partOf));
}

function compare<Part>(before: Tally<Part>, after: Tally<Part>): Map<Part, TraceDiff> {
  const changes = new Map<Part, RunChange[]>();
  for (const key of new Set([...before.keys(), ...after.keys()])) {
    for (const pair of paired(before.get(key) ?? [], after.get(key) ?? [])) {
      for (const part of new Set(pair.flatMap((side) => [...(side?.parts.keys() ?? [])]))) {
        for (const change of changesOf(pair, part)) addTo(changes, part, change);
      }
    }
  }
  return new Map([...changes].map(([part, list]) => [part, diffOf(list)]));
}

function diffOf(changes: RunChange[]): TraceDiff {
  changes.sort((a, b) => Math.abs(b.after - b.before) - Math.abs(a.after - a.before));
  return {
    appeared: changes.filter((change) => change.after > change.before),
    wentAway: changes.filter((change) => change.after < change.before),
  };
}

/** The reactions of each name in each file, in the order of the source. */
function tallyBy<Part>(trace: Trace, partOf: PartOf<Part>): Tally<Part> {
  const reactions = trace.created.filter((node) => isReaction(node) && node.role !== INTERNAL);
  const lineOf = ([{ site }]: Instances): number => site?.location.line ?? 0;
  const tally: Tally<Part> = new Map();
  for (const instances of grouped(reactions).sort((a, b) => lineOf(a) - lineOf(b))) {
    const [{ role, name, kind, site }] = instances;
    addTo(tally, [role, name, site?.location.file].join('\n'), {
      subject: { name, kind, location: site?.location ?? null },
      code: codeOf(instances),
      parts: countRuns(instances, partOf),
    });
  }
  return tally;
}

function countRuns<Part>(instances: Instances, partOf: PartOf<Part>): Reaction<Part>['parts'] {
  const parts: Reaction<Part>['parts'] = new Map();
  for (const run of runsOf(instances)) {
    const part = partOf(run);
    if (part === undefined) continue;
    // Rows differ only in their index, and are counted together.
    const names = causesOf(run)
      .filter(({ write }) => partOf(write) !== undefined)
      .map(({ write }) => nameOf(write.node, write.at).replace(/\[\d+\]/g, '[…]'));
    const reason = { causes: [...new Set(names)].sort(), firstRun: run.reason === 'first' };
    const key = JSON.stringify(reason);
    const counts = parts.get(part) ?? new Map();
    parts.set(part, counts.set(key, { reason, count: (counts.get(key)?.count ?? 0) + 1 }));
  }
  return parts;
}

/** Namesakes are told apart by their code, then by their order if as many are left, or by line. */
function paired<Part>(before: Reaction<Part>[], after: Reaction<Part>[]): Pair<Part>[] {
  const pairs: Pair<Part>[] = [];
  const [old, fresh] = [new Set(before), new Set(after)];
  const pairBy = (keyOf: (reaction: Reaction<Part>) => unknown): void => {
    for (const left of old) {
      const key = keyOf(left);
      const right = key === undefined ? undefined : [...fresh].find((it) => keyOf(it) === key);
      if (!right) continue;
      pairs.push([left, right]);
      old.delete(left);
      fresh.delete(right);
    }
  };
  if (old.size > 1 || fresh.size > 1) pairBy(({ code }) => code);
  pairBy(old.size === fresh.size ? () => true : ({ subject }) => subject.location?.line);
  for (const left of old) pairs.push([left, undefined]);
  for (const right of fresh) pairs.push([undefined, right]);
  return pairs;
}

function codeOf([{ site }]: Instances): string | undefined {
  const lines = site?.module.source?.split('\n');
  const code = site && lines?.slice(site.location.line - 1, (site.end ?? site.location).line);
  return code?.join('').replace(/\s/g, '');
}

function changesOf<Part>([before, after]: Pair<Part>, part: Part): RunChange[] {
  const subject = (after ?? before)?.subject;
  const [old, fresh] = [before?.parts.get(part), after?.parts.get(part)];
  if (!subject) return [];
  return Array.from(new Map([...(old ?? []), ...(fresh ?? [])]), ([key, { reason }]) => ({
    ...subject,
    ...reason,
    before: old?.get(key)?.count ?? 0,
    after: fresh?.get(key)?.count ?? 0,
  }));
}
