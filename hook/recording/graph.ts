import { Op } from '../../shared/format/events.ts';
import type { Kind } from '../../shared/format/lines.ts';
import type { Value } from '../../shared/format/value.ts';
import type { Cursor } from '../../shared/protocol/instrumentation.ts';
import type { Frames } from '../svelte/frames.ts';
import { addOwned, newNode, type GraphNode } from '../svelte/graph-node.ts';
import type { Constants, Live, PropertySignals, SignalOrEffect } from '../svelte/internals.ts';
import { isDerived, type Signal } from '../svelte/internals.ts';
import type { PackageValues } from '../values/package-values.ts';
import type { Previewer } from '../values/preview.ts';
import { CreatedWhilePaused } from './created-while-paused.ts';
import type { Recorder } from './recorder.ts';

interface Parts {
  recorder: Recorder;
  constants: Constants;
  live: Live;
  frames: Frames;
  previewer: Previewer;
  packages: PackageValues;
  /** Is told each value that enters the trace, to notice if it is later changed in place. */
  mutations: { holds(signal: Signal, value: unknown): void };
}

/** Keeps the trace's nodes and edges the same as those of one copy of Svelte. */
export class Graph {
  readonly #recorder: Recorder;
  readonly #cursor: Cursor;
  readonly #constants: Constants;
  readonly #live: Live;
  readonly #frames: Frames;
  readonly #previewer: Previewer;
  readonly #packages: PackageValues;
  readonly #mutations: Parts['mutations'];
  readonly createdWhilePaused: CreatedWhilePaused;
  /** Nodes of the trace that have changed while recording was paused. */
  readonly missed: {
    node: GraphNode;
    subject: WeakRef<SignalOrEffect | PropertySignals> | null;
  }[] = [];
  /** The source of each async derived, which shares its node with an effect. */
  readonly asyncSources = new WeakMap<GraphNode, WeakRef<Signal>>();

  constructor({ recorder, constants, live, frames, previewer, packages, mutations }: Parts) {
    this.#recorder = recorder;
    this.#cursor = recorder.cursor;
    this.#constants = constants;
    this.#live = live;
    this.#frames = frames;
    this.#previewer = previewer;
    this.#packages = packages;
    this.#mutations = mutations;
    packages.onUsed = (signal, isShallow) => {
      if (isShallow) this.recordValue(signal);
      else mutations.holds(signal, signal.v);
    };
    this.createdWhilePaused = new CreatedWhilePaused(recorder, previewer, this);
  }

  /** A new node at the current place in the app. */
  create(kind: Kind, site = this.#cursor.site): GraphNode {
    const node = newNode(kind, site);
    if (this.#cursor.site !== 0 && this.#cursor.origin !== site) node.origin = this.#cursor.origin;
    node.component = this.#live.context()?.rs ?? null;
    return node;
  }

  /** Makes a node end with the reaction that is creating it. */
  own(node: GraphNode): void {
    const running = this.#frames.top.node;
    const owner = running?.kind === 'derived' ? running : this.#live.effect()?.rs;
    if (!owner) return;
    addOwned(owner, node);
    if (node.kind !== 'component') node.parent = owner.hidden ? owner.parent : owner;
  }

  /** Records the end of a node, and of what it owns. */
  destroy(node: GraphNode): void {
    if (node.destroyed) return;
    node.destroyed = true;
    this.release(node);
    if (node.id === 0) return;
    if (this.#recorder.recording) this.#recorder.event().pushEnd(Op.Destroy, node.id);
    else this.miss(node, null);
  }

  /** Ends what a reaction created, as it runs again or is destroyed. */
  release(owner: GraphNode): void {
    const { owned } = owner;
    if (owned === null) return;
    owner.owned = null;
    // State is listed only to stay in the graph as long as its owner. Nothing destroys it.
    for (const node of owned) if (node.kind !== 'state') this.destroy(node);
  }

  /** Notes a change that the trace will need when recording resumes. */
  miss(node: GraphNode, subject: SignalOrEffect | PropertySignals | null): void {
    if (node.missed || (node.id === 0 && !isInPreview(node))) return;
    node.missed = true;
    this.missed.push({ node, subject: subject && new WeakRef(subject) });
  }

  /** A signal's id. State that has no name enters the trace here, when it is first used. */
  signalId(signal: Signal): number {
    const node = (signal.rs ??= newNode('state', 0));
    if (node.id !== 0) return node.id;
    this.#mutations.holds(signal, signal.v);
    const value = this.preview(signal.v);
    // Previewing a `$state` proxy that was made during a pause records all its signals. If the
    // value contains itself, this signal was among them.
    if (node.id !== 0) return node.id;
    this.#recorder.announce(node, signal, value);
    if (node.runs > 0 && isDerived(signal, this.#constants))
      this.createdWhilePaused.recordContents(signal);
    return node.id;
  }

  /** A value for the trace. If it is a proxy that the trace lacks, that is recorded first. */
  preview(value: unknown): Value {
    if (typeof value === 'object' && value !== null && this.createdWhilePaused.hasProxies) {
      this.createdWhilePaused.recordProxy(value);
    }
    return this.#previewer.preview(value);
  }

  /** Records the value that a signal has now, with no write or run. */
  recordValue(signal: Signal): void {
    const id = signal.rs?.id;
    if (!id) return void this.signalId(signal);
    this.#mutations.holds(signal, signal.v);
    this.#recorder.value(id, this.preview(signal.v));
  }

  /** Records a reaction's dependencies if they are not those that the trace has. */
  syncDeps(node: GraphNode, deps: Signal[] | null, siteOf: (dep: GraphNode) => number): void {
    const known = node.deps;
    const count = deps?.length ?? 0;
    let same = known.length === count * 2;
    for (let i = 0; same && i < count; i++) {
      const dep = deps?.[i]?.rs;
      same = dep !== undefined && dep.id === known[i * 2] && siteOf(dep) === known[i * 2 + 1];
    }
    if (same) return;
    // Grown by `push`, the list would keep room for seventeen.
    const pairs = Array<number>(count * 2);
    for (let i = 0; i < count; i++) {
      const dep = deps?.[i];
      pairs[i * 2] = dep ? this.signalId(dep) : 0;
      pairs[i * 2 + 1] = dep?.rs ? this.#recorder.sites.use(siteOf(dep.rs)) : 0;
    }
    node.deps = pairs;
    if (deps) this.#packages.depends(node, deps, siteOf);
    const events = this.#recorder.event();
    events.push(Op.Deps, node.id, pairs.length);
    events.append(pairs);
  }

  /** As `syncDeps`, between runs: the sites that the trace has are kept. */
  refreshDeps(node: GraphNode, deps: Signal[] | null, added?: GraphNode): void {
    const sites = new Map<number | undefined, number | undefined>();
    if (added) sites.set(added.id, this.#cursor.site);
    for (let i = 0; i < node.deps.length; i += 2) sites.set(node.deps[i], node.deps[i + 1]);
    this.syncDeps(node, deps, (dep) => sites.get(dep.id) ?? 0);
  }
}

/** Whether a signal's value shows in that of a proxy, which will not be listed again as a whole. */
function isInPreview({ role, parent }: GraphNode): boolean {
  return role === 'property' && parent !== null && parent.id !== 0 && !parent.missed;
}
