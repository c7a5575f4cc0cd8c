import type { Kind } from '../shared/format/lines.ts';
import { appended } from './appended.ts';
import type { Family } from './survivors.ts';

/**
 * What the hook remembers of one signal, effect, proxy or component. Svelte's object points here,
 * and nothing here points back, so the hook keeps nothing alive.
 */
export class Tracked {
  /** 0 until the trace has its `Create` event. */
  id = 0;
  declare kind: Kind;
  /** Empty until `describe` works it out from the site. */
  role = '';
  name = '';
  declare site: number;
  origin = 0;
  component: Tracked | null = null;
  parent: Tracked | null = null;
  /** What ends with it. Svelte drops some effects from its tree and never destroys them. */
  owned: Tracked[] | null = null;
  destroyed = false;
  /** A branch or a bare teardown: Svelte's scaffolding, which is no node of the graph. */
  hidden = false;
  /** The dependencies and sites that the trace has for it, in pairs. */
  deps: number[] = NO_DEPS;
  runs = 0;
  /** The frame and site of its latest read. */
  readIn = 0;
  readAt = 0;
  /** It changed while recording was paused. */
  missed = false;
  /** Of a proxy, once its `Create` event is encoded. */
  family: Family | null = null;

  constructor(kind: Kind, site: number) {
    this.kind = kind;
    this.site = site;
  }
}

const NO_DEPS: number[] = [];

/** Makes `node` end with `owner`. */
export function addOwned(owner: Tracked, node: Tracked): void {
  owner.owned = owner.owned === null ? [node] : appended(owner.owned, node);
}
