import { USE_ROLES } from '../../shared/format/roles.ts';
import { UNSET } from '../../shared/format/value.ts';
import { SITE_PROPERTY } from '../../shared/protocol/instrumentation.ts';
import { propWriterOf } from '../props/prop-writer.ts';
import { startProps } from '../props/tag.ts';
import { addOwned, newNode, type GraphNode } from '../svelte/graph-node.ts';
import { asSignal, componentName } from '../svelte/internals.ts';
import type { Derived, Effect, PropertySignals, Signal, Thunk } from '../svelte/internals.ts';
import { PREVIEW_STOPPED } from '../values/preview.ts';
import { clip } from '../values/strings.ts';
import type { Runtime } from './runtime.ts';

/** Svelte makes these of several effects, one inside another. All get the site of the first. */
const LAYERED = new Set(['attachment', 'action', 'binding', 'spread', 'transition']);

/** An object as a key is known by its first fields. */
const KEY_BOUNDS = { depth: 1, entries: 3, total: 3, characters: 60 };

/** Probes for the making of signals, proxies, effects and components. */
export class CreationProbes {
  readonly #runtime: Runtime;
  /** A top-level `$effect` is created when its component has been set up. */
  readonly #declared = new WeakMap<Thunk, { site: number; origin: number }[]>();
  /** The node of the effect that Svelte is creating, until its object is seen. */
  #effect: GraphNode | null = null;
  /** An async derived is a source and an effect, which share one node. */
  #async: GraphNode | null = null;
  #storeSite = 0;
  /** What the next source is, in the row that an each block is making. */
  #row: { block: GraphNode; role: 'item' | 'index' } | null = null;
  /** That row, until its branch has been made. */
  #newRow: GraphNode['row'] = null;
  readonly #setInObject: PropertySignals['set'];
  readonly #setInArray: PropertySignals['set'];

  constructor(runtime: Runtime) {
    this.#runtime = runtime;
    this.#setInObject = propertySetter(runtime, Object.prototype);
    this.#setInArray = propertySetter(runtime, Array.prototype);
  }

  source(signal: Signal): void {
    const runtime = this.#runtime;
    if (runtime.previewer.active) throw PREVIEW_STOPPED;
    if (this.#async) {
      signal.rs = this.#async;
      runtime.graph.asyncSources.set(this.#async, new WeakRef(signal));
      if (runtime.recorder.recording) runtime.graph.signalId(signal);
    } else if (this.#storeSite !== 0) {
      signal.rs = runtime.graph.create('state', this.#storeSite);
      signal.rs.role = 'store';
      this.#storeSite = 0;
    } else if (this.#row) {
      const { block, role } = this.#row;
      signal.rs = runtime.graph.create('state', runtime.recorder.sites.partOf(block.site, role));
      signal.rs.role = role;
      signal.rs.parent = block;
      signal.rs.row = this.#newRow;
      this.#row.role = 'index';
      // Its id then comes before those of all that is in its row, and after the row above.
      if (role === 'item' && runtime.recorder.recording) runtime.graph.signalId(signal);
    } else {
      signal.rs = runtime.graph.create('state');
    }
  }

  /** `site` is an argument that the instrumented component adds. */
  store(site: number | undefined, entry: unknown): void {
    this.#storeSite = entry === undefined ? (site ?? 0) : 0;
  }

  /** A prop that is set from outside, as for a custom element or SvelteKit 2's root component. */
  classProp({ rs: node }: Signal, key: PropertyKey): void {
    if (!node || typeof key !== 'string' || key.startsWith('$$')) return;
    node.role = 'prop';
    node.name = clip(key, 200);
  }

  /** Called by instrumented modules with what `$state` or a `$derived` field gave. */
  declare(value: unknown, site: number, owner?: object): void {
    const runtime = this.#runtime;
    const { recorder, previewer } = runtime;
    const role = recorder.sites.role(site);
    if (role === 'proxy') return this.#declareProxy(value, site);
    const signal = asSignal(value);
    const node = signal?.rs;
    if (!signal || !node) return;
    if (owner) previewer.fields.add(owner, site, signal);
    if (node.kind !== 'state') return;
    node.site = site;
    node.role = role;
    node.row = this.#currentRow();
    this.#keep(node);
    if (recorder.recording) runtime.graph.signalId(signal);
  }

  #declareProxy(value: unknown, site: number): void {
    const { recorder, previewer } = this.#runtime;
    if (typeof value !== 'object' || value === null) return;
    const node = previewer.proxies.get(value)?.signals.rs;
    if (!node) return this.#runtime.mutations.declare(value, site);
    // `$state(other)` gives back a proxy that was made elsewhere, and has a name there.
    if (node.kind !== 'object' || node.site !== site || !recorder.isOpen(node)) return;
    node.kind = 'state';
    this.#keep(node);
    if (recorder.recording) recorder.value(node.id, previewer.preview(value));
  }

  #keep(node: GraphNode): void {
    const owner = this.#runtime.frames.top;
    if (owner.type === 'setup' && owner.node) addOwned(owner.node, node);
  }

