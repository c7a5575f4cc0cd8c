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

type Pair = [before: Instances | undefined, after: Instances | undefined];

/** Which runs appeared or went away. The source may have been edited between the two traces. */
export function diffTraces(
  before: Trace,
  after: Trace,
  until: [Moment, Moment] = [Infinity, Infinity],
): TraceDiff {
  return diffOf(
    pairsOf(before, after).flatMap((pair) =>
      changesOf(pair, runsOf(pair[0] ?? [], until[0]), runsOf(pair[1] ?? [], until[1])),
    ),
  );
}

/** The same for each part of the two traces. A run or a cause that `partOf` puts in none is left out. */
export function diffParts<Part>(
  before: Trace,
  after: Trace,
  partOf: (entry: Run | Write) => Part | undefined,
): Map<Part, TraceDiff> {
  const changes = new Map<Part, RunChange[]>();
  const byPart = (instances: Instances | undefined): Map<Part, Run[]> => {
    const parts = new Map<Part, Run[]>();
    for (const run of runsOf(instances ?? [], Infinity)) {
      const part = partOf(run);
      if (part !== undefined) addTo(parts, part, run);
    }
    return parts;
  };
  const counts = (write: Write): boolean => partOf(write) !== undefined;
  for (const pair of pairsOf(before, after)) {
    const [old, fresh] = [byPart(pair[0]), byPart(pair[1])];
    for (const part of new Set([...old.keys(), ...fresh.keys()])) {
      for (const change of changesOf(pair, old.get(part) ?? [], fresh.get(part) ?? [], counts)) {
        addTo(changes, part, change);
      }
    }
  }
  return new Map([...changes].map(([part, list]) => [part, diffOf(list)]));
}

function pairsOf(before: Trace, after: Trace): Pair[] {
  const [old, fresh] = [byName(before), byName(after)];
  return [...new Set([...old.keys(), ...fresh.keys()])].flatMap((key) =>
    paired(old.get(key) ?? [], fresh.get(key) ?? []),
  );
}

function diffOf(changes: RunChange[]): TraceDiff {
  changes.sort((a, b) => Math.abs(b.after - b.before) - Math.abs(a.after - a.before));
  return {
    appeared: changes.filter((change) => change.after > change.before),
    wentAway: changes.filter((change) => change.after < change.before),
  };
}

/** The reactions of each name in each file, in the order of the source. */
function byName(trace: Trace): Map<string, Instances[]> {
  const reactions = trace.created.filter((node) => isReaction(node) && node.role !== INTERNAL);
  const lineOf = ([{ site }]: Instances): number => site?.location.line ?? 0;
  const groups = new Map<string, Instances[]>();
  for (const instances of grouped(reactions).sort((a, b) => lineOf(a) - lineOf(b))) {
    const [{ role, name, site }] = instances;
    const key = [role, name, site?.location.file].join('\n');
    groups.set(key, [...(groups.get(key) ?? []), instances]);
  }
  return groups;
}

/** Namesakes are told apart by their code, then by their order if as many are left, or by line. */
function paired(before: Instances[], after: Instances[]): Pair[] {
  const pairs: Pair[] = [];
  const [old, fresh] = [new Set(before), new Set(after)];
  const pairBy = (keyOf: (instances: Instances) => unknown): void => {
    for (const left of old) {
      const key = keyOf(left);
      const right = key === undefined ? undefined : [...fresh].find((it) => keyOf(it) === key);
      if (!right) continue;
      pairs.push([left, right]);
      old.delete(left);
      fresh.delete(right);
    }
  };
  if (old.size > 1 || fresh.size > 1) pairBy(codeOf);
  pairBy(old.size === fresh.size ? () => true : ([{ site }]) => site?.location.line);
  for (const left of old) pairs.push([left, undefined]);
  for (const right of fresh) pairs.push([undefined, right]);
  return pairs;
}

function codeOf([{ site }]: Instances): string | undefined {
  const lines = site?.module.source?.split('\n');
  const code = site && lines?.slice(site.location.line - 1, (site.end ?? site.location).line);
  return code?.join('').replace(/\s/g, '');
}

function changesOf(
  [before, after]: Pair,
  old: Run[],
  fresh: Run[],
  counts: (write: Write) => boolean = () => true,
): RunChange[] {
  const node = after?.[0] ?? before?.[0];
  if (!node) return [];
  const subject = { name: node.name, kind: node.kind, location: node.site?.location ?? null };
  const changes = new Map<string, RunChange>();
  const changeOf = (run: Run): RunChange => {
    // Rows differ only in their index, and are counted together.
    const names = causesOf(run)
      .filter(({ write }) => counts(write))
      .map(({ write }) => nameOf(write.node, write.at).replace(/\[\d+\]/g, '[…]'));
    const reason = { causes: [...new Set(names)].sort(), firstRun: run.reason === 'first' };
    const key = JSON.stringify(reason);
    const change = changes.get(key) ?? { ...subject, ...reason, before: 0, after: 0 };
    changes.set(key, change);
    return change;
  };
  for (const run of old) changeOf(run).before++;
  for (const run of fresh) changeOf(run).after++;
  return [...changes.values()];
}
