import type { PathDetail, PathStep } from '../../shared/format/replacement-marks.ts';
import type { Alignment } from './alignment.ts';
import { isObject, entriesOf, sizeOf } from './built-ins.ts';
import { alignItems } from './list-items.ts';
import { NOT_READ } from './preview.ts';
import type { Opened, Reading } from './reading.ts';
import { CHARACTERS_IN_A_STEP, SHORT_STRING } from './strings.ts';

export const MAX_DIFFERENCES = 20;
const MAX_DEPTH = 100;
/** In steps. */
const COST_OF_DIFFERENCE = 10;

/** An entry of a map or a set. */
interface EntryStep {
  in: 'map' | 'set';
  key: unknown;
}

/** A side is Svelte's `UNINITIALIZED` where the entry does not exist. */
export interface Difference {
  path: (Exclude<PathStep, object> | EntryStep)[];
  from: unknown;
  to: unknown;
  detail?: PathDetail;
}

/** The parts of two arrays that are left when their common start and end are taken off. */
interface Middle {
  start: number;
  oldEnd: number;
  newEnd: number;
}

/** One comparison of two values. */
export class Comparison {
  readonly differences: Difference[] = [];

  readonly #reading: Reading;
  readonly #path: Difference['path'] = [];
  /** The pairs of objects that are being compared, outermost first. */
  readonly #outer: unknown[] = [];
  /** How many more differences it lists, and how many more items that came, went or moved. */
  #room: number;
  #roomForItems: number;
  /** Set while it only asks whether two items differ. The first difference ends that. */
  #trial: 'same' | 'differs' | undefined;

  constructor(reading: Reading, items: number) {
    this.#reading = reading;
    this.#room = MAX_DIFFERENCES;
    this.#roomForItems = items;
  }

  /** There may be differences that are neither listed nor counted. */
  get isPartial(): boolean {
    return this.#reading.misses > 0;
  }

  /** Returns whether the two are objects of one kind, which could be looked into. */
  run(from: object, to: object): boolean {
    return this.#reading.attempt(() => this.#inside(from, to)) ?? true;
  }

