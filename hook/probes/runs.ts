import { Flag, Op } from '../../shared/format/events.ts';
import type { Value } from '../../shared/format/value.ts';
import { pageWatcher, type PageWatcher } from '../dom/page-watcher.ts';
import type { Frame } from '../svelte/frames.ts';
import type { GraphNode } from '../svelte/graph-node.ts';
import { depsOf, isDerived } from '../svelte/internals.ts';
import type { Derived, Effect, Reaction, Signal, Thunk } from '../svelte/internals.ts';
import { isPromise } from '../values/built-ins.ts';
import type { CreationProbes } from './creation.ts';
import type { ErrorProbes } from './errors.ts';
import type { Runtime } from './runtime.ts';
import type { WriteProbes } from './writes.ts';

const latestSite = (dep: GraphNode): number => dep.readAt;

/** Probes for runs, teardowns and the end of effects. */
export class RunProbes {
  readonly #runtime: Runtime;
  readonly #creation: CreationProbes;
  readonly #writes: WriteProbes;
  readonly #errors: ErrorProbes;
  readonly #page: PageWatcher;
  /** The number of the event after the last run's end. */
  #endedAt = -1;

  constructor(
    runtime: Runtime,
    creation: CreationProbes,
    writes: WriteProbes,
    errors: ErrorProbes,
  ) {
    this.#runtime = runtime;
    this.#creation = creation;
    this.#writes = writes;
    this.#errors = errors;
    this.#page = pageWatcher(runtime);
  }

  /** `discardsInTeardown`: whether this Svelte drops what a derived gives during a teardown. */
  start(reaction: Derived | Effect, discardsInTeardown: boolean): Frame | undefined {
    const runtime = this.#runtime;
    const { recorder, constants, frames } = runtime;
    const node =
      reaction.rs ?? (isDerived(reaction, constants) ? undefined : this.#creation.adopt(reaction));
    if (!node) return undefined;
    const tracks = (reaction.f & (constants.BRANCH_EFFECT | constants.ROOT_EFFECT)) === 0;
    if (node.owned !== null) runtime.graph.release(node);
    const frame = frames.enter(tracks ? 'run' : 'setup', node);
    this.#page.runStart(frames, node, (reaction.f & constants.ROOT_EFFECT) !== 0);
    if (node.hidden) return frame;
    if (recorder.recording) this.#recordStart(frame, node, reaction, discardsInTeardown);
    else if (node.id !== 0) runtime.graph.miss(node, reaction);
    node.runs++;
    return frame;
  }

  #recordStart(frame: Frame, node: GraphNode, reaction: Derived | Effect, discards: boolean): void {
    const runtime = this.#runtime;
    const { recorder, constants, live, frames } = runtime;
    const batch = live.batch();
    if (batch?.is_fork) {
      frame.flags = Flag.Fork;
      this.#writes.forks.enter(batch);
    }
    if (isDerived(reaction, constants)) {
      frame.v = reaction.v;
      // Before it is assigned to, a derived runs only to learn its dependencies.
      if (this.#writes.writing === reaction || (discards && live.inTeardown())) {
        frame.flags |= Flag.Transient;
      }
      if (reaction.f & constants.ERROR_VALUE) frame.v = constants.UNINITIALIZED;
    }
    if (node.id === 0) this.#announce(node, reaction);
    frame.recorded = true;
    // The clock is the largest cost of a small run. When one follows another in a flush, only
    // Svelte's scheduler has run between them, and one reading serves both.
    const follows =
      frames.depth === 1 && runtime.frames.flushes > 0 && this.#endedAt === recorder.buffer.at;
    const step = follows ? 0 : recorder.buffer.tick();
    recorder.event().pushRun(Op.RunStart, 3, node.id, frame.flags, step, 0);
    if (frames.depth === 1) this.#startOutermost();
  }

