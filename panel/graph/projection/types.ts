import type { Kind } from '../../../shared/format/lines.ts';
import type { Moment, TraceNode } from '../../../shared/model/types.ts';

/** What the user has asked to see. */
export interface Lens {
  focus?: TraceNode;
  scope?: TraceNode;
  /** It is shown even if its kind is hidden, and its group is not collapsed unasked. */
  selected?: TraceNode;
  internals?: boolean;
  libraries?: boolean;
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
  /** There was so much that components are collapsed unless the user opens them. */
  crowded: boolean;
  /** How many cards were left out, past the most that are drawn. */
  omitted: number;
}

export function linkKey(from: Card, to: Card): string {
  return `${from.key}\n${to.key}`;
}

export function isSink({ kind }: { kind: Kind }): boolean {
  return kind === 'effect' || kind === 'template';
}
