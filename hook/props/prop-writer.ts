import { subjectOf, type PropDetail } from '../../shared/format/prop-marks.ts';
import { UNSET, type Composite, type Leaf, type Value } from '../../shared/format/value.ts';
import type { Graph } from '../recording/graph.ts';
import type { Recorder } from '../recording/recorder.ts';
import type { Frames } from '../svelte/frames.ts';
import type { GraphNode } from '../svelte/graph-node.ts';
import type { Constants, Live, Signal } from '../svelte/internals.ts';
import type { PackageValues } from '../values/package-values.ts';
import type { Previewer } from '../values/preview.ts';
import { clip } from '../values/strings.ts';
import { isObject } from './last-seen.ts';
import { ReadLog } from './read-log.ts';
import { BEHIND_GETTER, contentsOf } from './spread-contents.ts';

/** In place of a value, for a mark that leaves the last one standing. */
export const SAME = Symbol('same');

const NO_DETAIL: PropDetail = {};
const GETTER: Leaf = { type: 'getter', text: '(getter)' };

interface Runtime {
  recorder: Recorder;
  constants: Constants;
  live: Live;
  frames: Frames;
  previewer: Previewer;
  graph: Graph;
  packages: PackageValues;
}

/** The nodes that a mark names. They get their ids as it is written. */
interface Links {
  restOf?: GraphNode;
  fallback?: Link;
  holders?: Link[];
}

/** Weak if it has to wait for the end of a pause. */
type Link = Signal | WeakRef<Signal>;

function weakly({ restOf, fallback, holders }: Links): Links {
  const weak = (link: Link): Link => (link instanceof WeakRef ? link : new WeakRef(link));
  return { restOf, fallback: fallback && weak(fallback), holders: holders?.map(weak) };
}

export interface Note {
  site: number;
  detail: PropDetail | null;
  links?: Links;
  /** Its value is an object of props. */
  isSpread?: boolean;
}

/** Gives a value from a pause its preview, after the pause. It keeps none of the app's objects alive. */
type Held = () => Value;

interface Waiting {
  note: Note;
  value: Held | undefined;
}

/** An instance that keeps for itself what it has to tell after a pause. */
interface Missing {
  node: GraphNode;
  catchUp(): void;
}

/** Writes the marks for props in one copy of Svelte. Those of a pause wait for its end. */
export class PropWriter {
  readonly runtime: Runtime;
  readonly #logs: ReadLog[] = [];
  readonly #waiting = new Map<GraphNode, Map<number | string, Waiting>>();
  #instances: Missing[] = [];
  #pruneAt = 64;

  constructor(runtime: Runtime) {
    this.runtime = runtime;
  }

  /** The reads of the run that is under way. */
  get log(): ReadLog {
    return (this.#logs[this.runtime.frames.top.depth] ??= new ReadLog());
  }

  write(instance: GraphNode, note: Note, value: unknown): void {
    if (!this.runtime.recorder.recording) return this.#keep(instance, note, value);
    if (value === SAME) return this.#mark(instance, note, undefined);
    const { packages } = this.runtime;
    // One of a package's components has given it to another.
    const isPrivate = packages.isPackageSite(instance.site) && packages.isPackageSite(note.site);
    this.#mark(instance, note, this.#preview(note.isSpread, value, isPrivate));
  }

  /** Keeps an attribute's value for the end of a pause, and keeps no object alive. */
  hold(value: unknown): Value | WeakRef<object> {
    return isObject(value) ? new WeakRef(value) : this.#preview(false, value);
  }

  writeHeld(instance: GraphNode, note: Note, held: Value | WeakRef<object>): void {
    if (!(held instanceof WeakRef)) return this.#mark(instance, note, held);
    const object = held.deref();
    this.#mark(instance, note, object ? this.#preview(false, object) : UNSET);
  }

  waitForResume(instance: Missing): void {
    this.#expectResume();
    this.#instances.push(instance);
  }

  #mark(instance: GraphNode, { site, detail, links }: Note, value: Value | undefined): void {
    const { recorder } = this.runtime;
    const data = links ? { ...detail, ...this.#idsOf(links) } : detail;
    const id = recorder.idOf(instance);
    recorder.mark('prop', id, site, data ?? NO_DETAIL, value);
  }

  #idsOf({ restOf, fallback, holders }: Links): PropDetail {
    const { recorder, graph } = this.runtime;
    const idOf = (link: Link): number => {
      const signal = link instanceof WeakRef ? link.deref() : link;
      return signal ? graph.signalId(signal) : 0;
    };
    return {
      ...(restOf && { restOf: recorder.idOf(restOf) }),
      ...(fallback && { fallback: idOf(fallback) }),
      ...(holders && { holders: holders.map(idOf) }),
    };
  }