  /** The model needs the cause of the running code for a run that no write is behind. */
  #startOutermost(): void {
    this.#runtime.contexts.note();
    this.#runtime.idleSoon();
  }

  #announce(node: GraphNode, reaction: Derived | Effect): void {
    const runtime = this.#runtime;
    if (isDerived(reaction, runtime.constants)) return void runtime.graph.signalId(reaction);
    runtime.recorder.announce(node, reaction);
    runtime.recorder.ranUnrecorded(node);
  }

  end(frame: Frame | undefined, reaction: Derived | Effect, result: unknown, ok: boolean): void {
    if (!frame) return;
    if (ok) this.#end(frame, reaction, result, ok);
    else this.#endByError(frame, reaction);
  }

  /** Apart from `end`, so that no run pays for the closure. */
  #endByError(frame: Frame, reaction: Derived | Effect): void {
    this.#errors.unwind(() => this.#end(frame, reaction, undefined, false));
  }

  #end(frame: Frame, reaction: Derived | Effect, result: unknown, ok: boolean): void {
    if (frame.recorded) this.#recordEnd(frame, reaction, result, ok);
    this.#page.runEnd(this.#runtime.frames, frame, ok);
    this.#runtime.frames.leave(frame);
  }

  #recordEnd(frame: Frame, reaction: Derived | Effect, result: unknown, ok: boolean): void {
    const runtime = this.#runtime;
    const { recorder } = runtime;
    const { node } = frame;
    if (!node) return;
    const step = recorder.buffer.tick();
    let flags = frame.flags | (ok ? 0 : Flag.Threw);
    let value = 0;
    if (isDerived(reaction, runtime.constants)) {
      const threw = (flags & Flag.Threw) !== 0;
      if (!threw && reaction.equals.call(frame, result)) flags |= Flag.Equal;
      else value = recorder.buffer.value(this.#preview(frame, reaction, flags, result));
      if (value !== 0) runtime.mutations.holds(reaction, result);
    } else if (result) {
      this.#errors.returned(result);
    }
    if (flags & (Flag.Transient | Flag.Fork)) runtime.graph.refreshDeps(node, reaction.deps);
    else this.#recordDeps(node, depsOf(reaction, runtime.live), frame.firstRead);
    if (frame.equalWrites > 0) recorder.mark('equal-writes', node.id, 0, frame.equalWrites);
    recorder.event().pushRun(Op.RunEnd, 4, node.id, flags, value, step);
    if (value !== 0 && (flags & (Flag.Threw | Flag.Transient)) === 0) {
      this.#writes.replacements.computed(node, frame.v, result);
    }
    this.#endedAt = recorder.buffer.at;
    recorder.flushIfFull();
  }

  #preview(frame: Frame, derived: Derived, flags: number, result: unknown): Value {
    const { graph, packages } = this.#runtime;
    if (flags & Flag.Threw) return graph.preview(frame.v);
    const isPrivate = packages.isPrivateRun(frame, derived);
    return (isPrivate && flags === 0 && packages.shallow(result)) || graph.preview(result);
  }

  #recordDeps(node: GraphNode, deps: Signal[] | null, firstRead: number): void {
    const { reads, readSites, readCount } = this.#runtime.frames;
    // Most runs read just what the last one read, in the same order and at the same places.
    const known = node.deps;
    const count = readCount - firstRead;
    let same = known.length === count * 2 && (deps === null ? 0 : deps.length) === count;
    for (let i = 0; same && i < count; i++) {
      const read = reads[firstRead + i];
      same =
        read === deps?.[i]?.rs &&
        read?.id === known[i * 2] &&
        readSites[firstRead + i] === known[i * 2 + 1];
    }
    if (!same) this.#recordNewDeps(node, deps, firstRead);
  }

  #recordNewDeps(node: GraphNode, deps: Signal[] | null, firstRead: number): void {
    const { reads, readSites, readCount } = this.#runtime.frames;
    // Backwards, so that each signal is left with the site of its first read.
    for (let i = readCount - 1; i >= firstRead; i--) {
      const dep = reads[i];
      if (dep) dep.readAt = readSites[i] ?? 0;
    }
    this.#runtime.graph.syncDeps(node, deps, latestSite);
  }

  /** A batch has committed or dropped a run that it held. */
  settle(reaction: Reaction): void {
    const runtime = this.#runtime;
    const node = reaction.rs;
    if (!node || node.id === 0) return;
    if (runtime.recorder.recording) runtime.graph.refreshDeps(node, reaction.deps);
    else runtime.graph.miss(node, reaction);
  }

  /** A derived has taken on the result of a run that a batch held. */
  promote(reaction: Reaction): void {
    const runtime = this.#runtime;
    const { recorder } = runtime;
    this.settle(reaction);
    if (!recorder.recording || !isDerived(reaction, runtime.constants)) return;
    recorder.value(runtime.graph.signalId(reaction), runtime.graph.preview(reaction.v));
  }

  /** Returns an async derived's function, made to report when each of its promises settles. */
  watchAsync(fn: Thunk, node: GraphNode): Thunk {
    const runtime = this.#runtime;
    const watched: Thunk = () => {
      const run = node.runs;
      const isRecorded = runtime.recorder.recording;
      const report = (rejected: boolean) => (): void =>
        runtime.recorder.guard(() => {
          if (node.id === 0 || !(isRecorded || runtime.recorder.recording)) return;
          runtime.recorder.markEnd('settled', node.id, { run, rejected });
          runtime.idleSoon();
        });
      const result = fn();
      // Another kind of thenable may start work each time that it is asked.
      const promise = isPromise(result) ? result : Promise.resolve();
      Promise.prototype.then.call(promise, report(false), report(true));
      return result;
    };
    // Svelte makes a label from the function's text.
    watched.toString = () => fn.toString();
    return watched;
  }

  teardownStart(effect: Effect): Frame | undefined {
    const node = effect.rs;
    if (!node || effect.teardown === null) return undefined;
    const { recorder, frames } = this.#runtime;
    this.#page.teardownStart(node);
    const frame = frames.enter('teardown', node);
    if (recorder.recording && !node.hidden) {
      frame.recorded = true;
      const id = node.id || recorder.announce(node, effect);
      recorder.event().push(Op.TeardownStart, id, recorder.buffer.tick());
      if (frames.depth === 1) this.#startOutermost();
    }
    return frame;
  }

  teardownEnd(frame: Frame | undefined, ok: boolean): void {
    if (!frame) return;
    if (ok) this.#endTeardown(frame);
    else this.#errors.unwind(this.#endTeardown.bind(this, frame));
  }

  #endTeardown(frame: Frame): void {
    const { recorder, frames } = this.#runtime;
    if (frame.recorded && frame.node) {
      recorder.event().push(Op.TeardownEnd, frame.node.id, recorder.buffer.tick());
    }
    frames.leave(frame);
  }

  destroyed(effect: Effect, ok: boolean): void {
    if (ok && effect.rs) this.#runtime.graph.destroy(effect.rs);
    this.#page.destroyEnd(effect);
  }
}
