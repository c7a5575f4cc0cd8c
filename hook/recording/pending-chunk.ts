import { KINDS, type Chunk, type Json } from '../../shared/format/lines.ts';
import type { Value } from '../../shared/format/value.ts';
import type { GraphNode } from '../svelte/graph-node.ts';
import type { SignalOrEffect } from '../svelte/internals.ts';
import type { ProxyParts } from '../values/preview.ts';
import { describeNode } from './describe-node.ts';
import { EventList } from './event-list.ts';
import type { Sites } from './sites.ts';

/** The nodes whose `Create` events have yet to be filled in, and where each of those starts. */
class Created {
  readonly nodes: GraphNode[] = [];
  readonly subjects: (SignalOrEffect | ProxyParts | null)[] = [];
  readonly offsets: number[] = [];

  add(node: GraphNode, subject: SignalOrEffect | ProxyParts | null, offset: number): void {
    this.nodes.push(node);
    this.subjects.push(subject);
    this.offsets.push(offset);
  }
}

/** A chunk before it is encoded. Its new signals are held until they are watched, just after that. */
export class PendingChunk {
  readonly seq: number;
  readonly at: number;
  readonly time: number;
  readonly events = new EventList();
  readonly values: Value[] = [];
  readonly data: Json[] = [];
  readonly created = new Created();
  readonly #texts = new Map<string, number>();

  constructor(seq: number, at: number, time: number) {
    this.seq = seq;
    this.at = at;
    this.time = time;
  }

  /** A rough measure of the time that it takes to encode. */
  get weight(): number {
    return this.events.length + this.values.length * 4 + this.created.nodes.length * 16;
  }

  text(text: string): number {
    let index = this.#texts.get(text);
    if (index === undefined) this.#texts.set(text, (index = this.data.push(text)));
    return index;
  }

  /** Gives the chunk's line, in UTF-8. This object cannot be used after it. */
  encode(sites: Sites): Uint8Array {
    const { seq, at, time, data, values, events } = this;
    const { nodes, subjects, offsets } = this.created;
    nodes.forEach((node, i) => {
      const subject = subjects[i];
      const offset = offsets[i] ?? 0;
      const label = subject && 'label' in subject ? subject.label : undefined;
      describeNode(node, label ?? '', sites);
      events.set(offset + 2, KINDS.indexOf(node.kind));
      events.set(offset + 3, this.text(node.inherited ? 'inherited' : node.role));
      events.set(offset + 4, this.text(node.name));
      events.set(offset + 5, sites.use(node.site));
      events.set(offset + 6, sites.use(node.origin));
      events.set(offset + 7, node.component?.id ?? 0);
      events.set(offset + 8, node.parent?.id ?? 0);
    });
    const modules = sites.takeUnsent();
    const head: Omit<Chunk, 'events'> = { type: 'chunk', seq, at, time, modules, data, values };
    return events.encode(`${JSON.stringify(head).slice(0, -1)},"events":[`, ']}');
  }
}
