import { instanceOf, rests } from '../props/instance.ts';
import { propWriterOf, SAME, type PropWriter } from '../props/prop-writer.ts';
import { Tag } from '../props/tag.ts';
import type { Signal } from '../svelte/internals.ts';
import type { Runtime } from './runtime.ts';

/** Probes for what a component does with the props that it was given. */
export class PropProbes {
  readonly #writer: PropWriter;

  constructor(runtime: Runtime) {
    this.#writer = propWriterOf(runtime);
    const told = (runtime.cursor.told ??= {});
    told.tag = (site, parts) => new Tag(site, Number(parts), runtime.recorder.sites);
    told.own = (_, props) => instanceOf(props);
  }

  rest(rest: object, props: object, without: Iterable<PropertyKey>): void {
    // Legacy code adds to this list each key that it deletes, which may be the app's data.
    rests.set(rest, { of: props, without: Array.isArray(without) ? [...without] : without });
  }

  /**
   * The component has declared a prop that has a default, or that it can assign to. A `lazy`
   * default is a function. If that was called, it gave the prop's `first` value, or made `derived`.
   */
  declare(
    props: object,
    declares: string,
    fallback: unknown,
    lazy: boolean,
    isUncalled: boolean,
    first: unknown,
    derived: Signal | undefined,
    holder: Signal | undefined,
    behindHolder?: Signal,
  ): void {
    const instance = instanceOf(props);
    if (!instance || (fallback === undefined && !holder)) return;
    const signals = [holder, behindHolder].filter((signal) => signal !== undefined);
    const links = { fallback: derived, holders: holder && signals };
    const note = { site: 0, detail: { declares }, links };
    this.#writer.write(instance.node, note, lazy ? (isUncalled ? SAME : first) : fallback);
  }
}
