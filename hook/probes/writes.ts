import { ACTORS, Flag, Op, type Actor } from '../../shared/format/events.ts';
import type { Context } from '../causes/context.ts';
import { isTestAfterMessage } from '../causes/test-code.ts';
import { DomEvents, type Dispatch } from '../dom/events.ts';
import type { GraphNode } from '../svelte/graph-node.ts';
import type { Batch, Signal } from '../svelte/internals.ts';
import { PREVIEW_STOPPED } from '../values/preview.ts';
import { CollectionProbes } from './collections.ts';
import { Forks } from './forks.ts';
import { Replacements } from './replacements.ts';
import type { Runtime } from './runtime.ts';

/** Probes for writes, and for who makes them. */
export class WriteProbes {
  readonly #runtime: Runtime;
  /** The signal that `internal_set` is working on. */
  writing: Signal | null = null;
  /** Set while the panel makes a write. */
  fromPanel = false;
  readonly forks: Forks;
  readonly #events: DomEvents;
  readonly replacements: Replacements;
  readonly collections: CollectionProbes;

  constructor(runtime: Runtime) {
    this.#runtime = runtime;
    this.forks = new Forks(runtime, (signal, value) => this.apply(signal, value));
    this.#events = new DomEvents(runtime.recorder);
    this.replacements = new Replacements(runtime);
    this.collections = new CollectionProbes(runtime);
  }

  /** Returns the write that was under way, for `end`. */
  start(signal: Signal, value: unknown): Signal | null {
    if (this.#runtime.previewer.active) throw PREVIEW_STOPPED;
    const outer = this.writing;
    this.writing = signal;
    this.#record(signal, value, this.#runtime.live.batch());
    return outer;
  }

  end(outer: Signal | null | undefined): void {
    this.writing = outer ?? null;
  }

  /** Newer versions of Svelte give an async derived its result without `internal_set`. */
  capture(signal: Signal, value: unknown, batch: Batch): void {
    if (signal.rs?.role !== 'async' || this.writing === signal) return;
    this.#record(signal, value, batch);
  }

  /** A batch makes a value the real one. That is news only if a fork wrote it. */
  apply(signal: Signal, value: unknown): void {
    const site = this.forks.takeDue(signal);
    if (site === undefined || this.writing === signal) return;
    this.#record(signal, value, null, site);
  }

  /** Returns what was under way, for `dispatchEnd`. */
  dispatchStart(event: Event): [Dispatch | undefined, Context | undefined] {
    const { contexts } = this.#runtime;
    return [this.#events.start(event), contexts.enter(contexts.ambient(event))];
  }

  dispatchEnd(outer: [Dispatch | undefined, Context | undefined] | undefined): void {
    if (!outer) return;
    this.#events.end(outer[0]);
    this.#runtime.contexts.leave(outer[1]);
  }

  #record(
    signal: Signal,
    value: unknown,
    batch: Batch | null,
    at = this.#runtime.cursor.site,
  ): void {
    const runtime = this.#runtime;
    const { recorder, cursor, constants } = runtime;
    const equal = signal.equals(value) && (signal.f & constants.ERROR_VALUE) === 0;
    if (!recorder.recording) {
      if (equal || !signal.rs) return;
      runtime.graph.miss(signal.rs, signal);
      this.replacements.missed(signal);
      return this.collections.missed(signal);
    }
    const inFork = batch?.is_fork === true;
    if (inFork) this.forks.wrote(batch, signal, at);
    const id = runtime.graph.signalId(signal);
    const isRoutine = equal && (signal.rs?.role === 'item' || signal.rs?.role === 'index');
    const frame = runtime.frames.top;
    const { node, type, recorded } = frame;
    // An each block writes every row's item and index on every run. The equal ones get no preview or
    // time, and skip the search for a writer where that is plainly the block's run.
    if (isRoutine && at === 0 && !inFork && type === 'run' && recorded && node) {
      if (signal.rs?.parent === node && runtime.packages.isPrivate(signal.rs)) frame.equalWrites++;
      else recorder.event().pushEqualWrite(id, node.id);
      return recorder.flushIfFull();
    }
    if (!recorded) runtime.contexts.note();
    if (!equal) runtime.mutations.holds(signal, value);
    let flags = equal ? Flag.Equal : 0;
    if (!equal && value === signal.v) flags |= Flag.SameObject;
    if (inFork) flags |= Flag.Fork;
    // A result arrives in a task of its own, where no code of the app's is running.
    const isResult = signal.rs?.role === 'async' && at === 0;
    const actor = isResult ? 'async' : this.#actor();
    if ((actor === 'event' || actor === 'other') && this.#events.followsDispatch()) {
      flags |= Flag.AfterDispatch;
    }
    const by = this.#nodeOf(actor);
    const byId = by && !by.hidden ? recorder.idOf(by) : 0;
    const { buffer, sites } = recorder;
    const collection = this.collections.writing(signal);
    const from = isRoutine ? 0 : buffer.value(runtime.graph.preview(signal.v));
    const to = Object.is(value, signal.v) ? from : buffer.value(runtime.graph.preview(value));
    const step = isRoutine ? 0 : buffer.tick();
    const site = sites.use(at);
    const origin = cursor.site === 0 || cursor.origin === site ? 0 : sites.use(cursor.origin);
    recorder
      .event()
      .push(Op.Write, id, flags, ACTORS.indexOf(actor), byId, site, origin, from, to, step);
    if (collection) this.collections.wrote(collection);
    else if (!equal) this.replacements.wrote(signal, value);
    if (runtime.frames.depth === 0) runtime.idleSoon();
    // A proxy stores a new property under its key only after the first write to it.
    if (signal.rs?.role !== '') recorder.flushIfFull();
  }

  #actor(): Actor {
    const { frames, live } = this.#runtime;
    if (this.fromPanel) return 'panel';
    const { type } = frames.top;
    if (type === 'teardown') return type;
    // Svelte clears both for a handler, even when an effect set off its event.
    const reaction = live.reaction() ?? live.effect();
    const mayBeHandler = reaction === null && !isTestAfterMessage(this.#runtime.contexts);
    if (mayBeHandler && this.#events.note()) return 'event';
    if (type !== 'outside') return type;
    return reaction?.rs && !reaction.rs.hidden ? 'run' : 'other';
  }

  #nodeOf(actor: Actor): GraphNode | null | undefined {
    const { frames, live } = this.#runtime;
    if (actor === 'setup') return live.context()?.rs;
    if (actor !== 'run' && actor !== 'teardown') return null;
    return frames.top.node ?? (live.reaction() ?? live.effect())?.rs;
  }
}