  proxy(proxy: object, target: object, signals: PropertySignals, version: Signal): void {
    const runtime = this.#runtime;
    const node = runtime.graph.create('object');
    node.role = 'proxy';
    signals.rs = node;
    signals.set = Array.isArray(target) ? this.#setInArray : this.#setInObject;
    for (const [key, signal] of signals) markAsPartOf(node, signal, 'property', key);
    markAsPartOf(node, version, 'keys', 'keys');
    const isUnrecorded = !runtime.recorder.recording;
    const parts = {
      target,
      signals,
      version,
      isUnrecorded,
      fingerprint: undefined,
      ref: undefined,
    };
    runtime.previewer.proxies.set(proxy, parts);
    runtime.mutations.watch(parts);
    if (!isUnrecorded) return void runtime.recorder.announce(node, parts);
    runtime.graph.createdWhilePaused.hasProxies = true;
    // Svelte proxies a nested object where it is first read. The trace may never learn which state
    // holds this one, and would then name it after that read.
    if (USE_ROLES.has(runtime.recorder.sites.role(node.site))) node.site = node.origin = 0;
  }

  derived(derived: Derived): void {
    const runtime = this.#runtime;
    derived.rs = runtime.graph.create('derived', derived.fn?.[SITE_PROPERTY]);
    derived.rs.row = this.#currentRow();
    runtime.graph.own(derived.rs);
    if (runtime.recorder.recording) runtime.recorder.announce(derived.rs, derived, UNSET);
  }

  /** Returns the node that the next source and the next effect will share. */
  asyncDerived(fn: Thunk): GraphNode {
    const node = this.#runtime.graph.create('derived', fn[SITE_PROPERTY]);
    node.role = 'async';
    node.row = this.#currentRow();
    this.#runtime.graph.own(node);
    return (this.#async = node);
  }

  userEffect(fn: Thunk): void {
    const { site, origin } = this.#runtime.cursor;
    const calls = this.#declared.get(fn);
    if (calls) calls.push({ site, origin });
    else this.#declared.set(fn, [{ site, origin }]);
  }

  /** Comes before Svelte has made the object, which may run before it is returned. */
  effectStart(type: number, fn: Thunk | null): GraphNode {
    const node = this.#async ?? this.#newEffect(type, fn);
    this.#async = this.#row = this.#newRow = null;
    return (this.#effect = node);
  }

  effectEnd(effect: Effect | undefined, node: GraphNode): void {
    if (!effect) return;
    this.adopt(effect, node);
    if (node.hidden && node.owned && !(effect.nodes ?? effect.nodes_start)) endWithAncestor(effect);
  }

  /** Joins a new effect to its node. */
  adopt(effect: Effect, node = this.#effect): GraphNode {
    if (effect.rs) return effect.rs;
    const { recorder, roots, constants } = this.#runtime;
    effect.rs = node ?? newNode('effect', 0);
    this.#effect = null;
    if (effect.f & constants.ROOT_EFFECT) roots.add(effect);
    if (recorder.recording && !effect.rs.hidden && effect.rs.id === 0) {
      recorder.announce(effect.rs, effect);
    }
    return effect.rs;
  }

  #newEffect(type: number, fn: Thunk | null): GraphNode {
    const runtime = this.#runtime;
    const { BRANCH_EFFECT, ROOT_EFFECT } = runtime.constants;
    const owner = runtime.live.effect()?.rs;
    const parent = (owner?.hidden ? owner.parent : owner) ?? null;
    const node = runtime.graph.create('effect');
    node.parent = parent;
    node.row = this.#newRow ?? owner?.row ?? null;
    if (fn === null || type & BRANCH_EFFECT) {
      node.hidden = true;
      return node;
    }
    const declared = this.#declared.get(fn)?.shift();
    if (declared) {
      node.site = declared.site;
      node.origin = declared.origin === declared.site ? 0 : declared.origin;
      // Called by a library's plain JavaScript, which has no sites of its own.
      if (runtime.recorder.sites.role(node.site) === 'call') node.role = 'effect';
    } else if (node.site === 0 && parent && LAYERED.has(runtime.recorder.sites.role(parent.site))) {
      node.site = parent.site;
    }
    if ((type & ROOT_EFFECT) === 0) runtime.graph.own(node);
    return node;
  }

  /** An each block is making a row: a signal for its item if `reactive`, then one for its index. */
  row(reactive: boolean): void {
    const block = this.#runtime.frames.top.node;
    if (block && this.#runtime.recorder.sites.role(block.site) === 'each') {
      this.#row = { block, role: reactive ? 'item' : 'index' };
    }
  }

  /** Follows `row`. In a block with no key, Svelte's is the index. */
  rowKey(key: unknown): void {
    if (!this.#row) return;
    this.#newRow = {
      block: this.#row.block,
      key: this.#runtime.previewer.preview(key, KEY_BOUNDS),
    };
  }

  #currentRow(): GraphNode['row'] {
    return this.#runtime.live.effect()?.rs?.row ?? null;
  }

