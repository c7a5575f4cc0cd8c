import type { TraceNode } from './types.ts';

/**
 * Nodes by id. A recording numbers them in order, so most are found by their place in a list:
 * with a `Map`, lookups and growth were a fifth of the time to open a trace.
 */
export class NodeTable {
  /** In the order of their creation. */
  readonly list: TraceNode[] = [];
  /** From this place on, each node's id is its place plus `#offset`. */
  #runStart = 0;
  #offset = 0;
  readonly #earlier = new Map<number, TraceNode>();

  get size(): number {
    return this.list.length;
  }

  get(id: number): TraceNode | undefined {
    const place = id - this.#offset;
    if (place >= this.#runStart && place < this.list.length) return this.list[place];
    return this.#earlier.size > 0 ? this.#earlier.get(id) : undefined;
  }

  has(id: number): boolean {
    return this.get(id) !== undefined;
  }

  values(): IterableIterator<TraceNode> {
    return this.list.values();
  }

  /** The id must be new. */
  add(node: TraceNode): void {
    const { list } = this;
    if (node.id !== list.length + this.#offset) {
      for (const earlier of list.slice(this.#runStart)) this.#earlier.set(earlier.id, earlier);
      this.#runStart = list.length;
      this.#offset = node.id - list.length;
    }
    list.push(node);
  }
}
