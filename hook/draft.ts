import { KINDS, type Chunk, type Json } from '../shared/format/lines.ts';
import { withoutAbsolutePaths } from '../shared/format/paths.ts';
import type { Value } from '../shared/format/value.ts';
import { describe } from './describe.ts';
import { EventList } from './event-list.ts';
import type { Sites } from './sites.ts';
import type { Subject } from './svelte-internals.ts';
import type { Tracked } from './tracked.ts';

/** A node whose `Create` event, at `offset`, has yet to be filled in. */
export interface Created {
  node: Tracked;
  subject: Subject | null;
  offset: number;
}

/** A chunk before it is encoded. It holds its new signals until then, and no longer. */
export class Draft {
  readonly seq: number;
  readonly at: number;
  readonly time: number;
  readonly events = new EventList();
  readonly values: Value[] = [];
  readonly data: Json[] = [];
  readonly created: Created[] = [];
  readonly #texts = new Map<string, number>();

  constructor(seq: number, at: number, time: number) {
    this.seq = seq;
    this.at = at;
    this.time = time;
  }

  /** A rough measure of the time that it takes to encode. */
  get weight(): number {
    return this.events.length + this.values.length * 4 + this.created.length * 16;
  }

  text(text: string): number {
    let index = this.#texts.get(text);
    if (index === undefined) this.#texts.set(text, (index = this.data.push(text)));
    return index;
  }

  /** Gives the chunk's line. The draft cannot be used after it. */
  encode(sites: Sites): string {
    const { seq, at, time, data, values, events } = this;
    for (const { node, subject, offset } of this.created) {
      describe(node, subject && 'label' in subject ? subject.label : undefined, sites);
      events.set(offset + 2, KINDS.indexOf(node.kind));
      events.set(offset + 3, this.text(node.role));
      events.set(offset + 4, this.text(node.name));
      events.set(offset + 5, sites.use(node.site));
      events.set(offset + 6, sites.use(node.origin));
      events.set(offset + 7, node.component?.id ?? 0);
      events.set(offset + 8, node.parent?.id ?? 0);
    }
    const modules = sites.takeUnsent();
    const chunk: Chunk = { type: 'chunk', seq, at, time, modules, data, values, events: [] };
    const line = withoutAbsolutePaths(JSON.stringify(chunk), sites.files);
    // Unlike `+`, this makes one flat string, which is what the archive counts.
    return [line.slice(0, -']}'.length), events.encode(), ']}'].join('');
  }
}
