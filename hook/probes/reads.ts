import { Flag, Op, READ_MODES } from '../../shared/format/events.ts';
import { withoutMachinePaths } from '../../shared/format/machine-paths.ts';
import { clock } from '../async/clock.ts';
import { propWriterOf, type PropWriter } from '../props/prop-writer.ts';
import type { Frame } from '../svelte/frames.ts';
import type { GraphNode } from '../svelte/graph-node.ts';
import { depsOf, type Reaction, type Signal, type Thunk } from '../svelte/internals.ts';
import { maskedStart } from '../values/secret-texts.ts';
import type { Runtime } from './runtime.ts';

const TRACKED = READ_MODES.indexOf('tracked');
const UNTRACKED = READ_MODES.indexOf('untracked');
const OUTSIDE = READ_MODES.indexOf('outside');
const TEARDOWN = READ_MODES.indexOf('teardown');
const SETUP = READ_MODES.indexOf('setup');

/** One call of a function that has `$inspect.trace`. */
export interface TraceCall {
  /** Stands in for the label's function, to learn the label when Svelte asks for it. */
  label: Thunk;
  text: string;
  site: number;
  firstRead: number;
  /** When Svelte asked for the label, which it does between the function's end and its logging. */
  loggingSince?: number;
}

/** Probes for reads of signals. */
export class ReadProbes {
  readonly #runtime: Runtime;
  readonly #props: PropWriter;
  /** Svelte is logging a trace, and reads values for the console. */
  #logging = false;
  /** The call that led to each signal's last read at set-up, where that is another place. */
  readonly #callers = new WeakMap<GraphNode, number>();
  /** The serial of the late work that last read each signal. */
  readonly #lateReaders = new WeakMap<GraphNode, number>();

  constructor(runtime: Runtime) {
    this.#runtime = runtime;
    this.#props = propWriterOf(runtime);
  }

  /** Only while recording. `value` is what the reader was given, unless the read threw. */
  read(signal: Signal, value: unknown, returned: boolean): void {
    const node = signal.rs;
    if (!node) return;
    this.#read(signal, node, value, returned);
    this.#props.log.add(node.id, signal);
  }

