import type { Action, InteractionKind, RunReads, WaitKind } from '../format/cause-marks.ts';
import type { Actor, ReadMode } from '../format/events.ts';
import type { LoadReason, StepOutcome, StepType } from '../format/kit-marks.ts';
import type { Json, Kind, SourceModule } from '../format/lines.ts';
import type { Value } from '../format/value.ts';

/** An event's number. "At a moment" means just after that event; `Infinity` is the end. */
export type Moment = number;

/** A place in the user's source. The file is relative to the project root, and both count from 1. */
export interface Location {
  file: string;
  line: number;
  column: number;
}

export interface Site {
  id: number;
  location: Location;
  /** For a reaction, where its code ends. */
  end?: { line: number; column: number };
  /** A node's role, or `read`, `write`, `call`, `tag` or `trace`. */
  role: string;
  name: string;
  module: SourceModule;
}

/** A signal, effect, proxy or component, with its whole history. */
export interface TraceNode {
  id: number;
  kind: Kind;
  role: string;
  /** For a property, only its key: `nameOf` gives the path. */
  name: string;
  /** A property has none: `siteOf` gives its root's. */
  site: Site | undefined;
  /** The outermost call that led to its creation. For a component, its tag. */
  origin: Site | undefined;
  /** For a component, its parent. */
  component: TraceNode | undefined;
  /** For a component that `mount` made in a run, as a portal does: that run's component. */
  host?: TraceNode;
  /** A property's proxy, or the reaction that created it. */
  parent: TraceNode | undefined;
  /** Set only on the outermost nodes of a row: `rowOf` gives that of any. */
  row?: Row;
  createdAt: Moment;
  /** For a derived, when its owner was destroyed. `Infinity` if that has not happened. */
  destroyedAt: Moment;
  /** It was destroyed in a gap, some time before `destroyedAt`. */
  endedInGap?: true;
  collectedAt: Moment;
  values: HeldValue[];
  dependencies: { at: Moment; list: Dependency[] }[];
  /** Writes to it, equal ones too. */
  writes: Write[];
  /** The writes and runs that gave it a new value. */
  changes: Change[];
  runs: Run[];
  /** How often it has run, counting runs that the trace does not have. */
  runCount: number;
  /** Its count of runs after each stretch in which it ran unrecorded. */
  unrecordedRuns?: { at: Moment; count: number; gaps: Gap[] }[];
  /** When its value was seen to have changed with no write, and since when it had been unchanged. */
  changesInPlace?: { at: Moment; since: Moment }[];
  /** A key like `filter` that a proxy only inherits. It is internal until it is given a value. */
  inherited?: boolean;
  /** For a signal of SvelteKit's that has its user's name: whether it is listed with the user's own. */
  kit?: 'shown' | 'hidden';
  /** For a node that has been given another name, role or site: those that it was recorded with. */
  former?: TraceNode;
  /** For a proxy: the nodes of its properties, and every signal that has had it as a value. */
  properties?: Map<string, TraceNode>;
  holders?: Set<TraceNode>;
}

/** A row of an each block. If the block has no key, Svelte's is the index. */
export interface Row {
  block: TraceNode;
  key: Value;
}

export interface Dependency {
  node: TraceNode;
  /** Where it was first read. */
  site: Site | undefined;
}

/** A value, and when the node took it. */
export interface HeldValue {
  value: Value;
  at: Moment;
}

/** Unless it is a fork's, the same object is among the node's `values`. */
export interface Change extends HeldValue {
  by: Write | Run;
  /** Seen only by runs in a fork. */
  fork: boolean;
}

interface Happening {
  at: Moment;
  /** Microseconds since recording began. */
  time: number;
  update: Update;
  /** The run or teardown in which it happened. */
  parent: Span | undefined;
  /** Only for an entry with no parent. Use `contextOf`. */
  context?: Context;
}

export interface Write extends Happening {
  type: 'write';
  node: TraceNode;
  from: Value;
  to: Value;
  /** Svelte ignored it. */
  equal: boolean;
  /** It gave the signal the object that it already had, to say that the object has changed. */
  sameObject: boolean;
  fork: boolean;
  inFork?: Fork;
  /** The write of a fork that this one makes real. */
  commits?: Write;
  actor: Actor;
  /** The reaction that made it, or for `setup` the component. */
  by: TraceNode | undefined;
  event: DomEvent | undefined;
  /** Its code dispatched the event behind earlier writes, as with `blur()`, and has gone on since. */
  afterDispatch: boolean;
  site: Site | undefined;
  /** The outermost call that led to it, if that is another place. */
  origin: Site | undefined;
  /** For the result of an async derived, the run that gave it. */
  resultOf?: Run;
  /** For a write that SvelteKit made: the values and sites that it was recorded with. */
  former?: Write;
}

/** One call of Svelte's `fork`. A trace does not always say which one a write or a run was in. */
export interface Fork {
  end?: { at: Moment; outcome: 'committed' | 'discarded' };
}

