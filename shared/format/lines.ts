import type { SiteFact } from './facts.ts';
import type { Value } from './value.ts';

/** The lines of a trace file. `docs/trace-format.md` is the specification. */
export type Line = Header | Checkpoint | Chunk;

export const FORMAT_VERSION = 1;

export interface Header {
  type: 'runetrace';
  version: number;
  /** The versions that made the recording. */
  runescope: string;
  svelte: string;
  /** The page, without its query or fragment. Empty outside a browser. */
  url: string;
  /** Milliseconds since 1970. Every other time is in microseconds since this one. */
  startedAt: number;
  /** Set if it has the facts and marks that the rules rest on. See `analysis/old-traces`. */
  hasEvidence?: boolean;
  /** Rules that the project has turned off. */
  disabledRules?: string[];
  /** What was left out on export. */
  redacted?: ('values' | 'source')[];
}

export interface Chunk {
  type: 'chunk';
  /** Chunks are numbered from 0, with no holes except where some were dropped. */
  seq: number;
  /** How many events came before this chunk. */
  at: number;
  /** The time that the first time step in `events` counts from. */
  time: number;
  /**
   * Set if it stands for the chunks from this position up to its own `seq`, which were dropped. Its
   * events only say what those came to: see `stretch-fold.ts`.
   */
  dropped?: Position;
  /** Source files whose sites are first used here. */
  modules?: SourceModule[];
  /** Names and mark details, which events refer to by position, from 1. */
  data: Json[];
  /** The app's values, which events refer to by position, from 1. */
  values: Value[];
  /** Operation codes, each followed by its fields: see `events.ts` and `packing.ts`. */
  events: number[];
}

/** Where a chunk begins. */
export type Position = Pick<Chunk, 'seq' | 'at' | 'time'>;

/** The whole graph as it stood before chunk `seq`. It replaces the events that were dropped. */
export interface Checkpoint {
  type: 'checkpoint';
  seq: number;
  at: number;
  time: number;
  /**
   * How many of the events before it the user cleared, from the first. The rest were dropped for
   * size. Unset if the recorder did not say.
   */
  cleared?: number;
  modules: SourceModule[];
  /** The detail of the last `resource` mark of each that is alive: see `resource-marks.ts`. */
  resources?: Json[];
  nodes: NodeState[];
}

export type Json = null | boolean | number | string | Json[] | { [key: string]: Json };

/** One version of one source file. Site `base + i` is `sites[i]`. */
export interface SourceModule {
  base: number;
  /** Relative to the project root, with forward slashes. */
  file: string;
  library: boolean;
  /** It is in a folder of the project that the `libraries` option or `components.json` marks. */
  marked?: 'option' | 'shadcn';
  /** It is SvelteKit's own. */
  kit?: true;
  /** For a page, a layout or a load: its path among the routes, like `/users/+page`. */
  route?: string;
  source?: string;
  sites: SiteRecord[];
  facts?: SiteFact[];
  /** What its ignore comments said, if an export left its source out. */
  ignores?: Ignore[];
  /** Set on a version that a save brought. */
  saved?: Save;
  /** It is only what is still needed of a version that a save replaced at this event. */
  replacedAt?: number;
}

export interface Save {
  /** The number of the first event at which this version stands. */
  at: number;
  /** The base of the version before. Its own, if the page did not load the file again. */
  replaces: number;
  /** Only comments, layout, styles or static text changed. Each site is then the one it was. */
  sameCode: boolean;
  /** For each site, the id that its place in the code had first, or 0 for a new place. */
  places?: number[];
}

/** Lines and columns count from 1. Reactions and their like also say where their code ends. */
export type SiteRecord = [
  line: number,
  column: number,
  role: string,
  name: string,
  endLine?: number,
  endColumn?: number,
];

/** `object` is a `$state` proxy with no name of its own, which only gives its properties a path. */
export const KINDS = ['state', 'derived', 'effect', 'template', 'component', 'object'] as const;
export type Kind = (typeof KINDS)[number];

/** What a node is. Ids and sites are 0 where there is none. */
export interface NodeRecord {
  id: number;
  kind: Kind;
  /** The finer kind: see `roles.ts`. Readers must accept roles that they do not know. */
  role: string;
  /** For a property, its key. */
  name: string;
  site: number;
  /** The outermost call that led to its creation. For a component, its tag. */
  origin: number;
  component: number;
  /** A property's proxy, a component's parent, or the reaction that created it. */
  parent: number;
}

export interface NodeState extends NodeRecord {
  value?: Value;
  /** Pairs of a dependency's id and the site of its first read. */
  deps: number[];
  runs: number;
  destroyed: boolean;
  /** For a component, what its `prop` marks have come to. */
  props?: PropState[];
  /** For an each block, the detail of its last `row-order` mark. */
  rows?: number[];
  /** What its `row` mark said. */
  row?: { block: number; key: Value };
}

/** As the fields of a mark: see `prop-marks.ts`. */
export interface PropState {
  site: number;
  data: Json;
  value?: Value;
}

/** A line, and a rule that a `runescope-ignore` comment turns off there. */
export type Ignore = [line: number, rule: string];
