import { Flag } from '../../format/events.ts';
import type { EventVisitor, MarkEvent, ReadEvent, WriteEvent } from '../../format/events.ts';
import type { Checkpoint, Chunk, NodeRecord } from '../../format/lines.ts';
import { appended, NONE } from '../../format/lists.ts';
import { INTERNAL } from '../../format/roles.ts';
import { UNSET, type Value } from '../../format/value.ts';
import type { Work } from '../slices.ts';
import type { TraceData } from '../trace-data.ts';
import type { Change, Destruction, DomEvent, Failure, Read, Run, Write } from '../types.ts';
import { applyCheckpoint } from './checkpoint.ts';
import { CollectionMarks } from './collection-marks.ts';
import { applyDropped } from './dropped-chunk.ts';
import { committedResult, Forks } from './forks.ts';
import { Interactions } from './interactions.ts';
import { KitWrites } from './kit-names.ts';
import { Marks } from './marks.ts';
import { addNode, destroyNode, makeOwn, setDependencies, setValue } from './nodes.ts';
import { PageMarks } from './page-marks.ts';
import { PropMarks } from './prop-marks.ts';
import { ReplacementMarks } from './replacement-marks.ts';
import { ResourceMarks } from './resource-marks.ts';
import { Timeline } from './timeline.ts';
import { Triggers } from './triggers.ts';
import { unbox } from './unbox.ts';

/** Turns events into the model. An event about a node that it does not know is passed over. */
export class Builder implements EventVisitor {
  readonly #trace: TraceData;
  readonly #timeline: Timeline;
  readonly #triggers: Triggers;
  readonly #forks = new Forks();
  readonly #kitWrites = new KitWrites();
  readonly #marks: Marks;
  readonly #interactions: Interactions;
  readonly #resources: ResourceMarks;
  /** Each takes the marks of one part of the model. The timeline does not list those. */
  readonly #parts: { add(event: MarkEvent): boolean }[];
  #event: DomEvent | undefined;
  #hasRun = false;

