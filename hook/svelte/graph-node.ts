import type { Kind } from '../../shared/format/lines.ts';
import { appended } from '../../shared/format/lists.ts';
import type { Value } from '../../shared/format/value.ts';

/**
 * What the hook remembers of one signal, effect, proxy or component. Svelte's object points here,
 * and nothing here points back, so the hook keeps nothing alive.
 */
export interface GraphNode {
  /** 0 until the trace has its `Create` event. */
  id: number;
  /** The frame and site of its latest read. */
  readIn: number;
  readAt: number;
  /** Empty until `describeNode` works it out from the site. */
  role: string;
  /** A branch or a bare teardown: Svelte's scaffolding, which is no node of the graph. */
  hidden: boolean;
  /** What ends with it. Svelte drops some effects from its tree and never destroys them. */
  owned: GraphNode[] | null;
  /** The dependencies and sites that the trace has for it, in pairs. */
  deps: number[];
  runs: number;
  destroyed: boolean;
  /** It changed while recording was paused. */
  missed: boolean;
  /** A property that its object lacked when it was first read, and got from its prototype. */
  inherited: boolean;
  kind: Kind;
  name: string;
  site: number;
  origin: number;
  component: GraphNode | null;
  parent: GraphNode | null;
  /** The innermost row of an each block that it was made in. One object stands for one row. */
  row: { block: GraphNode; key: Value } | null;
  /** Once its `Create` event is encoded, the ids that share a finaliser: see `GarbageWatcher`. */
  collectedTogether: number[] | null;
  /** For a template, the expressions that it puts on the page, in the order that it runs them. */
  shown: Shown[] | null;
}

/** One expression of the markup, as of its latest run. */
export interface Shown {
  site: number;
  /** The key of the element or text that it goes to. */
  target: number;
  /** Its result, if that is a small primitive. */
  value: unknown;
  /** False if the result is known to be that of the run before. */
  mayDiffer: boolean;
  /** The ids of the signals that it read. Unset if recording was paused. */
  reads: number[] | undefined;
  /** The compiler's derived that worked it out. That can have several expressions of its own. */
  via: GraphNode | undefined;
}

const NO_DEPS: number[] = [];

/**
 * V8 learns that the objects of a literal live long, and then makes them in its old space. Those
 * of a class it would copy twice. What each run touches comes first.
 */
export function newNode(kind: Kind, site: number): GraphNode {
  return {
    id: 0,
    readIn: 0,
    readAt: 0,
    role: '',
    hidden: false,
    owned: null,
    deps: NO_DEPS,
    runs: 0,
    destroyed: false,
    missed: false,
    inherited: false,
    kind,
    name: '',
    site,
    origin: 0,
    component: null,
    parent: null,
    row: null,
    collectedTogether: null,
    shown: null,
  };
}

export type IsProxy = (object: object) => boolean;

/** A proxy is ruled out first, as asking it for a key would run its trap. */
export function isGraphNode(value: unknown, isProxy: IsProxy): boolean {
  if (typeof value !== 'object' || value === null || isProxy(value)) return false;
  return Object.hasOwn(value, 'readIn') && Object.hasOwn(value, 'readAt');
}

/** Makes `node` end with `owner`. */
export function addOwned(owner: GraphNode, node: GraphNode): void {
  owner.owned = owner.owned === null ? [node] : appended(owner.owned, node);
}