  #step(): boolean {
    return this.#trial !== 'differs' && this.#reading.spend(1);
  }

  #differs(from: unknown, to: unknown): void {
    const reading = this.#reading;
    if (this.#trial) {
      this.#trial = 'differs';
    } else if (this.#room === 0) {
      reading.misses++;
      reading.left = 0;
    } else {
      this.#room--;
      this.differences.push({ path: this.#path.slice(), from, to });
      reading.spend(COST_OF_DIFFERENCE);
    }
  }

  #compare(step: Difference['path'][number], from: unknown, to: unknown): void {
    if (from === NOT_READ || to === NOT_READ || !this.#mayRead(from, to)) {
      this.#reading.misses++;
    } else if (!Object.is(from, to)) {
      this.#path.push(step);
      if (!isObject(from) || !isObject(to) || !this.#inside(from, to)) this.#differs(from, to);
      this.#path.pop();
    }
  }

  /** Two long strings of one length are compared character by character. */
  #mayRead(from: unknown, to: unknown): boolean {
    if (typeof from !== 'string' || typeof to !== 'string') return true;
    if (from.length <= SHORT_STRING || from.length !== to.length) return true;
    return this.#reading.spend(Math.ceil(from.length / CHARACTERS_IN_A_STEP));
  }

  #inside(from: object, to: object): boolean {
    const outer = this.#outer;
    for (let i = 0; i < outer.length; i += 2) {
      if (outer[i] === from && outer[i + 1] === to) return true;
    }
    const before = this.#reading.open(from);
    const after = before && this.#reading.open(to);
    if (!before || before.kind !== after?.kind) return false;
    if (before.kind !== 'array' && before.kind !== 'object') {
      if (Object.getPrototypeOf(from) !== Object.getPrototypeOf(to)) return false;
    }
    if (this.#path.length >= MAX_DEPTH) {
      this.#reading.misses++;
      return true;
    }
    outer.push(from, to);
    if (before.kind === 'array') this.#arrays(before, after);
    else if (before.kind === 'date') this.#dates(from, to);
    else if (before.kind === 'map' || before.kind === 'set') this.#entries(before.kind, from, to);
    else this.#records(before, after);
    outer.length -= 2;
    return true;
  }

  #arrays(before: Opened, after: Opened): void {
    const reading = this.#reading;
    const [oldEnd, newEnd] = [reading.valueAt(before, 'length'), reading.valueAt(after, 'length')];
    if (typeof oldEnd !== 'number' || typeof newEnd !== 'number') return void reading.misses++;
    const middle = { start: 0, oldEnd, newEnd };
    if (this.#trial) {
      return oldEnd === newEnd ? this.#byIndex(before, after, middle) : this.#differs(0, 0);
    }
    this.#trim(before, after, middle, (a, b) => this.#isIdentical(a, b));
    this.#trim(before, after, middle, (a, b) => this.#isEqual(a, b));
    const [oldCount, newCount] = [middle.oldEnd - middle.start, middle.newEnd - middle.start];
    if (oldCount === newCount && oldCount <= 1) return this.#byIndex(before, after, middle);
    if (oldCount === 0 || newCount === 0) return this.#oneStretch(before, after, middle);
    const alignment = this.#align(before, after, middle);
    if (alignment) this.#aligned(before, after, middle.start, alignment);
    else if (oldCount === newCount) this.#byIndex(before, after, middle);
    else {
      reading.misses++;
      this.#compare('length', oldEnd, newEnd);
    }
  }

  #trim(
    before: Opened,
    after: Opened,
    middle: Middle,
    isSame: (a: unknown, b: unknown) => boolean,
  ): void {
    const reading = this.#reading;
    const isSameAt = (i: number, j: number): boolean => {
      const { start, oldEnd, newEnd } = middle;
      // The last pair is compared in any case.
      if (start === oldEnd || start === newEnd || oldEnd + newEnd === 2 * start + 2) return false;
      return reading.spend(1) && isSame(reading.valueAt(before, i), reading.valueAt(after, j));
    };
    while (isSameAt(middle.start, middle.start)) middle.start++;
    while (isSameAt(middle.oldEnd - 1, middle.newEnd - 1)) {
      middle.oldEnd--;
      middle.newEnd--;
    }
  }

  #isIdentical(a: unknown, b: unknown): boolean {
    return a !== NOT_READ && this.#mayRead(a, b) && Object.is(a, b);
  }

  /** Whether two items are known to have the same contents. */
  #isEqual(a: unknown, b: unknown): boolean {
    const reading = this.#reading;
    const { misses } = reading;
    this.#trial = 'same';
    this.#compare(0, a, b);
    const isEqual = this.#trial === 'same' && reading.misses === misses;
    this.#trial = undefined;
    reading.misses = misses;
    return isEqual;
  }

  #byIndex(before: Opened, after: Opened, { start, newEnd }: Middle): void {
    const reading = this.#reading;
    for (let i = start; i < newEnd && this.#step(); i++) {
      this.#compare(i, reading.valueAt(before, i), reading.valueAt(after, i));
    }
  }

  /** It leaves a third of the steps for the comparison, and gives up if the rest are too few. */
  #align(before: Opened, after: Opened, { start, oldEnd, newEnd }: Middle): Alignment | undefined {
    const reading = this.#reading;
    const { misses } = reading;
    const kept = Math.floor(reading.left / 3);
    reading.left -= kept;
    const found = reading.spend(oldEnd + newEnd - 2 * start)
      ? alignItems(
          reading.items(before, start, oldEnd),
          reading.items(after, start, newEnd),
          reading,
        )
      : undefined;
    const isSpent = reading.misses > misses && !reading.spend(1);
    reading.left += kept;
    reading.misses = misses;
    return isSpent ? undefined : found;
  }

  #aligned(before: Opened, after: Opened, start: number, alignment: Alignment): void {
    const reading = this.#reading;
    const { pairs, moved, removed, added } = alignment;
    const counts = { added: added.length, removed: removed.length, moved: moved.length };
    const all = counts.added + counts.removed + counts.moved;
    const [first = 0] = added.length > 0 ? added : removed;
    const isStretch = [added, removed].some((list) => list[all - 1] === first + all - 1);
    if (all > 0) this.#count(isStretch ? { ...counts, at: start + first } : counts);
    for (const [i, j] of [...pairs, ...moved]) {
      if (!this.#step()) break;
      const [from, to] = [reading.valueAt(before, start + i), reading.valueAt(after, start + j)];
      this.#compare(start + j, from, to);
    }
    for (const i of removed) this.#item(start + i, before, undefined);
    for (const j of added) this.#item(start + j, undefined, after);
    for (const [i, j] of moved) this.#item(start + j, before, after, start + i);
  }

  /** Items that were added or removed in one place. They need not be read to be counted. */
  #oneStretch(before: Opened, after: Opened, { start, oldEnd, newEnd }: Middle): void {
    this.#count({ added: newEnd - start, removed: oldEnd - start, moved: 0, at: start });
    for (let i = start; i < oldEnd && this.#item(i, before, undefined); i++);
    for (let j = start; j < newEnd && this.#item(j, undefined, after); j++);
  }

  #count(list: NonNullable<PathDetail['list']>): void {
    const { absent } = this.#reading;
    if (this.#room === 0) return this.#differs(absent, absent);
    this.#room--;
    this.differences.push({ path: this.#path.slice(), from: absent, to: absent, detail: { list } });
  }

  /** Lists one of the items that `#count` has counted. Returns whether there was room. */
  #item(index: number, before?: Opened, after?: Opened, movedFrom?: number): boolean {
    const reading = this.#reading;
    const { misses } = reading;
    const hasRoom = this.#roomForItems > 0 && reading.spend(COST_OF_DIFFERENCE);
    reading.misses = misses;
    if (!hasRoom) return false;
    this.#roomForItems--;
    this.differences.push({
      path: [...this.#path, index],
      from: before ? reading.valueAt(before, movedFrom ?? index) : reading.absent,
      to: after ? reading.valueAt(after, index) : reading.absent,
      detail: movedFrom === undefined ? { item: true } : { item: true, movedFrom },
    });
    return true;
  }

  #records(before: Opened, after: Opened): void {
    const reading = this.#reading;
    // Private fields and a platform object's contents cannot be seen.
    if (before.kind === 'instance') reading.misses++;
    const [oldKeys, newKeys] = [reading.keysOf(before), reading.keysOf(after)];
    const isAlike = newKeys.every((key, i) => key === oldKeys[i]);
    for (const key of isAlike ? oldKeys : new Set([...oldKeys, ...newKeys])) {
      if (!this.#step()) return;
      this.#compare(key, reading.valueAt(before, key), reading.valueAt(after, key));
    }
  }

  #dates(from: object, to: object): void {
    const { getTime } = Date.prototype;
    if (!Object.is(getTime.call(from), getTime.call(to))) this.#differs(from, to);
  }

  #entries(kind: 'map' | 'set', from: object, to: object): void {
    const { absent } = this.#reading;
    const { has } = (kind === 'map' ? Map : Set).prototype;
    const valueIn = (collection: object, key: unknown): unknown => {
      if (!has.call(collection, key)) return absent;
      return kind === 'map' ? Map.prototype.get.call(collection, key) : true;
    };
    const found = this.differences.length;
    const oldKeys: unknown[] = [];
    for (const [key] of entriesOf(from, kind)) {
      if (!this.#step()) return;
      oldKeys.push(key);
      this.#compare({ in: kind, key }, valueIn(from, key), valueIn(to, key));
    }
    let [index, moved] = [0, 0];
    for (const [key] of entriesOf(to, kind)) {
      if (!this.#step()) return;
      if (!has.call(from, key)) this.#compare({ in: kind, key }, absent, valueIn(to, key));
      else if (!Object.is(key, oldKeys[index])) moved++;
      index++;
    }
    if (moved === 0 || this.differences.length > found || index !== sizeOf(from, kind)) return;
    if (this.#trial) this.#differs(from, to);
    else this.#count({ added: 0, removed: 0, moved });
  }
}
