import type { PropDetail } from '../../shared/format/prop-marks.ts';
import type { GraphNode } from '../svelte/graph-node.ts';
import { singleton } from '../svelte/internals.ts';
import { hiddenField } from '../values/hidden-field.ts';
import { isObject, kept, LastSeen, NO_READS, sameItems, tokenOf } from './last-seen.ts';
import { SAME, type Note, type PropWriter } from './prop-writer.ts';
import { BEHIND_GETTER, contentsOf } from './spread-contents.ts';

/** What gave each props object, and to which instance last. All copies of Svelte share this. */
export const givers = singleton(
  'runescope.givers',
  hiddenField<{ instance: Instance | undefined }>,
);

export function instanceOf(props: unknown): Instance | undefined {
  return isObject(props) ? givers.get(props)?.instance : undefined;
}

/** What each object of rest props is made from, which may be another such object. */
export const rests = new WeakMap<object, { of: object; without: Iterable<PropertyKey> }>();

/** How many components a spread of rest props is followed up through. */
const MAX_HOPS = 30;

/** Added code assigns a value to this, as it does to what `AddedCode` makes. */
interface Receiver {
  prototype: unknown;
}

const IGNORED: Receiver = {
  set prototype(_: unknown) {},
};

/** Records one component's props, each when it differs from what the trace has. */
export class Instance {
  readonly node: GraphNode;
  readonly #writer: PropWriter;
  /** The site of its tag, or 0. */
  readonly #tag: number;
  readonly #parts: (LastSeen | undefined)[] = [];
  #got: Map<string, LastSeen> | undefined;
  /** It has a spread, or a props object that no tag made. */
  hasSpread = false;
  /** One of those hides its values behind the app's own getters, or a `Proxy`. */
  #hidesValues = false;
  /** The instances whose rest props it has been given. */
  #givers: Instance[] | undefined;
  /** How many attributes and spreads its tag has, until the trace has been told. */
  #untold: number | undefined;
  #isWaiting = false;

  constructor(node: GraphNode, tag: number, parts: number, writer: PropWriter) {
    this.node = node;
    this.#tag = tag;
    this.#untold = parts;
    this.#writer = writer;
    if (writer.runtime.recorder.recording) this.#start();
    else this.#wait();
  }

