import type { Json, Kind } from '../format/lines.ts';
import { isComposite, isUnset, UNSET, type Value } from '../format/value.ts';
import { forkStateOf, type ForkState } from '../model/forks.ts';
import type { Graph } from '../model/graph.ts';
import { runCountAt, valueAt } from '../model/history.ts';
import { componentOf, dependencyName, locationOf, nameOf } from '../model/names.ts';
import type { Trace } from '../model/trace.ts';
import type { Location, Moment, Reason, Run, TraceNode, Write } from '../model/types.ts';
import { causesOf, causesOfRebuild, waysOf, type Cause } from './causes.ts';
import { countedWritesNear } from './counted-writes.ts';
import { destructionsOf, replacesInstance } from './destructions.ts';
import { chainJson, type GapJson, type InteractionRefJson } from './chain-json.ts';
import { waitDuration } from './interaction-text.ts';
import { leading, type Instances } from './lookup.ts';
import { recreationOf, type Rebuild, type RebuildKind } from './rebuilds.ts';
import { becauseJson, type BecauseJson } from './step-json.ts';
import { writesOf } from './state-writes.ts';
import { diffOfWrite } from './value-diff.ts';
import { mapped, type Streamed } from './streamed.ts';
import { valueText } from './value-text.ts';
import { recordedActorText, rebuilderName } from './wording.ts';

// The model as plain data, for the command line's `--json` and for users' tests.

/** A `push` of a thousand rows is a thousand writes, and every new row would list them all. */
const MAX_REBUILD_CAUSES = 10;

export interface NodeJson {
  id: number;
  kind: Kind;
  role: string;
  name: string;
  location: Location | null;
  component: string | null;
  /** Left out where it has none. */
  value?: Json;
  runs: number;
}

export interface WriteJson {
  signal: string;
  from: Json;
  to: Json;
  location: Location | null;
  /** The outermost call that led to it, if that is another place. */
  origin: Location | null;
  /** Who made it, in words. */
  by: string;
  /** What it came of, and the awaits, timers and requests on the way from that, oldest first. */
  interaction: InteractionRefJson;
  gaps: GapJson[];
  /** Svelte ignored it. */
  equal: boolean;
  /** Only if it replaced an object: what differs in the new one. Each path starts with `signal`. */
  changed?: { path: string; from: Json; to: Json; movedFrom?: number }[];
  /** Only if more may differ than `changed` lists. */
  moreChanged?: true;
  /** Only for a write in a fork: what has become of that. The page has not seen this write. */
  fork?: ForkState;
  /** Only for the write that makes a fork's real: the `event` of the one in the fork. */
  commits?: Moment;
  event: Moment;
}

export interface CauseJson {
  write: WriteJson;
  /** The user's deriveds on the shortest way that the change took, from the write onwards. */
  through: string[];
  /** The same for each of its ways. An empty one means that the signal was read directly. */
  ways: string[][];
  /** Only if it may have taken more ways than are listed. */
  moreWays?: true;
}

/** What created or destroyed something after the mount. */
export interface RebuildJson {
  /** The name of the block or other reaction, or for a hot update the component. */
  by: string;
  what: RebuildKind;
  location: Location | null;
  causes: CauseJson[];
  /** Only if `causes` is cut: how many later writes it leaves out. */
  moreCauses?: number;
}

export interface RunJson {
  /** The id of the instance that ran. */
  node: number;
  name: string;
  /** Which of that instance's runs it is, from 1. */
  run: number;
  reason: Reason;
  causes: CauseJson[];
  /** Only for the first run of what was made after the mount. */
  recreated?: RebuildJson & {
    /** Whether an earlier instance of the same code was taken down for it. */
    replaced?: boolean;
  };
  /** The names of what it read. */
  dependencies: string[];
  /** Only for a load: each dependency that had changed, and the read that made it one. */
  because?: BecauseJson[];
  threw: boolean;
  /** Only for a run in a fork: what has become of that. */
  fork?: ForkState;
  /** From 1. */
  update: number;
  event: Moment;
  milliseconds: number;
}

export interface GraphJson {
  nodes: NodeJson[];
  edges: { from: number; to: number }[];
}

export interface WhyJson {
  node: NodeJson;
  /** The ids of all its instances. `node` is the first of the code as it is now. */
  instances: number[];
  runs: RunJson[];
  writes: WriteJson[];
  /** For a row's item or index in a package: its block's equal writes to any row that are not listed. */
  countedWrites?: number;
  /** The instances whose destruction has a known cause, oldest first. */
  destroyed: (RebuildJson & { node: number; event: Moment })[];
}

/** A value as JSON. One that has no such form, or was recorded in part, is `{ $preview: text }`. */
export function valueJson(value: Value): Json {
  if (typeof value !== 'object' || value === null) return value;
  if (isComposite(value) && value.items.length === value.size) {
    const { type, keys = [], items } = value;
    if (type === 'array') return items.map(valueJson);
    if (type === 'object') return Object.fromEntries(items.map((v, i) => [keys[i], valueJson(v)]));
  }
  return { $preview: valueText(value, 240) };
}

