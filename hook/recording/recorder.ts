import { Archive } from '../../shared/format/archive.ts';
import { Op } from '../../shared/format/events.ts';
import { FORMAT_VERSION, type Json } from '../../shared/format/lines.ts';
import { withoutMachinePaths } from '../../shared/format/machine-paths.ts';
import type { BareMark, Declared, Detail, EndMark, MarkName } from '../../shared/format/marks.ts';
import type { Value } from '../../shared/format/value.ts';
import type { HookOptions } from '../../shared/protocol/instrumentation.ts';
import type { PageState } from '../../shared/protocol/messages.ts';
import { clock, later } from '../async/clock.ts';
import type { GraphNode } from '../svelte/graph-node.ts';
import { sharedCursor, type Signal, type SignalOrEffect } from '../svelte/internals.ts';
import type { ProxyParts } from '../values/preview.ts';
import { EventBuffer } from './event-buffer.ts';
import type { EventList } from './event-list.ts';
import { GarbageWatcher } from './garbage-watcher.ts';
import type { PendingChunk } from './pending-chunk.ts';
import { Sites } from './sites.ts';

/** How long events wait to be closed into a chunk. */
const FLUSH_MS = 25;
/** A chunk ends at this weight, which takes about a millisecond to encode. */
const CHUNK_WEIGHT = 30_000;
/** A task starts no further chunk after this long. */
const SLICE_MS = 5;
/** Past this many full chunks, about 30 MB, a task that never ends must encode as it goes. */
const MAX_BACKLOG = 100;

/** The page's one recording: it turns events into chunks, and keeps them within a size. */
export class Recorder {
  readonly cursor = sharedCursor();
  readonly sites = new Sites(this.cursor);
  readonly buffer = new EventBuffer();
  readonly archive: Archive;
  /** Packages are recorded as fully as the user's code. */
  readonly recordAll: boolean;
  /** Called after each chunk and each change of state. */
  readonly listeners = new Set<() => void>();
  /** Called when recording resumes, to tell the trace what it missed. */
  readonly onResume = new Set<() => void>();
  /** Checks that wait for idle time, which an export must finish first. */
  readonly beforeExport = new Set<() => void | Promise<void>>();
  state: PageState;
  recording = false;
  /** True while `onResume` is called. No event is half made then. */
  isResuming = false;

