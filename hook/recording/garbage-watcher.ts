import type { GraphNode } from '../svelte/graph-node.ts';
import type { Signal, SignalOrEffect } from '../svelte/internals.ts';
import type { ProxyParts } from '../values/preview.ts';

/** Ids come in order, so one `Map` entry serves this many. */
const PAGE = 64;

interface Page {
  refs: (WeakRef<Signal | ProxyParts> | undefined)[];
  count: number;
}

/**
 * Tells when the garbage collector takes a node of the trace, and until then finds its signal by
 * id. It keeps none of them alive.
 */
export class GarbageWatcher {
  readonly #pages = new Map<number, Page>();
  readonly #registry: FinalizationRegistry<number | number[]>;

  constructor(onCollect: (id: number) => void) {
    const collect = (id: number): void => {
      this.#forget(id);
      onCollect(id);
    };
    this.#registry = new FinalizationRegistry((ids) => {
      if (typeof ids === 'number') collect(ids);
      else ids.forEach(collect);
    });
  }

  /**
   * Svelte keeps a proxy's signals for as long as the proxy, and each one's node points to the
   * proxy's. So one weak reference and one finaliser, which are costly, serve them all. A reaction
   * shares the finaliser of its owner if that is in the same chunk, whose first id is `first`.
   */
  add(node: GraphNode, subject: SignalOrEffect | ProxyParts | null, first: number): void {
    const proxy = node.role === 'property' || node.role === 'keys' ? node.parent : null;
    const ref = proxy?.collectedTogether && this.#refOf(proxy.id);
    if (ref) {
      proxy.collectedTogether?.push(node.id);
      this.#remember(node.id, ref);
    } else if (subject && 'signals' in subject) {
      node.collectedTogether = [node.id];
      this.#remember(node.id, (subject.ref ??= new WeakRef(subject)));
      this.#registry.register(node, node.collectedTogether);
    } else {
      if (subject && 'v' in subject) this.#remember(node.id, new WeakRef(subject));
      if (node.kind === 'state' || node.kind === 'component')
        this.#registry.register(node, node.id);
      else this.#addReaction(node, first);
    }
  }

  /** It ends no later than its owner, and keeps that alive. A root can be dropped without an end. */
  #addReaction(node: GraphNode, first: number): void {
    const { parent } = node;
    const isOwned = parent !== null && parent.id >= first && node.role !== 'root';
    node.collectedTogether = isOwned ? parent.collectedTogether : null;
    if (node.collectedTogether) node.collectedTogether.push(node.id);
    else this.#registry.register(node, (node.collectedTogether = [node.id]));
  }

  /** Svelte's object for a node, if it is a signal and still alive. */
  signal(id: number): Signal | undefined {
    const found = this.#refOf(id)?.deref();
    if (!found || !('signals' in found)) return found;
    if (found.signals.rs?.id === id) return undefined;
    return [found.version, ...found.signals.values()].find((signal) => signal.rs?.id === id);
  }

  #refOf(id: number): WeakRef<Signal | ProxyParts> | undefined {
    return this.#pages.get(Math.floor(id / PAGE))?.refs[id % PAGE];
  }

  #remember(id: number, ref: WeakRef<Signal | ProxyParts>): void {
    const key = Math.floor(id / PAGE);
    let page = this.#pages.get(key);
    if (!page) this.#pages.set(key, (page = { refs: Array<undefined>(PAGE), count: 0 }));
    page.refs[id % PAGE] = ref;
    page.count++;
  }

  #forget(id: number): void {
    const key = Math.floor(id / PAGE);
    const page = this.#pages.get(key);
    if (!page?.refs[id % PAGE]) return;
    page.refs[id % PAGE] = undefined;
    if (--page.count === 0) this.#pages.delete(key);
  }
}
