import { ContextFold, type PlacedMark } from './context-fold.ts';
import { Flag, Op, visitEvents } from './events.ts';
import type { EventVisitor, MarkEvent, WriteEvent } from './events.ts';
import type { Chunk, NodeRecord, Position, SourceModule } from './lines.ts';
import { isRecord } from './parse-line.ts';
import { followedBy, propDetailOf, subjectOf } from './prop-marks.ts';
import type { Value } from './value.ts';
import { ChunkWriter } from './write-chunk.ts';

/** A reader takes a line in one step. */
const EVENTS_A_LINE = 4000;
/** About the bytes that it takes for each node. */
const NODE_SIZE = 150;
/** The runs of an async derived that were waiting when the stretch began are the first to settle. */
const MAX_SETTLED = 8;

/** What has become of a node. Each `…At` is the number of the last event of its sort, or -1. */
class NodeChange {
  created: { at: number; record: NodeRecord; value: Value | undefined } | undefined;
  value: Value = null;
  valueAt = -1;
  deps: number[] | undefined;
  depsAt = -1;
  runs = 0;
  ranAt = -1;
  destroyedAt = -1;
  collectedAt = -1;
  settled = 0;
  marks: Map<number | string, PlacedMark> | undefined;
}

type Placed = [at: number, write: (writer: ChunkWriter) => void];

/**
 * What a stretch of chunks in the middle of a trace comes to: the few events that take the graph
 * from how it was before them to how it is after. They keep their order, which tells whether a
 * prop's value is older than its signal's.
 */
export class StretchFold implements EventVisitor {
  readonly start: Position;
  #next: Position;
  readonly #nodes = new Map<number, NodeChange>();
  readonly #modules: SourceModule[] = [];
  readonly #contexts: ContextFold;
  readonly #resources = new Map<unknown, { isNew: boolean; marks: PlacedMark[] }>();
  readonly #holds = new Set<unknown>();
  readonly #releases: PlacedMark[] = [];
  #event = 0;

  constructor(first: Chunk) {
    const { seq, at, time } = first.dropped ?? first;
    this.start = this.#next = { seq, at, time };
    this.#contexts = new ContextFold(time);
    this.add(first);
  }

  /** The number of the first chunk after it. */
  get next(): number {
    return this.#next.seq;
  }