  #nextId = 1;
  #scheduled = false;
  readonly #endsWhilePaused: [name: EndMark, id: number, data: Json][] = [];
  /** Full chunks. Encoding them waits until the app's task is over. */
  #backlog: PendingChunk[] = [];
  /**
   * The nodes of encoded chunks that `#garbage` has yet to take. Until a task ends, the engine lists
   * every weak reference that it made, which in a long one costs four times as much.
   */
  #unwatched: PendingChunk['created'][] = [];
  readonly #garbage = new GarbageWatcher((id) => {
    if (this.state.name === 'fault') return;
    this.event().pushEnd(Op.Collect, id);
    this.flushIfFull();
  });

  constructor(options: HookOptions) {
    const { runescope, svelte, disabledRules, missing } = options;
    this.recordAll = options.recordAll;
    const url = typeof location === 'undefined' ? '' : location.href.replace(/[?#].*/, '');
    this.archive = new Archive(
      {
        type: 'runetrace',
        version: FORMAT_VERSION,
        runescope,
        svelte,
        url: url.startsWith('file:') ? '' : withoutMachinePaths(url),
        startedAt: Date.now(),
        hasEvidence: true,
        disabledRules,
      },
      options.bufferSize,
    );
    const name = options.paused ? 'paused' : 'recording';
    this.state = missing.length > 0 ? { name: 'unsupported', missing } : { name };
    this.recording = this.state.name === 'recording';
  }

  /** The list to push an event on. Work out its fields first: that can record events of its own. */
  event(): EventList {
    if (!this.#scheduled) this.#schedule(FLUSH_MS);
    return this.buffer.chunk.events;
  }

  /** Puts a node in the trace: gives it its id and its `Create` event. */
  announce(node: GraphNode, subject: SignalOrEffect | ProxyParts | null, value?: Value): number {
    const component = node.component ? this.idOf(node.component) : 0;
    if (node.parent) this.idOf(node.parent);
    node.id = this.#nextId++;
    const events = this.event();
    this.buffer.chunk.created.add(node, subject, events.length);
    events.push(Op.Create, node.id, 0, 0, 0, 0, 0, component, 0, this.buffer.value(value));
    const { row } = node;
    if (row && row !== (node.parent ?? node.component)?.row) {
      this.#mark('row', node.id, 0, this.idOf(row.block), row.key);
    }
    if (node.destroyed) this.endedUnrecorded(node);
    return node.id;
  }

  /** Records a value that a node has without a write or a run. */
  value(id: number, preview: Value): void {
    const index = this.buffer.value(preview);
    this.event().push(Op.Value, id, index);
  }

  /** Records how often a node has run, counting its runs during a pause. */
  ranUnrecorded({ id, runs }: GraphNode): void {
    if (runs > 0) this.mark('ran-unrecorded', id, 0, runs);
  }

  /** Records the end of a node that was destroyed during a pause. */
  endedUnrecorded({ id }: GraphNode): void {
    this.mark('ended-unrecorded', id, 0);
    this.event().pushEnd(Op.Destroy, id);
  }

  /** The id of a node that has no value. */
  idOf(node: GraphNode): number {
    return node.id || this.announce(node, null);
  }

  /** Whether a node's `Create` event can still take a new description. */
  isOpen(node: GraphNode): boolean {
    return node.id === 0 || node.id >= (this.buffer.chunk.created.nodes[0]?.id ?? Infinity);
  }

  /** Svelte's object for a signal, if it is still alive. */
  signal(id: number): Signal | undefined {
    this.flush();
    return this.#garbage.signal(id);
  }

  /** Records a mark, with the detail that `shared/format/marks.ts` declares for it. */
  mark(name: BareMark, id: number, site: number): void;
  mark<N extends MarkName, D extends Detail<N>>(
    name: N,
    id: number,
    site: number,
    data: Declared<N, D>,
    value?: Value,
  ): void;
  mark(name: MarkName, id: number, site: number, data: Json = null, value?: Value): void {
    this.#mark(name, id, site, data, value);
  }

  #mark(name: MarkName, id: number, site: number, data: Json, value?: Value): void {
    if (!this.recording) return;
    const { buffer } = this;
    this.event().push(
      Op.Mark,
      buffer.text(name),
      id,
      this.sites.use(site),
      buffer.data(data),
      buffer.value(value),
      buffer.tick(),
    );
  }

  /** Marks the end of something whose start the trace has. In a pause, it waits for the resume. */
  markEnd<N extends EndMark, D extends Detail<N>>(name: N, id: number, data: Declared<N, D>): void;
  markEnd(name: EndMark, id: number, data: Record<string, Json>): void {
    if (this.recording) this.#mark(name, id, 0, data);
    else this.#endsWhilePaused.push([name, id, { ...data, unrecorded: true }]);
  }

  /** Whether any work on the events so far is still to be done. */
  get isBusy(): boolean {
    return this.#hasEvents || this.#unwatched.length > 0;
  }

  get #hasEvents(): boolean {
    return this.#backlog.length > 0 || this.buffer.chunk.events.count > 0;
  }

  /** Ends the chunk if it is large. Call it only where no node is half made. */
  flushIfFull(): void {
    if (this.buffer.chunk.weight >= CHUNK_WEIGHT) this.#cut();
  }

  /** The archive drops only whole turns, so a page that is behind must also end a chunk with one. */
  endTurn(): void {
    this.event().push(Op.Idle);
    if (this.#backlog.length > 0) this.#cut();
  }

  #cut(): void {
    if (this.#backlog.push(this.buffer.cut()) > MAX_BACKLOG) this.#encodeNext();
  }

  /** Finishes pending checks, and encodes everything. */
  async finish(): Promise<void> {
    // Lets an update that is already due come first.
    await Promise.resolve().then().then();
    for (const finish of this.beforeExport) await finish();
    this.guard(() => this.flush());
  }

  /** Encodes everything now. */
  flush(): void {
    while (this.#watchNext() || this.#encodeNext());
  }

  /** Encodes for a short while, and leaves the rest to a later task. */
  #drain(): void {
    const start = clock();
    while ((this.#watchNext() || this.#encodeNext()) && clock() - start < SLICE_MS);
    if (this.isBusy && this.state.name !== 'fault') this.#schedule(0);
  }

  #schedule(delay: number): void {
    this.#scheduled = true;
    later(() => {
      this.#scheduled = false;
      this.guard(() => this.#drain());
    }, delay);
  }

  #encodeNext(): boolean {
    if (!this.#hasEvents || this.state.name === 'fault') return false;
    const chunk = this.#backlog.shift() ?? this.buffer.cut();
    this.archive.add(chunk.encode(this.sites));
    if (chunk.created.nodes.length > 0) this.#unwatched.push(chunk.created);
    this.#notify();
    return true;
  }

  #watchNext(): boolean {
    const created = this.#unwatched.shift();
    if (!created) return false;
    const { nodes, subjects } = created;
    const first = nodes[0]?.id ?? 0;
    nodes.forEach((node, i) => this.#garbage.add(node, subjects[i] ?? null, first));
    return true;
  }

  pause(): void {
    if (this.state.name !== 'recording') return;
    this.mark('pause', 0, 0);
    this.#enter({ name: 'paused' });
  }

  resume(): void {
    if (this.state.name !== 'paused') return;
    this.#enter({ name: 'recording' });
    this.isResuming = true;
    this.guard(() => {
      for (const catchUp of this.onResume) catchUp();
      for (const [name, id, data] of this.#endsWhilePaused.splice(0)) this.#mark(name, id, 0, data);
      this.mark('resume', 0, 0);
    });
    this.isResuming = false;
  }

  /** Runs work of the hook's own, so that a fault in it never reaches the app. */
  guard(work: () => void): void {
    try {
      work();
    } catch (error) {
      this.fault(error);
    }
  }

  fault(error: unknown): void {
    if (this.state.name === 'fault') return;
    const message = error instanceof Error ? error.message : 'an unknown error';
    this.#backlog = [];
    this.#unwatched = [];
    this.buffer.cut();
    this.#enter({ name: 'fault', message });
    console.warn(`[runescope] Recording has stopped, and the app goes on: ${message}`);
  }

  #enter(state: PageState): void {
    this.state = state;
    this.recording = state.name === 'recording';
    this.#notify();
  }

  #notify(): void {
    for (const listener of this.listeners) listener();
  }
}