export interface DomEvent {
  type: string;
  /** Like `<button#save>`. */
  target: string;
  /** Like `button "Save"`. Old traces and exports for sharing have none. */
  label?: string;
}

interface Spanning extends Happening {
  node: TraceNode;
  /** `Infinity` until it has ended. */
  endAt: Moment;
  /** Microseconds, with its children, and without the logging of `$inspect.trace`. */
  duration: number;
  children: Entry[];
}

/**
 * - `first`: it had not run before
 * - `changed`: its triggers changed
 * - `reached`: no dependency changed, but an effect's write reached the block through deriveds
 * - `repeated`: Svelte ran a block a second time for an effect's write, before a block inside it
 * - `teardown`: a teardown read it, and Svelte ran it on the values from before the update
 * - `unrecorded`: the cause is in a gap
 * - `unknown`: Svelte ran it, and no dependency had changed
 *
 * A load has one of its own.
 */
export type Reason =
  'first' | 'changed' | 'reached' | 'repeated' | 'teardown' | 'unrecorded' | 'unknown' | LoadReason;

export interface Run extends Spanning {
  type: 'run';
  /** From 1. */
  ordinal: number;
  reason: Reason;
  /** The changes to its own dependencies since it last saw them, oldest first. */
  triggers: (Write | Run)[];
  /** How many older triggers are left out of a very long list. */
  omittedTriggers: number;
  /** For a package's each block, its equal writes to rows that are not among its children. */
  countedWrites?: number;
  /** For the reasons `reached` and `repeated`, the writes behind it, oldest first. */
  reachedBy?: Write[];
  /** For a load: its step, and each dependency that had changed, with the read that made it one. */
  load?: { wait: Wait; because: Dependency[] };
  /** For the reason `unrecorded`, the gaps since its last recorded run. */
  gaps?: Gap[];
  /** The first and last of the writes behind it. */
  firstWriteAt: Moment;
  lastWriteAt: Moment;
  lastWrite: Write | undefined;
  /** What it read. */
  dependencies: Dependency[];
  /** For a derived. `to` is unset when the result was equal. */
  from?: Value;
  to?: Value;
  threw: boolean;
  fork: boolean;
  inFork?: Fork;
  /** Svelte did not keep the result: it ran in a teardown, or just before being assigned to. */
  transient: boolean;
  /**
   * For an async derived, when its promise settled, and the write that took its result. There is
   * no time if that was during a pause.
   */
  settled?: { at: Moment; time: number | undefined; rejected: boolean; write?: Write };
  /** For an async derived: its result came with a timer or a request that it began. */
  waited?: true;
}

export interface Teardown extends Spanning {
  type: 'teardown';
}

export type Span = Run | Teardown;

/** A read that made no dependency, or one that was given an older value. */
export interface Read {
  type: 'read';
  at: Moment;
  time: number;
  update: Update | undefined;
  parent: Span | undefined;
  node: TraceNode;
  mode: ReadMode;
  /** It was given a value other than the signal's newest. */
  stale: boolean;
  /** Recorded for stale reads, and for all reads in teardowns. */
  value: Value | undefined;
  /** The reaction, or for `setup` the component. */
  by: TraceNode | undefined;
  site: Site | undefined;
  origin: Site | undefined;
  /** For a read outside any run, by work that was put off. */
  context: Context | undefined;
}

export interface Destruction extends Happening {
  type: 'destroy';
  node: TraceNode;
}

export interface Failure extends Happening {
  type: 'error';
  node: TraceNode | undefined;
  site: Site | undefined;
  error: Value;
}

export interface Mark extends Happening {
  type: 'mark';
  name: string;
  node: TraceNode | undefined;
  site: Site | undefined;
  /** From a trace, and so to be checked before use. */
  data: Json;
  value: Value | undefined;
}

/** Only in old traces. Work that was put off: a timer that was set, an `await`, a listener. */
export interface Deferral {
  at: Moment;
  site: Site;
  /** The reaction, or the component that was being set up. Unset when other code used the site. */
  by: TraceNode | undefined;
  /** Whether reads were being tracked at the time. */
  tracked: boolean;
}

/** The entries that belong to an interaction. */
export type Caused = Write | Run | Teardown | Destruction | Failure;

export type Entry = Caused | Read | Mark;