  #start(): void {
    const parts = this.#untold;
    this.#untold = undefined;
    if (parts === undefined) return;
    this.#writer.write(this.node, { site: this.#tag, detail: { parts } }, SAME);
  }

  #wait(): void {
    if (!this.#isWaiting) this.#writer.waitForResume(this);
    this.#isWaiting = true;
  }

  /** Tells the trace what its attributes gave during a pause. */
  catchUp(): void {
    this.#isWaiting = false;
    this.#start();
    this.#parts.forEach((last, index) => {
      if (last?.missed === undefined) return;
      // What it read is not known, so nor is whether that has changed since.
      const detail = last.isBlank ? null : { reads: [], stale: true };
      this.#writer.writeHeld(this.node, { site: this.#tag + index, detail }, last.missed);
      last.missed = undefined;
    });
  }

  /** An attribute that has no getter. */
  gives(index: number, value: unknown): void {
    const writer = this.#writer;
    if (writer.runtime.recorder.recording) {
      writer.write(this.node, { site: this.#tag + index, detail: null }, value);
    } else {
      (this.#parts[index] = new LastSeen()).missed = writer.hold(value);
    }
  }

  /** Where the reads of an expression that is about to be evaluated start. */
  reads(): number {
    const writer = this.#writer;
    return writer.runtime.recorder.recording ? writer.log.count : 0;
  }

  /** The getter of an attribute, or the function of a spread, has given a value. */
  gave(index: number, since: number, value: unknown, isSpread: boolean): void {
    try {
      const last = (this.#parts[index] ??= new LastSeen());
      this.#note(last, this.#tag + index, since, value, isSpread);
    } catch (error) {
      this.#writer.runtime.recorder.fault(error);
    }
  }

  /** A spread that is evaluated once. At index 0, the whole of the props. */
  spreads(index: number, object: unknown): void {
    const note = this.#spreadNote(this.#tag + index, null, object);
    if (!note.links) this.#look(object);
    this.#writer.write(this.node, note, note.links ? SAME : object);
  }

  /** Added code calls this as the component reads a prop. */
  reading(key: string): Receiver {
    if (!this.hasSpread) return IGNORED;
    const since = this.reads();
    return new Told((value) => {
      if (this.#isBlind(0)) this.#guard(() => this.#noteGot(key, since, value));
    });
  }

  /** Added code calls this as a prop's default is worked out. */
  defaulting(declares: string): Receiver {
    return new Told((value) => {
      const note = { site: 0, detail: { declares } };
      if (!this.#isLookingAway) this.#guard(() => this.#writer.write(this.node, note, value));
    });
  }

  #guard(work: () => void): void {
    this.#writer.runtime.recorder.guard(work);
  }

  /** Whether only its own reads can show some of its props. */
  #isBlind(hops: number): boolean {
    if (this.#hidesValues) return true;
    return hops < MAX_HOPS && (this.#givers?.some((giver) => giver.#isBlind(hops + 1)) ?? false);
  }

  get #isLookingAway(): boolean {
    const { recorder, previewer } = this.#writer.runtime;
    return this.node.destroyed || previewer.active || recorder.state.name === 'fault';
  }

  #noteGot(key: string, since: number, value: unknown): void {
    let last = (this.#got ??= new Map()).get(key);
    if (!last) this.#got.set(key, (last = new LastSeen()));
    this.#note(last, 0, since, value, false, key);
  }

  #note(
    last: LastSeen,
    site: number,
    since: number,
    value: unknown,
    isSpread: boolean,
    got?: string,
  ): void {
    if (this.#isLookingAway) return;
    const writer = this.#writer;
    const { recorder, live } = writer.runtime;
    const token = tokenOf(value);
    const stamp = recorder.recording ? writer.log.stamp(since) : last.stamp;
    const isSameValue = Object.is(token, last.token);
    if (isSameValue && stamp === last.stamp) return;
    // A teardown is given the values from before the update, and a fork values that may never be.
    if (!last.isBlank && (live.inTeardown() || live.batch()?.is_fork)) return;

    // Legacy code and stores write the same object to say that it has changed, and a long string
    // can change and keep its length.
    let isNew = !isSameValue || token !== value;
    const isRest = isSpread && isObject(value) && rests.has(value);
    if (isRest) isNew = !isSameValue;
    else if (isSpread) isNew = this.#hasNewContents(last, value) || stamp !== last.stamp;
    last.token = kept(token);
    if (!isNew && stamp === last.stamp) return;

    if (!recorder.recording && !isSpread && got === undefined) {
      last.missed = writer.hold(value);
      last.reads = NO_READS;
      last.stamp = -1;
      return this.#wait();
    }

    let detail: PropDetail | null = got === undefined ? null : { got };
    if (recorder.recording) {
      const reads = writer.log.isOf(since, last.reads) ? undefined : writer.log.ids(since);
      if (reads && !sameItems(reads, last.reads))
        detail = { ...detail, reads: (last.reads = reads) };
      last.stamp = stamp;
    } else {
      // What it read is not known, so nor is whether that has changed since.
      detail = { ...detail, reads: (last.reads = []), stale: !isRest };
      last.stamp = -1;
    }
    const note: Note = isSpread && isNew ? this.#spreadNote(site, detail, value) : { site, detail };
    writer.write(this.node, note, isNew && !note.links ? value : SAME);
    if (recorder.recording) recorder.flushIfFull();
  }

  /** A spread like `{...{ size }}` makes a new object at every read. */
  #hasNewContents(last: LastSeen, object: unknown): boolean {
    const contents = this.#look(object);
    if (sameItems(contents, last.contents)) return false;
    last.contents = contents.map(kept);
    return true;
  }

  /** The keys of an object of props and the tokens of its values. Notes if it hides any. */
  #look(object: unknown): unknown[] {
    const { previewer, constants } = this.#writer.runtime;
    const { keys, values, isWhole } = contentsOf(object, previewer, constants);
    this.#hidesValues ||= !isWhole || values.some((value) => value === BEHIND_GETTER);
    return [...keys, ...values.map(tokenOf)];
  }

  /** Rest props are recorded as a link to their owner, so that no value is recorded twice. */
  #spreadNote(site: number, detail: PropDetail | null, object: unknown): Note {
    const without: string[] = [];
    let props = object;
    for (let rest; isObject(props) && (rest = rests.get(props)); props = rest.of) {
      for (const key of rest.without) {
        if (typeof key === 'string' && !key.startsWith('$$')) without.push(key);
      }
    }
    const giver = props === object ? undefined : instanceOf(props);
    if (!giver) return { site, detail, isSpread: true };
    if (!this.#givers?.some((known) => known === giver)) {
      this.#givers = [...(this.#givers ?? []).filter(({ node }) => !node.destroyed), giver];
    }
    return { site, detail: { ...detail, without }, links: { restOf: giver.node } };
  }
}

class Told implements Receiver {
  readonly #take: (value: unknown) => void;

  constructor(take: (value: unknown) => void) {
    this.#take = take;
  }

  set prototype(value: unknown) {
    this.#take(value);
  }
}
