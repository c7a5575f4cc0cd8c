import { Flag, visitEvents, type EventVisitor, type MarkEvent, type WriteEvent } from './events.ts';
import type { Checkpoint, Chunk, NodeRecord, NodeState, SourceModule } from './lines.ts';
import { PropFold } from './prop-fold.ts';
import { sitesInUse, withoutReplaced } from './replaced-code.ts';
import { ResourceFold } from './resource-fold.ts';
import { rowStartsOf } from './row-order.ts';
import type { Value } from './value.ts';

const NO_DEPS: number[] = [];
const NODES_A_PART = 200;
/** About the characters that a site takes, and a fact. */
const [SITE_SIZE, FACT_SIZE] = [45, 35];

/** The graph with no history: what is left of events once they are dropped. */
export class Fold implements EventVisitor {
  /** How many of its events the user cleared. Unset after a checkpoint that does not say. */
  cleared: number | undefined = 0;
  #nodes = new Map<number, NodeState>();
  #modules: SourceModule[] = [];
  #props = new PropFold();
  #resources = new ResourceFold();
  /** The number of the event that is being folded. */
  #event = 0;
  #next = { seq: 0, at: 0, time: 0 };
  /** How many checkpoints are being written. They hold the nodes as they were. */
  #writers = 0;

  /** The number of the first chunk that is not folded in. */
  get seq(): number {
    return this.#next.seq;
  }

  /** How many events are folded in. */
  get at(): number {
    return this.#next.at;
  }

  /** How many nodes it has. */
  get size(): number {
    return this.#nodes.size;
  }

  /** About how many characters its modules take. */
  get codeSize(): number {
    return this.#modules.reduce(
      (size, { source = '', sites, facts = [] }) =>
        size + source.length + sites.length * SITE_SIZE + facts.length * FACT_SIZE,
      0,
    );
  }

  add(chunk: Chunk): void {
    this.#next = { seq: chunk.seq + 1, ...visitEvents(chunk, this) };
    const { modules = [] } = chunk;
    this.#modules.push(...modules);
    if (modules.some(({ saved }) => saved)) {
      const used = sitesInUse(this.#nodes, this.#props);
      for (const site of this.#resources.sites()) used.add(site);
      this.#modules = withoutReplaced(this.#modules, used);
    }
  }

  /** Takes on a checkpoint's graph. It yields now and then, and nothing changes until it ends. */
  *restore(checkpoint: Checkpoint): Generator<void, void> {
    const { nodes, modules, resources, seq, at, time, cleared } = checkpoint;
    const copies = new Map<number, NodeState>();
    const folded = new PropFold();
    for (const { props = [], ...node } of nodes) {
      for (const prop of props) folded.add(node.id, prop, at - 1);
      if (node.destroyed) folded.destroyed(node.id);
      if (copies.set(node.id, node).size % NODES_A_PART === 0) yield;
    }
    this.#props = folded;
    this.#resources = new ResourceFold(resources);
    this.#nodes = copies;
    this.#modules = [...modules];
    this.#next = { seq, at, time };
    this.cleared = cleared;
  }

  checkpoint(): Checkpoint {
    const nodes = Array.from(this.#nodes.values(), (node) =>
      this.#props.withProps(node, this.#nodes),
    );
    return {
      type: 'checkpoint',
      ...this.#next,
      cleared: this.cleared,
      modules: this.#modules,
      resources: this.#resources.details(),
      nodes,
    };
  }

  /** The checkpoint's line, in small parts. Folding may go on in between, and does not show in it. */
  *inParts(): Generator<string, void> {
    const { nodes, ...head } = this.checkpoint();
    this.#writers++;
    try {
      yield JSON.stringify({ ...head, nodes: [] }).slice(0, -']}'.length);
      for (let i = 0; i < nodes.length; i += NODES_A_PART) {
        yield (i > 0 ? ',' : '') + JSON.stringify(nodes.slice(i, i + NODES_A_PART)).slice(1, -1);
      }
      yield ']}';
    } finally {
      this.#writers--;
    }
  }

  #toChange(id: number): NodeState | undefined {
    const node = this.#nodes.get(id);
    if (!node || this.#writers === 0) return node;
    const copy = { ...node };
    this.#nodes.set(id, copy);
    return copy;
  }

  step(at: number): void {
    this.#event = at;
  }

  create(record: NodeRecord, value: Value | undefined): void {
    const { id, kind, role, name, site, origin, component, parent } = record;
    // Spelled out, as an object made by spreading is twice the size.
    this.#nodes.set(id, {
      id,
      kind,
      role,
      name,
      site,
      origin,
      component,
      parent,
      value,
      deps: NO_DEPS,
      runs: 0,
      destroyed: false,
    });
  }

  write({ id, flags, to }: WriteEvent): void {
    if (to !== undefined && (flags & (Flag.Equal | Flag.Fork)) === 0) this.#change(id, to);
  }

  deps(id: number, pairs: number[]): void {
    const node = this.#toChange(id);
    if (node) node.deps = pairs;
  }

  runStart(id: number): void {
    const node = this.#toChange(id);
    if (node) node.runs++;
  }

  runEnd(id: number, flags: number, value: Value | undefined): void {
    if ((flags & (Flag.Fork | Flag.Transient)) !== 0) return;
    if (this.#nodes.get(id)?.kind === 'derived') this.#props.ran(id, this.#event);
    if (value !== undefined) this.#change(id, value);
  }

  destroy(id: number): void {
    const node = this.#toChange(id);
    if (!node) return;
    node.destroyed = true;
    this.#props.destroyed(id);
    if (node.kind !== 'derived') node.deps = NO_DEPS;
  }

  collect(id: number): void {
    this.#nodes.delete(id);
    this.#props.forget(id);
  }

  value(id: number, value: Value): void {
    const known = this.#nodes.get(id)?.value;
    if (JSON.stringify(known) !== JSON.stringify(value)) this.#change(id, value);
  }

  mark(mark: MarkEvent): void {
    this.#resources.add(mark);
    if (mark.name === 'ran-dropped' || mark.name === 'ran-unrecorded') this.#ranUnseen(mark);
    const rows = rowStartsOf(mark);
    const block = rows && this.#toChange(mark.id);
    if (block) block.rows = rows;
    if (mark.name === 'row' && typeof mark.data === 'number' && mark.value !== undefined) {
      const node = this.#toChange(mark.id);
      if (node) node.row = { block: mark.data, key: mark.value };
    }
    if (mark.name === 'prop' && this.#nodes.has(mark.id))
      this.#props.add(mark.id, mark, this.#event);
  }

  #ranUnseen({ name, id, data }: MarkEvent): void {
    const node = this.#toChange(id);
    if (!node || typeof data !== 'number') return;
    node.runs = name === 'ran-dropped' ? node.runs + data : data;
    if (node.kind === 'derived') this.#props.ran(id, this.#event);
  }

  #change(id: number, value: Value): void {
    const node = this.#toChange(id);
    if (!node) return;
    node.value = value;
    this.#props.changed(id, this.#event);
  }
}