  constructor(trace: TraceData) {
    this.#trace = trace;
    this.#timeline = new Timeline(trace.updates);
    this.#triggers = new Triggers(trace.gaps);
    this.#marks = new Marks(trace, this.#timeline, this.#triggers, this.#forks);
    this.#interactions = new Interactions(trace, this.#timeline);
    this.#resources = new ResourceMarks(trace, this.#timeline);
    const parts = [PageMarks, PropMarks, ReplacementMarks, CollectionMarks];
    this.#parts = [
      this.#interactions,
      ...parts.map((Part) => new Part(trace, this.#timeline)),
      this.#resources,
      { add: (mark) => trace.rowOrders.add(mark, this.#timeline.at) },
    ];
  }

  step(at: number, time: number): void {
    // Both are whole. This gives them in V8's small form, even if they come in a box: see `unbox`.
    this.#timeline.step(Math.trunc(at), Math.trunc(time));
  }

  *restore(checkpoint: Checkpoint, dropped: number): Work<void> {
    this.idle();
    this.step(checkpoint.at - 1, checkpoint.time);
    this.#forks.forget();
    this.#interactions.rest(true);
    const parts = { trace: this.#trace, triggers: this.#triggers, events: this };
    yield* applyCheckpoint(checkpoint, dropped, parts);
    this.#resources.restore(checkpoint.resources);
  }

  /** Takes a chunk that stands for dropped ones, and returns the event count and time at its end. */
  skip(chunk: Chunk): { at: number; time: number } {
    const parts = { trace: this.#trace, triggers: this.#triggers, events: this };
    return applyDropped(chunk, { ...parts, interactions: this.#interactions });
  }

  create(record: NodeRecord, value: Value | undefined): void {
    if (this.#trace.nodes.has(record.id)) return;
    const timeline = this.#timeline;
    const node = addNode(this.#trace, record, timeline.at);
    if (value !== undefined) setValue(this.#trace, node, { value, at: timeline.at });
    if (node.kind === 'component' && timeline.current && !timeline.isFlushing) {
      timeline.current.mounted ??= node;
    }
  }

  write(event: WriteEvent): void {
    const { nodes, sites } = this.#trace;
    const node = nodes.get(event.id);
    if (!node) return;
    const timeline = this.#timeline;
    const { at, time } = timeline;
    const sameObject = (event.flags & Flag.SameObject) !== 0;
    const by = nodes.get(event.by);
    const { value: known } = node.values.at(-1) ?? { value: UNSET };
    const write: Write = {
      type: 'write',
      at,
      time,
      update: timeline.update(),
      parent: timeline.span,
      context: undefined,
      node,
      // The object was changed before it was written, so only the trace has its old look.
      from: sameObject || event.from === undefined ? known : event.from,
      to: event.to === undefined ? known : event.to,
      equal: (event.flags & Flag.Equal) !== 0,
      sameObject,
      fork: (event.flags & Flag.Fork) !== 0,
      actor: event.actor,
      by,
      event: event.actor === 'event' ? this.#event : undefined,
      afterDispatch: (event.flags & Flag.AfterDispatch) !== 0,
      // Svelte's own code has no sites. What it writes for a block is placed at the block.
      site: sites.get(event.site) ?? (event.actor === 'run' ? by?.site : undefined),
      origin: sites.get(event.origin),
    };
    if (write.fork) this.#forks.add(write);
    const commits = write.fork ? undefined : this.#forks.committedBy(write);
    if (commits) write.commits = commits;
    if (node.inherited) makeOwn(this.#trace, node, at);
    if (write.actor === 'async') {
      write.resultOf = write.commits?.resultOf ?? this.#marks.lastSettled.get(node);
      if (write.resultOf?.settled) write.resultOf.settled.write ??= write;
    }
    node.writes = appended(node.writes, write);
    write.update.counts.writes++;
    timeline.add(write);
    this.#interactions.settle(write);
    if (this.#trace.code.hasKit) this.#kitWrites.adapt(write);
    if (write.equal) return;
    const change: Change = { by: write, at, fork: write.fork, value: write.to };
    node.changes = appended(node.changes, change);
    if (!write.fork) setValue(this.#trace, node, change);
  }

  read(event: ReadEvent): void {
    const { nodes, sites, reads } = this.#trace;
    const node = nodes.get(event.id);
    if (!node) return;
    const timeline = this.#timeline;
    const read: Read = {
      type: 'read',
      at: timeline.at,
      time: timeline.time,
      update: timeline.current,
      parent: timeline.span,
      node,
      mode: event.mode,
      stale: (event.flags & Flag.Stale) !== 0,
      value: event.value,
      by: nodes.get(event.by),
      site: sites.get(event.site),
      origin: sites.get(event.origin),
      context: event.mode === 'outside' ? this.#interactions.ofRead() : undefined,
    };
    reads.push(read);
    if (read.stale) timeline.add(read);
  }

  deps(id: number, pairs: number[]): void {
    const node = this.#trace.nodes.get(id);
    if (!node || (pairs.length === 0 && node.dependencies.length === 0)) return;
    const { at, span } = this.#timeline;
    const before = node.dependencies.at(-1)?.list ?? NONE;
    setDependencies(this.#trace, node, pairs, at);
    const run = node.runs.at(-1);
    if (node.role !== 'async' || span?.node === node || !run || run.settled) return;
    run.dependencies = node.dependencies.at(-1)?.list ?? NONE;
    const known = new Set(before.map((dependency) => dependency.node));
    for (const { node: dependency } of run.dependencies) {
      if (!known.has(dependency)) this.#triggers.readLate(node, dependency, at);
    }
  }

  runStart(id: number, flags: number): void {
    const node = this.#trace.nodes.get(id);
    if (!node) return;
    const timeline = this.#timeline;
    const run: Run = {
      type: 'run',
      at: timeline.at,
      time: timeline.time,
      update: timeline.update(),
      parent: timeline.span,
      context: undefined,
      node,
      endAt: Infinity,
      duration: 0,
      children: NONE,
      ordinal: ++node.runCount,
      reason: node.runCount === 1 ? 'first' : 'unknown',
      triggers: NONE,
      omittedTriggers: 0,
      firstWriteAt: Infinity,
      lastWriteAt: -1,
      lastWrite: undefined,
      // Those of the run before, until this one ends.
      dependencies: node.dependencies.at(-1)?.list ?? NONE,
      from: undefined,
      to: undefined,
      threw: false,
      fork: (flags & Flag.Fork) !== 0,
      transient: (flags & Flag.Transient) !== 0,
    };
    if (!this.#hasRun) unbox(run, 'endAt', 'firstWriteAt', 'lastWriteAt');
    this.#hasRun = true;
    if (run.fork) this.#forks.add(run);
    node.runs = appended(node.runs, run);
    run.update.counts.runs++;
    timeline.open(run);
  }

  runEnd(id: number, flags: number, value: Value | undefined): void {
    const node = this.#trace.nodes.get(id);
    if (!node) return;
    const { at } = this.#timeline;
    const run = this.#timeline.close('run', id);
    let change: Change | undefined;
    if (run?.type === 'run') {
      this.#triggers.explain(run, run.dependencies);
      run.dependencies = node.dependencies.at(-1)?.list ?? NONE;
      run.threw = (flags & Flag.Threw) !== 0;
      const last = node.values.at(-1);
      if (node.kind === 'derived' && node.role !== 'async') run.from = last ? last.value : UNSET;
      run.to = value;
      if (value !== undefined && !run.transient) change = { by: run, at, fork: run.fork, value };
      if (change) node.changes = appended(node.changes, change);
      this.#interactions.settle(run);
    }
    const isKept = (flags & (Flag.Fork | Flag.Transient)) === 0;
    if (value !== undefined && isKept) setValue(this.#trace, node, change ?? { value, at });
  }

  teardownStart(id: number): void {
    const node = this.#trace.nodes.get(id);
    if (!node) return;
    const span = { node, endAt: Infinity, duration: 0, children: NONE };
    this.#timeline.open({ type: 'teardown', ...this.#timeline.position(), ...span });
  }

  teardownEnd(id: number): void {
    const teardown = this.#timeline.close('teardown', id);
    if (teardown) this.#interactions.settle(teardown);
  }

  destroy(id: number): void {
    const node = this.#trace.nodes.get(id);
    if (!node || node.endedInGap) return;
    destroyNode(this.#trace, node, this.#timeline.at);
    const isShown = node.kind === 'component' || (node.kind === 'effect' && node.role !== INTERNAL);
    if (!isShown) return;
    const { at, time, update, parent } = this.#timeline.position();
    const destruction: Destruction = { type: 'destroy', at, time, update, parent, node };
    this.#timeline.add(destruction);
    this.#interactions.settle(destruction);
  }

  collect(id: number): void {
    const node = this.#trace.nodes.get(id);
    if (node?.collectedAt !== Infinity) return;
    node.collectedAt = this.#trace.reshapedAt = this.#timeline.at;
  }

  error(id: number, site: number, error: Value): void {
    const { nodes, sites, failures } = this.#trace;
    const subject = { node: nodes.get(id), site: sites.get(site) };
    const failure: Failure = { type: 'error', ...this.#timeline.position(), ...subject, error };
    failures.push(failure);
    failure.update.counts.errors++;
    this.#timeline.add(failure);
    this.#interactions.settle(failure);
  }

  updateStart(batch: number, flags: number): void {
    this.#timeline.startFlush(batch, (flags & Flag.Fork) !== 0);
  }

  updateEnd(flags: number): void {
    this.#interactions.rest();
    this.#timeline.endFlush((flags & Flag.Held) !== 0);
  }

  idle(): void {
    this.#timeline.idle();
    this.#interactions.rest();
  }

  domEvent(type: string, target: string): void {
    this.#event = { type, target };
  }

  value(id: number, value: Value): void {
    const node = this.#trace.nodes.get(id);
    if (!node) return;
    const { at } = this.#timeline;
    setValue(this.#trace, node, { value, at });
    const forked = committedResult(node, value);
    if (forked) node.changes = appended(node.changes, { ...forked, at, fork: false });
  }

  mark(event: MarkEvent): void {
    if (event.name === 'event-target') {
      if (this.#event && typeof event.data === 'string') this.#event.label = event.data;
    } else if (!this.#parts.some((part) => part.add(event))) this.#marks.add(event);
  }
}