export function nodeJson(trace: Trace, node: TraceNode, at: Moment = Infinity): NodeJson {
  const value = valueAt(trace, node, at);
  return {
    id: node.id,
    kind: node.kind,
    role: node.role,
    name: nameOf(node, at),
    location: locationOf(node, at),
    component: componentOf(node, at)?.name ?? null,
    ...(value === undefined || isUnset(value) ? {} : { value: valueJson(value) }),
    runs: runCountAt(node, at),
  };
}

export function graphJson(trace: Trace, { nodes, edges }: Graph, at: Moment = Infinity): GraphJson {
  return {
    nodes: nodes.map((node) => nodeJson(trace, node, at)),
    edges: edges.map(({ from, to }) => ({ from: from.id, to: to.id })),
  };
}

export function writeJson(write: Write, at: Moment = Infinity): WriteJson {
  const signal = nameOf(write.node, write.at);
  const diff = diffOfWrite(write);
  const changed = diff?.differences.map(({ path, from = UNSET, to = UNSET, movedFrom }) => ({
    path: signal + path,
    from: valueJson(from),
    to: valueJson(to),
    ...(movedFrom !== undefined && { movedFrom }),
  }));
  return {
    signal,
    from: valueJson(write.from),
    to: valueJson(write.to),
    location: write.site?.location ?? null,
    origin: write.origin?.location ?? null,
    by: recordedActorText(write),
    ...chainJson(write, at),
    equal: write.equal,
    ...(changed && { changed }),
    ...(diff && !diff.isComplete && { moreChanged: true }),
    ...(write.fork && { fork: forkStateOf(write, at) }),
    ...(write.commits && { commits: write.commits.at }),
    event: write.at,
  };
}

function causeJson(cause: Cause, at: Moment): CauseJson {
  const isNamed = ({ node }: Run): boolean => node.role === 'derived' || node.role === 'async';
  const names = (way: Run[]): string[] => way.map(({ node }) => node.name);
  const { ways, hasMore } = waysOf(cause, isNamed);
  return {
    write: writeJson(cause.write, at),
    through: names(cause.through.filter(isNamed)),
    ways: ways.map(names),
    ...(hasMore && { moreWays: true }),
  };
}

function rebuildJson(rebuild: Rebuild, at: Moment): RebuildJson {
  const causes = causesOfRebuild(rebuild);
  const moreCauses = causes.length - MAX_REBUILD_CAUSES;
  return {
    by: rebuilderName(rebuild),
    what: rebuild.what,
    location: rebuild.site?.location ?? null,
    causes: causes.slice(0, MAX_REBUILD_CAUSES).map((cause) => causeJson(cause, at)),
    ...(moreCauses > 0 && { moreCauses }),
  };
}

/** Only with the trace can it tell whether a re-created reaction replaced another. */
export function runJson(run: Run, at: Moment = Infinity, trace?: Trace): RunJson {
  const rebuild = recreationOf(run);
  const recreated = rebuild && {
    ...rebuildJson(rebuild, at),
    ...(trace && { replaced: replacesInstance(trace, run.node, rebuild) }),
  };
  return {
    node: run.node.id,
    name: nameOf(run.node, run.at),
    run: run.ordinal,
    reason: run.reason,
    causes: recreated?.causes ?? causesOf(run).map((cause) => causeJson(cause, at)),
    ...(recreated && { recreated }),
    dependencies: run.dependencies
      .filter(({ node }) => !node.inherited)
      .map((read) => dependencyName(read, run.endAt)),
    ...(run.load && { because: becauseJson(run) }),
    threw: run.threw,
    ...(run.fork && { fork: forkStateOf(run, at) }),
    update: run.update.index + 1,
    event: run.at,
    milliseconds: (run.load ? (waitDuration(run.load.wait) ?? 0) : run.duration) / 1000,
  };
}

/** The runs of all the instances up to a moment, oldest first. */
export function runsOf(instances: readonly TraceNode[], at: Moment = Infinity): Run[] {
  const runs = instances.flatMap((node) => node.runs);
  return runs.filter((run) => run.at <= at).sort((a, b) => a.at - b.at);
}

export function whyJson(trace: Trace, instances: Instances): Streamed<WhyJson> {
  const countedWrites = countedWritesNear(instances);
  return {
    node: nodeJson(trace, leading(instances)),
    instances: instances.map(({ id }) => id),
    runs: mapped(runsOf(instances), (run) => runJson(run, Infinity, trace)),
    writes: mapped(writesOf(trace, instances), (write) => writeJson(write)),
    ...(countedWrites > 0 && { countedWrites }),
    destroyed: mapped(destructionsOf(trace, instances), ({ node, rebuild }) => ({
      node: node.id,
      ...rebuildJson(rebuild, Infinity),
      event: node.destroyedAt,
    })),
  };
}
