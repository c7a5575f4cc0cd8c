import { isProxy } from './proxies.ts';

/** Its subclasses add their fields to the object that they are given. */
class Existing {
  constructor(object: object) {
    return object;
  }
}

export interface HiddenField<Held> {
  get(object: object): Held | undefined;
  set(object: object, held: Held): void;
}

/**
 * Works as a `WeakMap`, with a private field on each key, which no other code can see. A `WeakMap`
 * with an entry for each element or component is slow to fill, and slows the garbage collector.
 */
export function hiddenField<Held>(): HiddenField<Held> {
  let others: WeakMap<object, Held> | undefined;
  return class Holder extends Existing {
    #runescope: Held;

    constructor(object: object, held: Held) {
      super(object);
      this.#runescope = held;
    }

    static get(object: object): Held | undefined {
      return #runescope in object ? object.#runescope : others?.get(object);
    }

    static set(object: object, held: Held): void {
      if (#runescope in object) object.#runescope = held;
      else if (!isProxy(object) && Object.isExtensible(object)) void new Holder(object, held);
      else (others ??= new WeakMap()).set(object, held);
    }
  };
}