  /** About how many bytes it takes. */
  get size(): number {
    return (this.#nodes.size + this.#resources.size) * NODE_SIZE;
  }

  /** Takes the next chunk, which may itself stand for dropped ones. */
  add(chunk: Chunk): void {
    this.#modules.push(...(chunk.modules ?? []));
    this.#next = { seq: chunk.seq + 1, ...visitEvents(chunk, this) };
  }

  /** The chunks that stand for it. It has no more events than it took, so each has a number. */
  *chunks(): Generator<Chunk> {
    const events = [...this.#events()].sort(([a], [b]) => a - b);
    const { seq: next, at: end, time } = this.#next;
    const count = Math.min(Math.ceil(events.length / EVENTS_A_LINE) || 1, next - this.start.seq);
    const share = Math.ceil(events.length / count);
    let dropped = this.start;
    for (let line = 0; line < count; line++) {
      const writer = new ChunkWriter();
      const own = events.slice(line * share, (line + 1) * share);
      for (const [, write] of own) write(writer);
      const seq = next - count + line;
      const at = Math.min(end, end - events.length + line * share);
      const modules = line === 0 && this.#modules.length > 0 ? this.#modules : undefined;
      yield { type: 'chunk', seq, at, time, dropped, modules, ...writer.body };
      dropped = { seq: seq + 1, at: at + own.length, time };
    }
  }

  *#events(): Generator<Placed> {
    const marks = [...this.#contexts.marks(), ...this.#releases];
    for (const resource of this.#resources.values()) marks.push(...resource.marks);
    for (const [id, node] of this.#nodes) {
      const { created, value, deps, runs } = node;
      if (created) yield [created.at, (out) => out.create(created.record, created.value)];
      if (node.valueAt >= 0) yield [node.valueAt, (out) => out.value(id, value)];
      if (deps) yield [node.depsAt, (out) => out.deps(id, deps)];
      if (node.destroyedAt >= 0) yield [node.destroyedAt, (out) => out.end(Op.Destroy, id)];
      if (node.collectedAt >= 0) yield [node.collectedAt, (out) => out.end(Op.Collect, id)];
      const ran = { name: 'ran-dropped', id, site: 0, data: runs, value: undefined };
      if (runs > 0) marks.push([node.ranAt, ran]);
      for (const mark of node.marks?.values() ?? []) marks.push(mark);
    }
    for (const [at, mark] of marks) yield [at, (out) => out.mark(mark)];
  }

  #node(id: number): NodeChange {
    let node = this.#nodes.get(id);
    if (!node) this.#nodes.set(id, (node = new NodeChange()));
    return node;
  }

  step(at: number): void {
    this.#event = at;
  }

  create(record: NodeRecord, value: Value | undefined): void {
    this.#node(record.id).created = { at: this.#event, record, value };
  }

  write({ id, flags, to }: WriteEvent): void {
    if (to !== undefined && (flags & (Flag.Equal | Flag.Fork)) === 0) this.value(id, to);
  }

  deps(id: number, pairs: number[]): void {
    const node = this.#node(id);
    node.deps = pairs;
    node.depsAt = this.#event;
  }

  runStart(id: number): void {
    this.#ran(id, 1);
  }

  runEnd(id: number, flags: number, value: Value | undefined): void {
    if ((flags & (Flag.Fork | Flag.Transient)) !== 0) return;
    // It has seen what its dependencies came to while it ran.
    this.#ran(id, 0);
    if (value !== undefined) this.value(id, value);
  }

  #ran(id: number, runs: number): void {
    const node = this.#node(id);
    node.runs += runs;
    node.ranAt = this.#event;
  }

  destroy(id: number): void {
    this.#node(id).destroyedAt = this.#event;
  }

  collect(id: number): void {
    const node = this.#node(id);
    if (node.created) this.#nodes.delete(id);
    else node.collectedAt = this.#event;
  }

  value(id: number, value: Value): void {
    const node = this.#node(id);
    node.value = value;
    node.valueAt = this.#event;
  }

  mark(mark: MarkEvent): void {
    const { name, id, data } = mark;
    const detail = isRecord(data) ? data : {};
    const ended = (): MarkEvent => ({ ...mark, data: { ...detail, unrecorded: true } });
    switch (name) {
      case 'prop':
        return this.#prop(mark);
      case 'row':
      case 'row-order':
      case 'collection-entry':
        return this.#keep(name, mark);
      case 'ran-dropped':
        return this.#ran(id, Number(data) || 0);
      case 'settled': {
        const count = ++this.#node(id).settled;
        return count > MAX_SETTLED ? undefined : this.#keep(`settled ${count}`, ended());
      }
      case 'held':
        return void this.#holds.add(detail.hold);
      case 'released':
        if (!this.#holds.delete(detail.hold)) this.#releases.push([this.#event, ended()]);
        return;
      case 'resource':
      case 'resource-ended':
        return this.#resource(mark, detail);
      default:
        return this.#contexts.add(mark, this.#event);
    }
  }

  #keep(subject: number | string, mark: MarkEvent): void {
    (this.#node(mark.id).marks ??= new Map()).set(subject, [this.#event, mark]);
  }

  #prop(mark: MarkEvent): void {
    const subject = subjectOf(mark.site, propDetailOf(mark.data));
    const old = this.#nodes.get(mark.id)?.marks?.get(subject)?.[1];
    this.#keep(subject, { ...mark, ...followedBy(old, mark) });
  }

  #resource(mark: MarkEvent, { id, at, loops }: Record<string, unknown>): void {
    const isStart = mark.name === 'resource';
    const known = this.#resources.get(id);
    // A loop is marked again when it goes on, so an earlier chunk may have it as alive.
    const isNew = known?.isNew ?? (isStart && !loops && Number(at) >= this.start.at);
    const marks = isStart ? [] : (known?.marks ?? []);
    if (isNew && !isStart) this.#resources.delete(id);
    else this.#resources.set(id, { isNew, marks: [...marks, [this.#event, mark]] });
  }
}
