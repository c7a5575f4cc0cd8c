import type { ObjectUse } from '../../shared/protocol/instrumentation.ts';
import { clock, inNextMicrotask, later, nextTask } from '../async/clock.ts';
import type { Recorder } from '../recording/recorder.ts';
import type { Frames } from '../svelte/frames.ts';
import type { Constants, Signal } from '../svelte/internals.ts';
import { isObject } from '../values/built-ins.ts';
import type { PackageValues } from '../values/package-values.ts';
import type { Previewer, ProxyParts } from '../values/preview.ts';
import { PlainValues } from './plain-values.ts';
import { Reader } from './reader.ts';
import { Report } from './report.ts';
import { Scan } from './scan.ts';
import { Statements, type Changing } from './statements.ts';
import { Watched } from './watched.ts';
import { objectsAlong } from './ways.ts';

const SLICE_MS = 4;
/** The wait for the first slice, and the least for a scan. */
const FIRST_SLICE_MS = 25;
const SCAN_MS = 100;
/** After statements that changed nothing, a scan can only find what a library did, and can wait. */
const ROUTINE_MS = 5000;
/** A scan is followed by a rest this many times as long as its work. */
const REST = 20;
/** How many entries get their first fingerprint between looks at the clock. */
const STRIDE = 1000;

// Kept from before the app can fake it.
const whenIdle = globalThis.requestIdleCallback?.bind(globalThis);

interface Parts {
  recorder: Recorder;
  constants: Constants;
  frames: Frames;
  previewer: Previewer;
  packages: PackageValues;
}

/**
 * Finds objects that have changed with no signal written. A statement of the app's hands over the
 * object that it changes. A scan in idle time finds what holds it, and what other code has changed.
 */
export class Mutations {
  /** A statement is on its way to the object that it changes, through getters and signals. */
  isOnTheWay = false;
  readonly #recorder: Recorder;
  readonly #frames: Frames;
  readonly #previewer: Previewer;
  readonly #packages: PackageValues;
  readonly #statements: Statements;
  readonly #reader: Reader;
  readonly #plain: PlainValues;
  readonly #watched: Watched;
  readonly #isOn: boolean;
  #way: { site: number; use: Changing; depth: number } | undefined;
  #scan: Generator<void, void> | undefined;
  /** Counts the objects that statements have handed over. */
  #tick = 0;
  /** The scan has changes by statements to find the holders of. */
  #isFinding = false;
  #scanCost = 0;
  #scanned = { tick: 0, time: -Infinity };
  #isSliceDue = false;
  #isScanDue = false;
  #isTurnOpen = false;

