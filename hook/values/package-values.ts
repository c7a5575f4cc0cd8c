import type { SourceModule } from '../../shared/format/lines.ts';
import type { Leaf, Value } from '../../shared/format/value.ts';
import type { Cursor } from '../../shared/protocol/instrumentation.ts';
import type { Frame } from '../svelte/frames.ts';
import type { GraphNode } from '../svelte/graph-node.ts';
import { isDerived, type Constants, type Signal } from '../svelte/internals.ts';
import { builtInOf, className, isObject, sizeOf } from './built-ins.ts';
import type { Previewer } from './preview.ts';
import { isProxy } from './proxies.ts';

interface Recorder {
  readonly recordAll: boolean;
  readonly cursor: Cursor;
  readonly sites: { module(site: number): SourceModule | undefined };
}

/**
 * Knows which signals of packages the user's code has read, itself or through deriveds. The objects
 * in all others get no comparison and no fingerprint, and in a derived no preview.
 */
export class PackageValues {
  /** Told of a signal that the user's code has come to, and whether the trace lacks its contents. */
  onUsed: ((signal: Signal, isShallow: boolean) => void) | undefined;
  readonly #recorder: Recorder;
  readonly #previewer: Previewer;
  readonly #constants: Constants;
  readonly #used = new WeakSet<GraphNode>();
  readonly #previews = new WeakMap<object, Leaf>();
  #count = 0;

  constructor(recorder: Recorder, previewer: Previewer, constants: Constants) {
    this.#recorder = recorder;
    this.#previewer = previewer;
    this.#constants = constants;
  }

  /** SvelteKit's code is not one of these: it hands the user's data on. */
  isPackageSite(site: number): boolean {
    const module = this.#recorder.recordAll ? undefined : this.#recorder.sites.module(site);
    return module !== undefined && module.library && !module.kit;
  }

  /** Whether a node is a package's, and nothing of the user's has depended on it. */
  isPrivate(node: GraphNode): boolean {
    return this.isPackageSite(node.site || (node.component?.site ?? 0)) && !this.#used.has(node);
  }

  /** A derived's run is ending. Returns whether its result is for a package alone. */
  isPrivateRun(frame: Frame, derived: Signal): boolean {
    if (!frame.node || !this.isPrivate(frame.node)) return false;
    for (let run = frame; run.node?.kind === 'derived'; run = run.outer) {
      const { type, node } = run.outer;
      const isForUser = type === 'run' && node !== null && !this.isPrivate(node);
      if (!isForUser && !this.#isUsersPlace(run.site, run.origin)) continue;
      this.#use(derived);
      return false;
    }
    return true;
  }

  /** A reaction has new dependencies. */
  depends(reader: GraphNode, deps: readonly Signal[], siteOf: (dep: GraphNode) => number): void {
    const isUsers = !this.isPrivate(reader);
    for (const dep of deps) {
      if (isUsers || (dep.rs && this.#isUsersPlace(siteOf(dep.rs), 0))) this.#use(dep);
    }
  }

  /** A read that makes no dependency. */
  read(signal: Signal): void {
    if (this.#isUsersCode()) this.#use(signal);
  }

  /** Whether a package is writing to a signal that is for it alone. */
  isPrivateWrite(node: GraphNode): boolean {
    return this.isPrivate(node) && !this.#isUsersCode();
  }

  #isUsersCode(): boolean {
    const { site, origin } = this.#recorder.cursor;
    return this.#isUsersPlace(site, origin);
  }

  #isUsersPlace(site: number, origin: number): boolean {
    return (
      site !== 0 && (!this.isPackageSite(site) || (origin !== 0 && !this.isPackageSite(origin)))
    );
  }

  #use(first: Signal): void {
    if (!first.rs || !this.isPrivate(first.rs)) return;
    // A queue, as a chain of deriveds may be deeper than the stack.
    const waiting = [first];
    for (const signal of waiting) {
      if (!signal.rs || !this.isPrivate(signal.rs)) continue;
      this.#used.add(signal.rs);
      const derived = isDerived(signal, this.#constants) ? signal : undefined;
      this.onUsed?.(signal, !!derived && isObject(signal.v) && this.#previews.has(signal.v));
      for (const dep of derived?.deps ?? []) waiting.push(dep);
    }
  }

  /** The preview that a derived's value has in the trace, if that is a shallow one. Readers compare the two. */
  given(signal: Signal, value: unknown): Value | undefined {
    const isPrivate = signal.rs?.kind === 'derived' && this.isPrivate(signal.rs);
    return isPrivate && isObject(value) ? this.#previews.get(value) : undefined;
  }

  /** Stands for an object, and tells it from all others. Unset if its usual preview is needed or as cheap. */
  shallow(value: unknown): Value | undefined {
    // State and collections are named by following the links in their previews.
    if (!isObject(value) || isProxy(value) || this.#previewer.collections.has(value))
      return undefined;
    let preview = this.#previews.get(value);
    if (preview) return preview;
    const text = outlineOf(value);
    if (text === undefined) return undefined;
    this.#previews.set(value, (preview = { type: 'opaque', text, shallow: ++this.#count }));
    return preview;
  }
}

function outlineOf(value: object): string | undefined {
  try {
    if (Array.isArray(value)) return value.length > 0 ? `(${value.length}) […]` : undefined;
    const [builtIn, name] = [builtInOf(value), className(value)];
    if (builtIn === 'map' || builtIn === 'set') return `${name}(${sizeOf(value, builtIn)}) {…}`;
    if (builtIn) return undefined;
    return name === '' || name === 'Object' ? '{…}' : `${name} {…}`;
  } catch {
    // A revoked Proxy, or an object from another origin.
    return undefined;
  }
}
