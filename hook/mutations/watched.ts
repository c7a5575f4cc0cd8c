import type { GraphNode } from '../svelte/graph-node.ts';
import type { Signal } from '../svelte/internals.ts';
import { Fingerprint } from '../values/fingerprints.ts';
import type { ProxyParts } from '../values/preview.ts';
import type { PlainValues } from './plain-values.ts';
import { MAX_DEPTH, type Reader } from './reader.ts';
import type { Holder, Report } from './report.ts';
import type { Change, Scan } from './scan.ts';

/** Past this many, what a task that never ends makes is not watched. */
const MAX_WAITING = 100_000;
const MAX_FORMERS = 200;

/** A value that a signal had when something was changed, and has lost before the scan. */
interface Former {
  node: GraphNode;
  value: object;
  from: number;
  until: number;
}

/** All that can be changed in place: the values of signals, and the originals behind proxies. */
export class Watched {
  readonly #reader: Reader;
  /** What has had no fingerprint yet. It is held only until the next slice of idle work. */
  readonly #newRoots: (Signal | ProxyParts)[] = [];
  readonly #newValues: { value: unknown; depth: number; isResult: boolean }[] = [];
  readonly #watchedSignals = new WeakSet<Signal>();
  readonly #roots = new Set<WeakRef<Signal | ProxyParts>>();
  readonly #plain: PlainValues;
  readonly #formers: Former[] = [];
  /** When a signal got its value, if a change was waiting for a scan by then. */
  readonly #heldFrom = new WeakMap<GraphNode, number>();
  #pruneAt = 1024;
  #pruning: Iterator<unknown> | undefined;

  constructor(reader: Reader, plain: PlainValues) {
    this.#plain = plain;
    this.#reader = reader;
  }

  get hasFormers(): boolean {
    return this.#formers.length > 0;
  }

  get hasNew(): boolean {
    return this.#newRoots.length > 0 || this.#newValues.length > 0;
  }

  add(root: Signal | ProxyParts): void {
    if (this.#newRoots.length < MAX_WAITING) this.#newRoots.push(root);
  }

  addValue(value: object): void {
    if (this.#newValues.length < MAX_WAITING)
      this.#newValues.push({ value, depth: 0, isResult: false });
  }

  /** A signal is about to get another value. What a scan finds must not depend on when it comes. */
  replaces({ rs: node, v: value }: Signal, at: number): void {
    if (!node?.id) return;
    const from = this.#heldFrom.get(node) ?? -1;
    this.#heldFrom.set(node, at);
    if (this.#reader.isPlain(value) && this.#formers.length < MAX_FORMERS)
      this.#formers.push({ node, value, from, until: at });
  }

  /** Takes first fingerprints, newest first, until it has read about this many entries. */
  fingerprintNew(entries: number): void {
    const reader = this.#reader;
    for (let left = entries; left > 0 && this.hasNew; left--) {
      const root = this.#newRoots.pop();
      if (root && 'target' in root) {
        left -= reader.fingerprintOriginal(root);
        this.#roots.add((root.ref ??= new WeakRef(root)));
      } else if (root) {
        if (!this.#watchedSignals.has(root)) this.#roots.add(new WeakRef(root));
        this.#watchedSignals.add(root);
        left -= this.#fingerprint(root.v, 0, root.rs?.kind === 'derived');
      } else {
        const next = this.#newValues.pop();
        if (next) left -= this.#fingerprint(next.value, next.depth, next.isResult);
      }
    }
  }

  /**
   * In an instance of a class, only what a statement changes counts, and that takes its own
   * fingerprint. But a derived's statements are followed only into what has one, as its last result.
   */
  #fingerprint(value: unknown, depth: number, isResult: boolean): number {
    const reader = this.#reader;
    if (!reader.isPlain(value) || (!isResult && reader.isInstance(value))) return 0;
    const fingerprint = reader.fingerprints.of(value);
    const contents = fingerprint.seen ? undefined : reader.read(value);
    if (!contents) return 0;
    reader.update(fingerprint, contents);
    const { values } = contents;
    for (let i = 0; depth < MAX_DEPTH && i < values.length; i++) {
      const token = fingerprint.tokens[i];
      if (typeof values[i] !== 'object' || !(token instanceof Fingerprint) || token.seen) continue;
      this.#newValues.push({ value: values[i], depth: depth + 1, isResult });
    }
    return values.length;
  }

  /** Whether enough has been added, with no scan to drop what was garbage collected, to call for `prune`. */
  get needsPruning(): boolean {
    return this.#pruning !== undefined || this.#roots.size + this.#plain.size > this.#pruneAt;
  }

  /** Goes on with dropping that, for about this many entries. */
  prune(entries: number): void {
    this.#pruning ??= this.#dropCollected();
    for (let left = entries; left > 0 && this.#pruning; left--) {
      if (this.#pruning.next().done) this.#pruning = undefined;
    }
  }

  *#dropCollected(): Generator<unknown> {
    for (const weak of this.#roots) yield weak.deref() ? 0 : this.#roots.delete(weak);
    yield* this.#plain.all();
    this.#pruneAt = 1024 + 2 * (this.#roots.size + this.#plain.size);
  }

  /** Compares everything with its fingerprint. It yields where it can be paused. */
  *scan(scan: Scan, report: Report): Generator<void, void> {
    // Those that come during the scan may also have held what the next one finds.
    const earlier = this.#formers.length;
    for (const weak of this.#roots) {
      if (scan.isDue()) yield;
      const root = weak.deref();
      if (!root) {
        this.#roots.delete(weak);
      } else if ('target' in root) {
        for (const [signal, change] of scan.changedInOriginal(root)) {
          if (matters(signal, change)) report.add(holderOf(signal), change, true);
        }
      } else {
        const from = (root.rs && this.#heldFrom.get(root.rs)) ?? -1;
        const found = scan.inside(root.v);
        for (const change of Array.isArray(found) ? found : yield* found) {
          if (matters(root, change) && (!change.by || change.since.at > from))
            report.add(holderOf(root), change);
        }
      }
    }
    for (const { node, value, from, until } of this.#formers) {
      const found = scan.inside(value);
      for (const change of Array.isArray(found) ? found : yield* found) {
        const { at } = change.since;
        if (change.by && from < at && at <= until) report.add({ node, site: 0 }, change);
      }
    }
    this.#formers.splice(0, earlier);
    for (const [value, plain] of this.#plain.all()) {
      if (scan.isDue()) yield;
      const found = scan.inside(value);
      for (const change of Array.isArray(found) ? found : yield* found) {
        if (change.by || plain.isState) report.add(this.#plain.holderOf(value, plain), change);
      }
    }
    this.#pruneAt = 1024 + 2 * (this.#roots.size + this.#plain.size);
  }
}

/** The readers that a statement left behind may have gone by now. */
function matters({ reactions, rs }: Signal, { by }: Change): boolean {
  return Boolean((by ?? reactions?.length) && rs?.id);
}

function holderOf({ rs }: Signal): Holder {
  return { node: rs ?? null, site: 0 };
}
