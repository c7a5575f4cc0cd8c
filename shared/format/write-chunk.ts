import { Op, type MarkEvent } from './events.ts';
import { KINDS, type Chunk, type Json, type NodeRecord } from './lines.ts';
import { packed } from './packing.ts';
import type { Value } from './value.ts';

/** Writes the events that say how the graph stands. None of them takes any time. */
export class ChunkWriter {
  readonly body: Pick<Chunk, 'data' | 'values' | 'events'> = { data: [], values: [], events: [] };
  readonly #texts = new Map<string, number>();
  #lastNode = 0;

  create(node: NodeRecord, value: Value | undefined): void {
    this.body.events.push(
      Op.Create,
      this.#node(node.id),
      KINDS.indexOf(node.kind),
      this.#text(node.role),
      this.#text(node.name),
      node.site,
      node.origin,
      this.#node(node.component),
      this.#node(node.parent),
      this.#value(value),
    );
  }

  value(id: number, value: Value): void {
    this.body.events.push(Op.Value, this.#node(id), this.#value(value));
  }

  deps(id: number, pairs: readonly number[]): void {
    const { events } = this.body;
    events.push(Op.Deps, this.#node(id), pairs.length);
    pairs.forEach((field, i) => events.push(i % 2 === 0 ? this.#node(field) : field));
  }

  end(op: typeof Op.Destroy | typeof Op.Collect, id: number): void {
    this.body.events.push(op, this.#node(id));
  }

  mark({ name, id, site, data, value }: MarkEvent): void {
    const fields = [this.#text(name), this.#node(id), site, this.#data(data), this.#value(value)];
    this.body.events.push(Op.Mark, ...fields, 0);
  }

  #node(id: number): number {
    if (id === 0) return 0;
    const distance = packed(id, this.#lastNode);
    this.#lastNode = id;
    return distance;
  }

  #value(value: Value | undefined): number {
    if (value === undefined) return 0;
    const index = this.body.values.push(value);
    return packed(index, index - 1);
  }

  #data(data: Json): number {
    return data === null ? 0 : this.body.data.push(data);
  }

  #text(text: string): number {
    let index = this.#texts.get(text);
    if (index === undefined) this.#texts.set(text, (index = this.#data(text)));
    return index;
  }
}
