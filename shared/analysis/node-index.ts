import type { Trace } from '../model/trace.ts';
import type { Site, TraceNode } from '../model/types.ts';

/** A trace's nodes by owner and by place, each list in order of creation. */
export class NodeIndex {
  /** What each component declares. Under `undefined` is what modules declare. */
  readonly members = new Map<TraceNode | undefined, TraceNode[]>();
  /** The components inside each component. Under `undefined` are the roots. */
  readonly children = new Map<TraceNode | undefined, TraceNode[]>();
  readonly bySite = new Map<Site, TraceNode[]>();
  /** Deriveds, effects and templates. */
  readonly reactions: TraceNode[] = [];
  readonly properties: TraceNode[] = [];

  readonly #created: readonly TraceNode[];
  #count = 0;

  constructor({ created }: Trace) {
    this.#created = created;
  }

  catchUp(): void {
    for (const node of this.#created.slice(this.#count)) this.#add(node);
    this.#count = this.#created.length;
  }

  #add(node: TraceNode): void {
    if (node.kind === 'object') return;
    if (node.role === 'property' || node.role === 'keys') return void this.properties.push(node);
    append(node.kind === 'component' ? this.children : this.members, node.component, node);
    if (node.site) append(this.bySite, node.site, node);
    if (node.kind !== 'state' && node.kind !== 'component') this.reactions.push(node);
  }
}

const indexes = new WeakMap<Trace, NodeIndex>();

/** The index of a trace, which costs only as much as the trace has grown since the last call. */
export function indexOf(trace: Trace): NodeIndex {
  const index = indexes.get(trace) ?? new NodeIndex(trace);
  indexes.set(trace, index);
  index.catchUp();
  return index;
}

function append<Key>(lists: Map<Key, TraceNode[]>, key: Key, node: TraceNode): void {
  const list = lists.get(key);
  if (list) list.push(node);
  else lists.set(key, [node]);
}
