import { CONTENTS, type CollectionMethod } from '../../shared/format/collection-marks.ts';
import { listValue, type Value } from '../../shared/format/value.ts';
import { later } from '../async/clock.ts';
import { TaskBudget } from '../async/task-budget.ts';
import { newNode, type GraphNode } from '../svelte/graph-node.ts';
import type { Signal } from '../svelte/internals.ts';
import { sizeOf } from '../values/built-ins.ts';
import { collectionText } from '../values/collection-text.ts';
import { RECORDED, type Bounds } from '../values/preview.ts';
import type { Runtime } from './runtime.ts';

const ENTRIES: Bounds = { ...RECORDED, entries: 50, total: 100 };
const SIZE_ONLY: Bounds = { ...RECORDED, entries: 0 };
/** A loop that fills a map gets this many lists of its entries, and one more when it is over. */
const LISTS_IN_A_TASK = 50;

type Kind = 'map' | 'set' | 'date' | 'url' | 'params';

interface Collection {
  kind: Kind;
  /** Its signals can outlive it, as dependencies. */
  object: WeakRef<object>;
  /** The node that stands for it, and that node's signal. A `SvelteURL` has no signal for the whole. */
  whole: GraphNode;
  signal: WeakRef<Signal> | undefined;
  contents: GraphNode;
  /** What a date or search parameters last were. */
  text?: string;
}

/** A call of a method of a map or a set that is under way. */
interface Call {
  collection: Collection;
  method: CollectionMethod;
  values: [key: unknown, from: unknown, to: unknown];
  /** The event of its first write, and the signals that it has written. */
  first: number;
  signals: number[];
  outer: Call | undefined;
}

/** Probes for the classes of `svelte/reactivity`: see `collection-marks.ts`. */
export class CollectionProbes {
  readonly #runtime: Runtime;
  readonly #byObject = new WeakMap<object, Collection>();
  readonly #bySignal = new WeakMap<Signal, Collection>();
  /** Those whose entries the trace lacks, for a pause or for want of time. */
  readonly #behind = new Set<Collection>();
  readonly #lists = new TaskBudget(LISTS_IN_A_TASK);
  #pruneAt = 1024;
  #call: Call | undefined;