  constructor({ recorder, constants, frames, previewer, packages }: Parts) {
    this.#packages = packages;
    this.#recorder = recorder;
    this.#frames = frames;
    this.#previewer = previewer;
    const now = () => ({ tick: this.#tick, at: recorder.buffer.at });
    this.#reader = new Reader(previewer, constants, now);
    this.#statements = new Statements(this.#reader, frames, now);
    this.#plain = new PlainValues(recorder, this.#reader);
    this.#watched = new Watched(this.#reader, this.#plain);
    this.#isOn = !recorder.archive.header.disabledRules?.includes('lost-mutation');
    if (!this.#isOn) return;
    recorder.cursor.turn ??= 1;
    recorder.beforeExport.add(() => this.#finish());
  }

  /** A signal has this value, or is about to. */
  holds(signal: Signal, value: unknown): void {
    if (typeof value !== 'object' && typeof signal.v !== 'object') return;
    if (signal.rs && this.#packages.isPrivate(signal.rs)) return;
    if (value !== signal.v && (this.#statements.hasNews || this.#isFinding))
      this.#watched.replaces(signal, this.#recorder.buffer.at);
    if (this.#reader.isPlain(value)) this.watch(signal);
  }

  watch(root: Signal | ProxyParts): void {
    if (!this.#isOn) return;
    this.#watched.add(root);
    if (!this.#isSliceDue) this.#sliceAfter(FIRST_SLICE_MS);
  }

  /** A `$state` that is never reassigned, and whose value Svelte does not proxy. */
  declare(value: object, site: number): void {
    if (!this.#isOn || !this.#reader.isPlain(value)) return;
    this.#plain.declareState(value, site);
    this.#watched.addValue(value);
    if (!this.#isSliceDue) this.#sliceAfter(FIRST_SLICE_MS);
  }

  /** Comes before a statement that can change an object, the first time that it runs in a turn. */
  changing(site: number): void {
    if (!this.#isOn || this.#previewer.active) return;
    this.#openTurn();
    if (!this.#recorder.recording) return;
    this.#statements.resume(site);
    if (this.#statements.hasNews) this.#scanSoon();
  }

  handed(site: number, value: unknown, use: ObjectUse): void {
    if (!this.#isOn || this.#previewer.active) return;
    this.#openTurn();
    if (use.does === 'declares') return this.#plain.declare(value, site, use.owner);
    if (!this.#recorder.recording) return;
    if (use.does === 'arrives') return void (this.isOnTheWay = false);
    if (use.does === 'reads') {
      if (this.isOnTheWay) this.passed(value);
      const { type, node } = this.#frames.top;
      if (type === 'run' && node?.id) this.#plain.read(value, site, node, use.isOwn === true);
      return;
    }
    if (this.#writesSignal(value, use)) return;
    if (use.way) {
      this.#way = { site, use, depth: this.#frames.depth };
      this.isOnTheWay = true;
    }
    this.#follow(site, value, use, use.way ?? []);
  }

  /** As `todo.done = true` does, where that is a `$state` field of a class. */
  #writesSignal(value: unknown, { does, key, way }: Changing): boolean {
    if (does !== 'assigns' || key === undefined || way || !isObject(value)) return false;
    return this.#previewer.fields.isSignal(value, key) && !Object.hasOwn(value, key);
  }

  /** The statement got this value from a signal or a getter, at some step of its way. */
  passed(value: unknown): void {
    if (!this.#reader.isPlain(value) || this.#way?.depth !== this.#frames.depth) return;
    const { site, use } = this.#way;
    const way = use.way ?? [];
    this.#recorder.guard(() => {
      for (let i = 0; i <= way.length; i++) this.#follow(site, value, use, way.slice(i));
    });
  }

  #follow(site: number, value: unknown, use: Changing, way: unknown[]): void {
    if (!this.#reader.isPlain(value)) return;
    this.#tick++;
    this.#reader.session(() => {
      for (const object of objectsAlong(value, way, this.#reader))
        this.#statements.begin(site, object, use);
    });
  }

  #openTurn(): void {
    if (this.#isTurnOpen) return;
    this.#isTurnOpen = true;
    inNextMicrotask(() => {
      const { cursor } = this.#recorder;
      this.#isTurnOpen = this.isOnTheWay = false;
      this.#way = undefined;
      cursor.turn = (cursor.turn ?? 0) + 1;
      this.#recorder.guard(() => this.#endTurn());
    });
  }

  #endTurn(): void {
    const isWhole = this.#reader.session(() => this.#statements.endTurn());
    const isRoutineDue =
      this.#tick > this.#scanned.tick && clock() > this.#scanned.time + ROUTINE_MS;
    if (this.#statements.hasNews || !isWhole || isRoutineDue) this.#scanSoon();
  }

  #scanSoon(): void {
    if (this.#isScanDue) return;
    this.#isScanDue = true;
    const start = (): void => {
      this.#isScanDue = false;
      if (this.#scan) return this.#scanSoon();
      this.#startScan();
      if (!this.#isSliceDue) this.#sliceAfter(0);
    };
    later(start, Math.max(SCAN_MS, this.#scanCost * REST));
  }

  /** Only a `whole` scan finds every change by code that has no statements, like a library's. */
  #startScan(whole = false): void {
    this.#scanCost = 0;
    this.#scanned = { tick: this.#tick, time: clock() };
    this.#isFinding = this.#statements.hasNews;
    const scan = new Scan(this.#reader, whole ? Infinity : this.#tick, this.#statements.take());
    this.#scan = this.#watched.scan(scan, new Report(this.#recorder, this.#previewer));
  }

  #sliceAfter(delay: number): void {
    this.#isSliceDue = true;
    const slice = (): void => {
      this.#isSliceDue = false;
      if (this.#slice()) this.#sliceAfter(0);
      else if (this.#watched.hasFormers) this.#scanSoon();
    };
    later(() => (whenIdle ? whenIdle(slice, { timeout: SCAN_MS }) : slice()), delay);
  }

  /** Works for a short while, and returns whether there is more to do. */
  #slice(): boolean {
    const recorder = this.#recorder;
    const start = clock();
    const hasWork = (): boolean =>
      this.#watched.hasNew || this.#scan !== undefined || this.#watched.needsPruning;
    const isScanning = this.#scan !== undefined;
    recorder.guard(() =>
      this.#reader.session(() => {
        while (hasWork() && clock() - start < SLICE_MS) {
          if (this.#watched.hasNew) this.#watched.fingerprintNew(STRIDE);
          else if (!this.#scan) this.#watched.prune(STRIDE);
          else if (this.#scan.next().done) this.#scan = undefined;
        }
      }),
    );
    this.#isFinding &&= this.#scan !== undefined;
    if (isScanning) this.#scanCost += clock() - start;
    return hasWork() && recorder.state.name !== 'fault';
  }

  /** Finishes the scan that is under way, and makes one more. */
  async #finish(): Promise<void> {
    while (this.#slice()) await nextTask();
    this.#startScan(true);
    while (this.#slice()) await nextTask();
  }
}