/** Something that the user or the browser did, and all that came of it. */
export interface Interaction {
  /** From 1, in the order that they first did something. */
  id: number;
  kind: InteractionKind;
  /** `frames` and `timeouts` are loops: callbacks that set themselves up again. */
  action?: Action | 'frames' | 'timeouts';
  /** The type of its event, and that event's target, like `<button#save>`. */
  type?: string;
  target?: string;
  /** The user did it: a click, a key or a drag. */
  isInput?: boolean;
  /** The target's label or text. */
  name?: string;
  /** For a target with no label, like `<div> in row "Ada"`. */
  element?: string;
  /** What was typed, or the key that was pressed. */
  text?: string;
  /** For a listener, an observer or a timer: where it was set up, and why. */
  site?: Site;
  startedBy?: Context;
  at: Moment;
  time: number;
  /** Those of the last thing that it has done so far. */
  endAt: Moment;
  endTime: number;
  /** Its entries that are in no run. */
  entries: Caused[];
  requests: Wait[];
  steps: Wait[];
  scripts: Script[];
  /** The microseconds from its input to the next paint, if the browser said. */
  paint?: number;
  /** The gaps in which some of its events were dropped. */
  gaps?: Gap[];
}

/** The cause that some code ran with: an interaction, and the way from it. */
export interface Context {
  interaction: Interaction;
  /** The context in which this work was put off. Unset for the interaction's own code. */
  parent?: Context;
  /** The run or teardown that put the work off. */
  span?: Span;
  /** Set if that was the run's own code, and not that of a component which it set up. */
  reads?: RunReads;
  wait?: Wait;
  /** The timer or the request that it was waiting for, by way of promises. */
  woken?: Context;
  /** Earlier waits of a long chain were not recorded. */
  cut?: true;
}

/** An `await`, a timer, a frame or a request. */
export interface Wait {
  kind: WaitKind;
  site: Site | undefined;
  at: Moment;
  time: number;
  /** Unset if its end is not on record. */
  endTime: number | undefined;
  request?: Request;
  step?: Step;
}

/** Something that SvelteKit did: see `kit-marks.ts`. */
export interface Step {
  type: StepType;
  /** That of all that came of it. Its parent is the code that began it. */
  context: Context;
  /** The page's address, and where it went to or what it invalidated. */
  from: string | undefined;
  url: string | undefined;
  /** A remote function and its argument. For a streamed promise, `text` is its path. */
  name: string | undefined;
  text: string | undefined;
  /** The load or the query that it is about. */
  node: TraceNode | undefined;
  outcome?: StepOutcome;
  /** A `parent()` outlasted its task, or a load the task in which its `parent()` answered. */
  hasWaited?: true;
  /** `Infinity` while it has no outcome. */
  endAt: Moment;
  /** The steps of the loads that it ran. */
  loads: Wait[];
  /** Set once it has all its data. `levels` has the loads of each layout and of the page. */
  loaded?: {
    at: Moment;
    levels: TraceNode[][];
    skipped: TraceNode[];
    cut: TraceNode[];
    preload: Wait | undefined;
  };
  /** For a load that one invalidation ran on behalf of another of the same task: that other. */
  ranFor?: Step;
  /** For a load: its run, and if the dev server saw it, its microseconds there. */
  run?: Run;
  onServer?: { duration: number; waitedForParent: number; delay?: Delay };
}

/** A load's wait for `parent()`, and work after it that does not use the result, in microseconds. */
export interface Delay {
  parent: Site;
  work: Site;
  waited: number;
  worked: number;
}

export interface Request {
  /** Unset if it is none of the usual ones. */
  method: string | undefined;
  url: string;
  /** SvelteKit made it for one of its steps. */
  isKits: boolean;
  /** `Infinity` while it has no outcome. */
  endAt: Moment;
  outcome?: 'answered' | 'aborted' | 'failed';
  status?: number;
}

/** The time of a handler, a callback or a component's set-up, with all that ran inside it. */
export interface Script {
  at: Moment;
  time: number;
  duration: number;
  /** The component that was set up. Otherwise, `site` is the last place that the code was at. */
  component: TraceNode | undefined;
  site: Site | undefined;
}

/** The writes of one turn of the app, and all that Svelte did about them. */
export interface Update {
  /** Its place in `Trace.updates`. */
  index: number;
  at: Moment;
  endAt: Moment;
  time: number;
  /** Microseconds from its first event to its last. */
  duration: number;
  entries: Entry[];
  /** When Svelte began to flush it, if it did. */
  flushAt: Moment | undefined;
  /** Svelte's batch. An update that was held comes back with the same number. 0 if unknown. */
  batch: number;
  /** It ended still waiting for async work. */
  held: boolean;
  fork: boolean;
  /** The component that it mounted, outside any flush. */
  mounted: TraceNode | undefined;
  /** That of its first entry. */
  interaction: Interaction | undefined;
  counts: { writes: number; runs: number; errors: number };
}

/** A stretch that the trace has no events for. The graph is right again at `at`. */
export interface Gap {
  at: Moment;
  time: number;
  cause: 'dropped' | 'cleared' | 'paused';
  /** For `dropped`: the trace does not say whether it was for size, or the user cleared them. */
  mayBeCleared?: true;
  /** How many events were dropped or cleared. */
  events: number;
  /** For the middle of long interactions: those, and the time at which it began. */
  interactions?: Interaction[];
  since?: number;
}