  #read(signal: Signal, node: GraphNode, value: unknown, returned: boolean): void {
    const runtime = this.#runtime;
    const { frames, live, cursor } = runtime;
    const frame = frames.top;
    const reaction = live.reaction();
    const tracked = reaction !== null && !live.untracking();
    if (tracked && reaction.rs !== frame.node && reaction.rs) {
      return this.#readLate(signal, reaction, reaction.rs);
    }
    const isNews = !tracked && this.#hasNewReader(node, frame.type);
    if (!isNews && node.readIn === frame.token && node.readAt === cursor.site) return;
    node.readIn = frame.token;
    node.readAt = cursor.site;
    if (!tracked) return this.#readUntracked(signal, value, returned);
    if (node.id === 0) {
      runtime.graph.signalId(signal);
      // One run over a deep proxy can make more signals than a chunk should hold.
      runtime.recorder.flushIfFull();
    }
    frames.addRead(node, cursor.site);
    if (returned && !Object.is(value, signal.v)) {
      this.#record(signal, TRACKED, frame.node, Flag.Stale, value);
    }
  }

  /** One place in the code can read a signal for several callers in one turn. */
  #hasNewReader(node: GraphNode, type: Frame['type']): boolean {
    if (type === 'setup') return this.#hasNewCaller(node);
    const work = type === 'outside' ? this.#runtime.contexts.lateWork : undefined;
    if (!work || this.#lateReaders.get(node) === work.serial) return false;
    this.#lateReaders.set(node, work.serial);
    return true;
  }

  #hasNewCaller(node: GraphNode): boolean {
    const { site, origin } = this.#runtime.cursor;
    if (origin === site || this.#callers.get(node) === origin) return false;
    this.#callers.set(node, origin);
    return true;
  }

  /** By an async derived, after an `await`. */
  #readLate(signal: Signal, reaction: Reaction, reader: GraphNode): void {
    const runtime = this.#runtime;
    runtime.graph.signalId(signal);
    runtime.recorder.idOf(reader);
    runtime.graph.refreshDeps(reader, depsOf(reaction, runtime.live), signal.rs);
  }

  #readUntracked(signal: Signal, value: unknown, returned: boolean): void {
    if (this.#logging) return;
    const runtime = this.#runtime;
    const { frames, live } = runtime;
    const frame = frames.top;
    if (live.inTeardown()) {
      const stale = returned && !Object.is(value, signal.v);
      const effect = frames.find((open) => open.type === 'teardown')?.node ?? null;
      const flags = stale ? Flag.Stale : returned ? 0 : Flag.Threw;
      this.#record(signal, TEARDOWN, effect, flags, value);
    } else if (frame.type === 'setup') {
      this.#record(signal, SETUP, live.context()?.rs ?? null, 0, value);
    } else if (frame.type === 'run' && (live.reaction() !== null || live.effect() !== null)) {
      this.#record(signal, UNTRACKED, frame.node, 0, value);
    } else {
      this.#record(signal, OUTSIDE, null, 0, value);
      if (frames.depth === 0) runtime.idleSoon();
    }
  }

  #record(signal: Signal, mode: number, by: GraphNode | null, flags: number, value: unknown): void {
    const runtime = this.#runtime;
    const { recorder, cursor } = runtime;
    const id = runtime.graph.signalId(signal);
    runtime.packages.read(signal);
    if (mode === OUTSIDE) {
      const { contexts, frames } = runtime;
      contexts.log.noteReader(frames.depth === 0 ? contexts.lateWork : undefined);
    }
    const reader = by && !by.hidden ? recorder.idOf(by) : 0;
    const shown = mode === TRACKED || (mode === TEARDOWN && flags !== Flag.Threw);
    const known = shown ? runtime.packages.given(signal, value) : undefined;
    const preview = shown ? recorder.buffer.value(known ?? runtime.graph.preview(value)) : 0;
    const site = recorder.sites.use(cursor.site);
    const origin = site === 0 || cursor.origin === site ? 0 : recorder.sites.use(cursor.origin);
    recorder.event().push(Op.Read, id, flags, mode, reader, site, origin, preview);
    recorder.flushIfFull();
  }

  traceStart(label: Thunk): TraceCall {
    const { cursor, frames, recorder } = this.#runtime;
    frames.newTurn();
    const call: TraceCall = {
      text: recorder.sites.name(cursor.site),
      site: cursor.site,
      firstRead: frames.readCount,
      label: () => {
        call.loggingSince ??= clock();
        const text = label();
        if (typeof text === 'string') call.text = maskedStart(text, 200);
        this.#logging = true;
        return text;
      },
    };
    // The compiler wraps the function's body in this call, but the user called nothing here.
    if (cursor.origin === cursor.site) cursor.site = 0;
    return call;
  }

  traceEnd(call: TraceCall): void {
    this.#logging = false;
    const { frames, recorder } = this.#runtime;
    if (!recorder.recording) return;
    const logged = call.loggingSince ? Math.round((clock() - call.loggingSince) * 1000) : 0;
    const reads = frames.reads
      .slice(call.firstRead, frames.readCount)
      .flatMap((node, i) => [
        node.id,
        recorder.sites.use(frames.readSites[call.firstRead + i] ?? 0),
      ]);
    const { type, node } = frames.top;
    const id = type === 'run' && node ? recorder.idOf(node) : 0;
    const label = withoutMachinePaths(call.text, recorder.sites.files);
    recorder.mark('trace', id, call.site, { label, reads, logged });
    if (frames.depth === 0) this.#runtime.idleSoon();
  }
}