  /** `site` is an argument that the instrumented component adds. */
  component(site = 0): void {
    const runtime = this.#runtime;
    const context = runtime.live.context();
    // `mount` makes a context of its own, which has no function.
    if (!context?.function) return;
    const node = newNode('component', site);
    node.role = context.l ? 'legacy' : 'runes';
    if (site === 0) node.name = componentName(context.function);
    node.component = node.parent = context.p?.rs ?? null;
    node.origin = this.#tagSite(node.parent);
    node.row = this.#currentRow();
    // The tag's site is put back when the component returns.
    runtime.cursor.site = 0;
    context.rs = node;
    runtime.graph.own(node);
    if (runtime.recorder.recording) runtime.recorder.idOf(node);
    startProps(node, context.s, propWriterOf(runtime));
  }

  /** The tag that is being rendered. Hot reloading and dynamic tags put blocks in between. */
  #tagSite(parent: GraphNode | null): number {
    const { cursor, live, recorder } = this.#runtime;
    let site = cursor.site;
    let block = live.effect()?.rs ?? null;
    // A dynamic tag, as `<Table.Cell>` is, compiles to a call inside a block.
    const isInside = (): boolean => site === 0 || recorder.sites.role(site) === 'call';
    for (; isInside() && block?.component === parent; block = block.parent) {
      if (!block.hidden) site = block.site;
    }
    const role = recorder.sites.role(site);
    return role === 'tag' || role === 'dynamic' ? site : 0;
  }

  /** Returns `fn`, made to keep the current site if Svelte calls it after an `await`. */
  keepSite(fn: Thunk): Thunk {
    const { cursor } = this.#runtime;
    const { site } = cursor;
    return (...args) => {
      const outer = cursor.site;
      cursor.site = cursor.origin = site;
      try {
        return fn(...args);
      } finally {
        cursor.site = outer;
      }
    };
  }
}

/** Svelte may drop a branch that rendered nothing from its tree, and then never destroys it. */
function endWithAncestor({ rs: node, parent }: Effect): void {
  let ancestor = parent;
  while (ancestor?.parent && !ancestor.rs?.hidden) ancestor = ancestor.parent;
  if (node && ancestor?.rs) addOwned(ancestor.rs, node);
}

function markAsPartOf(proxy: GraphNode, signal: Signal, role: string, key: PropertyKey): void {
  const node = signal.rs;
  if (!node) return;
  node.role = role;
  node.name = clip(String(key), 200);
  node.parent = proxy;
  node.component = proxy.component;
  node.site = node.origin = 0;
}

/** Stands in for `Map.prototype.set` on a proxy's signals, to learn the key of each. */
function propertySetter(
  { recorder, constants, graph }: Pick<Runtime, 'recorder' | 'constants' | 'graph'>,
  prototype: object,
): PropertySignals['set'] {
  return function (this: PropertySignals, key, signal) {
    if (this.rs) markAsPartOf(this.rs, signal, 'property', key);
    if (signal.rs && signal.v === constants.UNINITIALIZED) {
      signal.rs.inherited = key in prototype;
    }
    if (this.rs && !recorder.recording) graph.miss(this.rs, this);
    Map.prototype.set.call(this, key, signal);
    return this;
  };
}
