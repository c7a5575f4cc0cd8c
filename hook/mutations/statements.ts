import type { ObjectUse } from '../../shared/protocol/instrumentation.ts';
import { clock } from '../async/clock.ts';
import type { Frames } from '../svelte/frames.ts';
import type { Difference, Fingerprint, Instant } from '../values/fingerprints.ts';
import type { Reader } from './reader.ts';

/** How many entries are compared in one turn of the app's. Later changes are left to the scan. */
const ENTRIES_IN_A_TURN = 200_000;
/** The most objects, and changes of one, that wait for a scan. */
const MAX_OBJECTS = 20_000;
const MAX_MADE = 16;
const MAX_WAITING = 16;

export type Changing = Extract<ObjectUse, { does: 'assigns' | 'calls' }>;

/** One run of a statement that was handed an object. */
export interface Statement {
  site: number;
  key: string | undefined;
  began: Instant;
  time: number;
  /** The id of the reaction that was running, or 0. */
  run: number;
  /** The stretch of script that it ran in, up to the next microtask. */
  turn: { until: number };
}

/** One change of an object. */
export interface Made {
  differences: Difference[];
  sizes: [before: number, after: number];
  since: Instant;
  by: Statement | undefined;
}

export type MadeChanges = Map<Fingerprint, Made[]>;

/**
 * Learns what each statement does to its object, from a fingerprint just before it, and another
 * when the next statement comes to that object or the turn ends.
 */
export class Statements {
  readonly #reader: Reader;
  readonly #frames: Frames;
  readonly #now: () => Instant;
  /** This turn's objects, each with its statements, oldest first. */
  readonly #open = new Map<object, Statement[]>();
  /** By site, the objects of statements like `a.b = await c`. */
  readonly #waiting = new Map<number, { object: WeakRef<object>; key: string | undefined }[]>();
  #made: MadeChanges = new Map();
  #turn = { until: 0 };
  #left = ENTRIES_IN_A_TURN;

  constructor(reader: Reader, frames: Frames, now: () => Instant) {
    this.#reader = reader;
    this.#frames = frames;
    this.#now = now;
  }

  /** Whether a statement has changed something since the last `take`, or may be doing so. */
  get hasNews(): boolean {
    return this.#made.size > 0 || this.#open.size > 0;
  }

  take(): MadeChanges {
    const made = this.#made;
    this.#made = new Map();
    return made;
  }

  begin(site: number, object: object, { does, key, waits }: Changing): void {
    if (this.#open.get(object)?.at(-1)?.site === site) return;
    // What a derived or markup builds is its own affair, unless the object is already watched.
    const { type, node } = this.#frames.top;
    const isRendering = type === 'run' && node?.kind !== 'effect';
    if (isRendering && !this.#reader.fingerprints.known(object)?.seen) return;
    if (!this.#compare(object, does === 'calls')) return;
    this.#add(site, object, key);
    if (!waits) return;
    const others = this.#waiting.get(site)?.filter((other) => other.object.deref() !== object);
    const waiting = [...(others ?? []), { object: new WeakRef(object), key }];
    this.#waiting.set(site, waiting.slice(-MAX_WAITING));
  }

  /** A statement may have gone on after its `await`, and has then just made its change. */
  resume(site: number): void {
    for (const { object, key } of this.#waiting.get(site) ?? []) {
      const alive = object.deref();
      if (alive) this.#add(site, alive, key);
    }
  }

  /** Returns whether there was time to compare all that was handed over. */
  endTurn(): boolean {
    let isWhole = this.#left > 0;
    if (this.#open.size > 0) {
      this.#left = ENTRIES_IN_A_TURN;
      for (const object of this.#open.keys()) this.#compare(object, false);
      isWhole &&= this.#left > 0;
      this.#open.clear();
      this.#turn.until = this.#now().at;
      this.#turn = { until: 0 };
    }
    this.#left = ENTRIES_IN_A_TURN;
    return isWhole;
  }

  #add(site: number, object: object, key: string | undefined): void {
    const { type, node } = this.#frames.top;
    const run = type === 'run' ? (node?.id ?? 0) : 0;
    const earlier = this.#open.get(object)?.filter((other) => other.site !== site) ?? [];
    const statement = { site, key, began: this.#now(), time: clock(), run, turn: this.#turn };
    this.#open.set(object, [...earlier, statement]);
  }

  /** Brings the fingerprint up to date. Returns whether the object can be followed. */
  #compare(object: object, isCall: boolean): boolean {
    const contents = this.#left > 0 ? this.#reader.read(object) : undefined;
    if (!contents) this.#open.delete(object);
    // A method of any other object has statements of its own, or is a library's.
    if (!contents || contents.shape === 'reactive' || (isCall && contents.keys)) return false;
    this.#left -= contents.values.length + 1;
    const fingerprint = this.#reader.fingerprints.of(object);
    const { seen, size } = fingerprint;
    const differences = this.#reader.update(fingerprint, contents);
    if (!seen || differences.length === 0) return true;
    const statements = this.#open.get(object) ?? [];
    const made = this.#made.get(fingerprint) ?? [];
    const first = made.length;
    for (const difference of differences) {
      const by = contents.keys ? setterOf(difference, statements) : statements.at(-1);
      const same = made.find((other, i) => i >= first && other.by === by);
      if (same) same.differences.push(difference);
      else {
        const since = by?.began ?? seen;
        made.push({ differences: [difference], sizes: [size, contents.size], since, by });
      }
    }
    made.splice(0, made.length - MAX_MADE);
    if (this.#made.size < MAX_OBJECTS) this.#made.set(fingerprint, made);
    return true;
  }
}

/** In `a.b = f()`, a statement of `f` can come to the object before `b` is set. */
function setterOf({ key }: Difference, statements: Statement[]): Statement | undefined {
  return statements.findLast((statement) => (statement.key ?? key) === key);
}