  #preview(isSpread: boolean | undefined, value: unknown, isPrivate = false): Value {
    const { graph, previewer, constants, packages } = this.runtime;
    if (value === BEHIND_GETTER) return GETTER;
    if (!isSpread) return (isPrivate && packages.shallow(value)) || graph.preview(value);
    const { keys, values, isWhole } = contentsOf(value, previewer, constants);
    const items = values.map((item) => this.#preview(false, item, isPrivate));
    const preview = spreadPreview(keys, items, isWhole);
    if (!isObject(value)) return preview;
    graph.createdWhilePaused.recordProxy(value);
    const ref = previewer.proxies.get(value)?.signals.rs?.id;
    return ref ? { ...preview, ref } : preview;
  }

  #keep(instance: GraphNode, note: Note, value: unknown): void {
    let notes = this.#waiting.get(instance);
    if (!notes) {
      this.#expectResume();
      this.#waiting.set(instance, (notes = new Map()));
    }
    const subject = subjectOf(note.site, note.detail ?? {});
    const old = notes.get(subject);
    const links =
      note.detail?.declares === undefined ? note.links : (note.links ?? old?.note.links);
    let held = links?.restOf ? undefined : old?.value;
    if (value !== SAME) held = this.#hold(note.isSpread, value);
    notes.set(subject, { note: { ...note, links: links && weakly(links) }, value: held });
  }

  #expectResume(): void {
    const count = this.#waiting.size + this.#instances.length;
    // Added this late so that it comes after the graph has caught up.
    if (count === 0) this.runtime.recorder.onResume.add(this.#catchUp);
    if (count < this.#pruneAt) return;
    for (const node of this.#waiting.keys()) if (isUnknown(node)) this.#waiting.delete(node);
    this.#instances = this.#instances.filter(({ node }) => !isUnknown(node));
    this.#pruneAt = 64 + (this.#waiting.size + this.#instances.length) * 2;
  }

  readonly #catchUp = (): void => {
    for (const instance of this.#instances.splice(0)) {
      if (!isUnknown(instance.node)) instance.catchUp();
      this.runtime.recorder.flushIfFull();
    }
    for (const [instance, notes] of this.#waiting) {
      if (isUnknown(instance)) continue;
      for (const { note, value } of notes.values()) this.#mark(instance, note, value?.());
      this.runtime.recorder.flushIfFull();
    }
    this.#waiting.clear();
  };

  #hold(isSpread: boolean | undefined, value: unknown): Held {
    if (!isObject(value)) return constant(this.#preview(isSpread, value));
    // An object like that of `{...{ size }}` can be collected while its props are still in use.
    const instead = isSpread ? this.#holdContents(value) : constant(UNSET);
    return this.#holdWeakly(isSpread, new WeakRef(value), instead);
  }

  #holdWeakly(isSpread: boolean | undefined, ref: WeakRef<object>, instead: Held): Held {
    return () => {
      const object = ref.deref();
      return object ? this.#preview(isSpread, object) : instead();
    };
  }

  #holdContents(spread: object): Held {
    const { previewer, constants } = this.runtime;
    const { keys, values, isWhole } = contentsOf(spread, previewer, constants);
    const held = values.map((item) => this.#hold(false, item));
    return () =>
      spreadPreview(
        keys,
        held.map((item) => item()),
        isWhole,
      );
  }
}

function constant(preview: Value): Held {
  return () => preview;
}

function spreadPreview(keys: string[], items: Value[], isWhole: boolean): Composite {
  const preview: Composite = {
    type: 'object',
    size: keys.length + (isWhole ? 0 : 1),
    keys: keys.map((key) => clip(key, 200)),
    items,
  };
  if (!isWhole) preview.uncounted = true;
  return preview;
}

/** It came and went during a pause, and will never be in the trace. */
function isUnknown({ id, destroyed }: GraphNode): boolean {
  return id === 0 && destroyed;
}

const writers = new WeakMap<Runtime, PropWriter>();

/** The one writer that the probes of a copy of Svelte share. */
export function propWriterOf(runtime: Runtime): PropWriter {
  let writer = writers.get(runtime);
  if (!writer) writers.set(runtime, (writer = new PropWriter(runtime)));
  return writer;
}
