import type { Kind } from '../../../shared/format/lines.ts';
import type { Hidden } from '../../../shared/model/libraries.ts';
import type { Interaction, Moment, TraceNode } from '../../../shared/model/types.ts';

export type Side = 'upstream' | 'downstream';
export const SIDES: readonly Side[] = ['upstream', 'downstream'];

/** What the user has asked to see. */
export interface Lens {
  /** All of the app, however large it is. */
  whole?: boolean;
  /** The node whose neighbours are shown. */
  focus?: TraceNode;
  /** The ids of a picked element's reactions. */
  picked?: readonly number[];
  scope?: TraceNode;
  /** It is shown even if its kind is hidden. */
  selected?: TraceNode;
  internals?: boolean;
  libraries?: boolean;
  hidden?: Hidden;
  /** How many cards a part of the graph starts with. */
  room?: number;
  /** The most columns that a part starts with. */
  columns?: number;
  /** Whether a story that is longer than that has all its steps. */
  between?: boolean;
  /** How many more the user has asked for. */
  more?: number;
  /** Whether a story has the runs that changed nothing. */
  unchanged?: boolean;
  /** Each time that the user has asked for more beside a card, oldest first. */
  grown?: readonly { key: string; side: Side }[];
  /** Cards whose properties are shown. */
  expanded?: ReadonlySet<string>;
  /** Families whose instances are shown one by one. */
  unfolded?: ReadonlySet<string>;
  /** Groups that the user has collapsed or opened. */
  collapsed?: ReadonlyMap<string, boolean>;
}

/** All the instances of a component or just one, a module or a library. */
export interface Group {
  key: string;
  /** The key that its instances share. */
  family: string;
  name: string;
  /** Where its tag is, if another group has the same name. */
  parent?: string;
  type: 'component' | 'module' | 'library';
  instances: Set<TraceNode>;
  unfolded: boolean;
  collapsed: boolean;
}

/** One thing that is drawn: a node, the instances of one declaration, or a collapsed group. */
export interface Card {
  /** The same from one projection to the next. */
  key: string;
  kind: Kind;
  name: string;
  group: Group;
  /** What it stands for, properties aside. Never empty. */
  members: TraceNode[];
  /** How many proxy properties have it as their root. */
  properties: number;
  expanded: boolean;
  /** For a property, the card of its root. */
  root?: Card;
  /** For one that stands for a mount, for folded code or for several steps: the words under its name. */
  note?: string;
  /** The names of the steps in the middle of a long story, if it stands for those. */
  between?: string[];
}

export interface Link {
  key: string;
  from: Card;
  to: Card;
}

export interface Projection {
  at: Moment;
  cards: Card[];
  links: Link[];
  cardOf: Map<TraceNode, Card>;
  /** The app is too large to be shown whole unasked. */
  crowded: boolean;
  /** How many cards were left out for lack of room. */
  omitted: number;
  /** Set if this is not the whole graph. */
  part?: Part;
}

/** The path of an interaction, or the neighbours of a node or of a picked element. */
export interface Part {
  subject:
    | { type: 'story'; interaction: Interaction | undefined; lit: LitPath; unchanged: number }
    | { type: 'node'; node: TraceNode }
    | { type: 'element' };
  /** Where to start reading. */
  start: Card | undefined;
  /** How many more cards there are on each side of a card, by its key. */
  beside: Map<string, Record<Side, number>>;
}

/** The way that an interaction took through the cards. */
export interface LitPath {
  /** `stopped`: it was written or ran, but kept its value, so the change went no further. */
  cards: Map<Card, { outcome: 'changed' | 'stopped'; node: TraceNode }>;
  /** The keys of the links that carried a change. */
  links: Set<string>;
  /** From a reaction to state that it wrote. */
  writes: Map<string, Link>;
}

export function linkKey(from: Card, to: Card): string {
  return `${from.key}\n${to.key}`;
}

export function isSink({ kind }: { kind: Kind }): boolean {
  return kind === 'effect' || kind === 'template';
}
