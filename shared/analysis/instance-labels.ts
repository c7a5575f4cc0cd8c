import { isComposite, type Value } from '../format/value.ts';
import { lastUntil } from '../model/history.ts';
import { madeAt, rowOf, type MadeAt } from '../model/instances.ts';
import { usersTagOf } from '../model/libraries.ts';
import { pathOf } from '../model/names.ts';
import type { Moment, Site, TraceNode } from '../model/types.ts';
import { addTo } from './groups.ts';
import { valueText } from './value-text.ts';

const MAX_KEY = 24;
/** A tree that renders itself has no end of rows round one node. */
const MAX_ROWS = 4;
const MAX_TAGS = 30;

/** The nodes of one site that have the same name and keys. It grows with the trace. */
interface Alike {
  count: number;
  groups: Map<string, TraceNode[]>;
}

const alikeAt = new WeakMap<MadeAt, Alike>();

/**
 * What tells a node from others of the same line. That is the key of its row, like `7` or `"milk"`,
 * after those of the rows round that. Where keys do not tell, it is the position of its tag, like
 * `App.svelte:12`, or its number in order, like `no. 2`. Undefined if it is the only one.
 */
export function instanceText(node: TraceNode, at: Moment = Infinity): string | undefined {
  const own = outermost(pathOf(node, at).root);
  const made = own.site && madeAt(own.site);
  if (!made || own.kind === 'object' || isShared(own, made)) return undefined;
  const keys = keysOf(own);
  const alike = groupOf(own, made);
  const isThereToo = (other: TraceNode): boolean => other !== own && overlap(own, other, made);
  if (!alike.some(isThereToo)) return keys || undefined;
  const place = tagsOf(own).find(
    (tag) => !alike.some((other) => isThereToo(other) && tagsOf(other).some(isOnLineOf(tag))),
  );
  const which = place
    ? `${place.location.file.split('/').at(-1)}:${place.location.line}`
    : `no. ${alike.indexOf(own) + 1}`;
  return keys ? `${keys}, ${which}` : which;
}

/** Like `#41 (row 7)`: what looks up one instance, and what a person knows it by. */
export function whichText(node: TraceNode, at: Moment = Infinity): string {
  const instance = instanceText(node, at);
  const isRow = keysOf(pathOf(node, at).root) !== '';
  return `#${node.id}${instance ? ` (${isRow ? 'row ' : ''}${instance})` : ''}`;
}

/** Svelte makes a binding or an attachment of several effects, one inside another. */
function outermost(node: TraceNode): TraceNode {
  let outer = node;
  while (outer.site && outer.parent?.site === outer.site && !outer.row) {
    if (outer.parent.component !== outer.component) break;
    outer = outer.parent;
  }
  return outer;
}

/** The one object of a class is not the row's that happened to ask for it first. */
function isShared({ site, kind }: TraceNode, { nodes }: MadeAt): boolean {
  const isSignal = kind === 'state' || kind === 'derived';
  return isSignal && nodes.length === 1 && /\.[cm]?[jt]s$/.test(site?.location.file ?? '');
}

function keysOf(node: TraceNode): string {
  const keys: string[] = [];
  for (let row = rowOf(node); row && keys.length < MAX_ROWS; row = rowOf(row.block)) {
    if (isKnown(row.key)) keys.unshift(valueText(row.key, MAX_KEY));
  }
  return keys.join(' › ');
}

/** An export without values has nothing of a key. */
function isKnown(key: Value): boolean {
  if (isComposite(key)) return key.items.length > 0;
  return typeof key !== 'object' || key?.type !== 'redacted';
}

function groupOf(node: TraceNode, made: MadeAt): TraceNode[] {
  let alike = alikeAt.get(made);
  if (!alike) alikeAt.set(made, (alike = { count: 0, groups: new Map() }));
  for (const added of made.nodes.slice(alike.count)) {
    if (outermost(added) === added) addTo(alike.groups, identityOf(added), added);
  }
  alike.count = made.nodes.length;
  return alike.groups.get(identityOf(node)) ?? [node];
}

function identityOf(node: TraceNode): string {
  return `${node.role}\n${node.name}\n${keysOf(node)}`;
}

/** Svelte makes new content before it destroys the old, and the two are not there side by side. */
function overlap(a: TraceNode, b: TraceNode, { updates }: MadeAt): boolean {
  const [first, second] = a.createdAt <= b.createdAt ? [a, b] : [b, a];
  const settledAt = Math.max(second.createdAt, lastUntil(updates, second.createdAt)?.endAt ?? 0);
  return endOf(first) > settledAt;
}

/** Nothing destroys state. It ends with its component. */
function endOf({ destroyedAt, collectedAt, component, kind }: TraceNode): Moment {
  const withComponent = kind === 'state' ? component?.destroyedAt : undefined;
  return Math.min(destroyedAt, collectedAt, withComponent ?? Infinity);
}

/** The tags round a node, the user's own first, and then the call that made it. */
function tagsOf(node: TraceNode): Site[] {
  const tags = [usersTagOf(node)];
  let instance = node.kind === 'component' ? node : node.component;
  for (; instance && tags.length < MAX_TAGS; instance = instance.component) {
    tags.push(instance.origin);
  }
  return [...tags, node.origin].flatMap((tag) =>
    tag && !tag.module.library && !tag.module.kit ? tag : [],
  );
}

function isOnLineOf({ location }: Site): (site: Site) => boolean {
  return (site) => site.location.line === location.line && site.location.file === location.file;
}