  constructor(runtime: Runtime) {
    this.#runtime = runtime;
    runtime.recorder.onResume.add(() => this.#catchUp());
    runtime.recorder.beforeExport.add(() => runtime.recorder.guard(() => this.#catchUp()));
  }

  /** A map or a set has been made. Svelte puts the signal of each entry that is read in `entries`. */
  keyed(
    kind: 'map' | 'set',
    object: object,
    version: Signal,
    size: Signal,
    entries: Map<unknown, Signal>,
  ): void {
    const collection = this.#add(kind, object, version.rs, version, [size]);
    if (!collection) return;
    entries.set = (key, signal) => {
      this.#runtime.recorder.guard(() => this.#addEntry(collection, key, signal));
      return Map.prototype.set.call(entries, key, signal);
    };
  }

  date(object: object, time: Signal): void {
    this.#add('date', object, time.rs, time, []);
  }

  url(object: object, parts: Signal[]): void {
    const { graph, recorder } = this.#runtime;
    const whole = graph.create('state');
    if (recorder.sites.role(whole.site) !== 'call') return;
    whole.role = 'counter';
    whole.name = `${recorder.sites.name(whole.site)}.href`;
    this.#add('url', object, whole, undefined, parts);
  }

  /** The class has no constructor, so each method that writes calls this. Those of a URL show in that. */
  params(object: object, version: Signal, url: unknown): void {
    if (!url && !this.#byObject.has(object)) this.#add('params', object, version.rs, version, []);
  }

  /** Comes before the method has changed anything. */
  callStart(
    object: object,
    method: CollectionMethod,
    key?: unknown,
    value?: unknown,
  ): Call | undefined {
    const { recorder, constants } = this.#runtime;
    const collection = recorder.recording ? this.#byObject.get(object) : undefined;
    if (collection?.kind !== 'map' && collection?.kind !== 'set') return undefined;
    const absent = constants.UNINITIALIZED;
    const values: Call['values'] = [key, absent, method === 'set' ? value : absent];
    if (method === 'clear') {
      values[1] = sizeOf(object, collection.kind);
    } else if (collection.kind === 'map' && Map.prototype.has.call(object, key)) {
      values[1] = Map.prototype.get.call(object, key);
    }
    return (this.#call = { collection, method, values, first: 0, signals: [], outer: this.#call });
  }

  callEnd(call: Call | undefined): void {
    if (!call) return;
    this.#call = call.outer;
    if (call.signals.length === 0) return;
    const { collection, method, first, signals, values } = call;
    const { recorder } = this.#runtime;
    const detail = { method, first, signals };
    recorder.mark('collection-call', collection.whole.id, 0, detail, this.#previews(values));
  }

  /** Comes straight before a `Write` event, so that the entries at that moment are the new ones. */
  writing(signal: Signal): Collection | undefined {
    const collection = this.#bySignal.get(signal);
    if (!collection) return undefined;
    const call = this.#call?.collection === collection ? this.#call : undefined;
    if (!call?.signals.length) this.#recordContents(collection);
    if (call?.signals.push(signal.rs?.id ?? 0) === 1) call.first = this.#runtime.recorder.buffer.at;
    return collection;
  }

  /** Comes after it. The methods of a date are made at run time, so the write stands for the call. */
  wrote(collection: Collection): void {
    if (collection.text === undefined) return;
    const { recorder } = this.#runtime;
    const { whole, text: from } = collection;
    const first = recorder.buffer.at - 1;
    collection.text = textOf(collection);
    const values = listValue([null, from, collection.text ?? '']);
    recorder.mark(
      'collection-call',
      whole.id,
      0,
      { method: 'change', first, signals: [whole.id] },
      values,
    );
  }

  /** A signal was written during a pause. */
  missed(signal: Signal): void {
    const collection = this.#bySignal.get(signal);
    if (collection) this.#leaveForLater(collection);
  }

  #add(
    kind: Kind,
    object: object,
    whole: GraphNode | undefined,
    signal: Signal | undefined,
    parts: Signal[],
  ): Collection | undefined {
    if (!whole) return undefined;
    const contents = newNode('object', 0);
    contents.role = CONTENTS;
    contents.parent = whole;
    const collection: Collection = {
      kind,
      object: new WeakRef(object),
      whole,
      signal: signal && new WeakRef(signal),
      contents,
    };
    collection.text = textOf(collection);
    this.#byObject.set(object, collection);
    this.#runtime.previewer.collections.set(object, whole);
    if (signal) this.#bySignal.set(signal, collection);
    for (const part of parts) this.#join(collection, part);
    if (this.#runtime.recorder.recording) this.#recordContents(collection);
    else this.#leaveForLater(collection);
    return collection;
  }

  #join(collection: Collection, signal: Signal): void {
    if (signal.rs) signal.rs.parent = collection.whole;
    this.#bySignal.set(signal, collection);
  }

  #addEntry(collection: Collection, key: unknown, signal: Signal): void {
    const { recorder, graph } = this.#runtime;
    this.#join(collection, signal);
    const object = collection.object.deref();
    if (!recorder.recording || !object) return;
    const values = collection.kind === 'map' ? [key, Map.prototype.get.call(object, key)] : [key];
    recorder.mark('collection-entry', graph.signalId(signal), 0, {}, this.#previews(values));
  }

  #previews(values: unknown[]): Value {
    return listValue(values.map((value) => this.#runtime.previewer.preview(value)));
  }

  #recordContents(collection: Collection, isDue = false): void {
    const { recorder, graph, previewer } = this.#runtime;
    const { kind, whole, contents } = collection;
    const [object, signal] = [collection.object.deref(), collection.signal?.deref()];
    if (!object) return;
    if (signal) graph.signalId(signal);
    else recorder.idOf(whole);
    const hasTime = isDue || (kind !== 'map' && kind !== 'set') || this.#lists.take(1);
    if (!hasTime) this.#leaveForLater(collection);
    const value: Value =
      kind === 'params'
        ? { type: 'opaque', text: `?${collectionText(object, kind)}` }
        : previewer.preview(object, hasTime ? ENTRIES : SIZE_ONLY);
    if (contents.id === 0) recorder.announce(contents, null, value);
    else recorder.value(contents.id, value);
  }

  #leaveForLater(collection: Collection): void {
    const { recorder } = this.#runtime;
    if (this.#behind.size === 0) later(() => recorder.guard(() => this.#catchUp()), 0);
    if (this.#behind.add(collection).size < this.#pruneAt) return;
    for (const each of this.#behind) if (!each.object.deref()) this.#behind.delete(each);
    this.#pruneAt = 1024 + this.#behind.size * 2;
  }

  #catchUp(): void {
    const { recorder } = this.#runtime;
    if (!recorder.recording) return;
    for (const collection of this.#behind) {
      recorder.flushIfFull();
      collection.text = textOf(collection);
      this.#recordContents(collection, true);
    }
    this.#behind.clear();
  }
}

function textOf({ kind, object }: Collection): string | undefined {
  const alive = kind === 'date' || kind === 'params' ? object.deref() : undefined;
  return alive && collectionText(alive, kind === 'date' ? kind : 'params');
}
