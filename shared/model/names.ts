import { INTERNAL } from '../format/roles.ts';
import { isComposite } from '../format/value.ts';
import { collectionIn } from './collections.ts';
import { recordedValueAt } from './history.ts';
import type { Dependency, Location, Moment, Site, TraceNode } from './types.ts';

/** A named node, and the keys that lead from it to a property. */
export interface Path {
  root: TraceNode;
  keys: string[];
}

/** Roles that only pass on a proxy, which is better named after the state that holds it. */
const PASSES_ON = new Set(['item', 'awaited', 'store', 'internal']);
const MAX_KEYS = 64;

/** The user's name for a node. A property's follows its object when that is moved. */
export function nameOf(node: TraceNode, at: Moment = Infinity): string {
  const { root, keys } = pathOf(node, at);
  const start = root.kind === 'object' ? root.site?.name || '(object)' : ownName(root);
  const name = start + keys.map(accessor).join('');
  return node.role === 'keys' ? `${name} (keys)` : name;
}

/** A dependency's name. SvelteKit has one signal for all of `data`, so the read says which part is meant. */
export function dependencyName({ node, site }: Dependency, at: Moment = Infinity): string {
  const name = nameOf(node, at);
  const [part] =
    (node.kit &&
      site?.name.startsWith(`${name}.`) &&
      /^\.[\w$]+/.exec(site.name.slice(name.length))) ||
    [];
  return name !== 'page.url' && part ? name + part : name;
}

function ownName(node: TraceNode): string {
  return unpacked(node)?.name ?? node.name;
}

/** What a nameless derived of the compiler's takes apart, such as the item of `as [key, value]`. */
export function unpacked({ role, name, dependencies }: TraceNode): TraceNode | undefined {
  if (role !== INTERNAL || name !== 'derived') return undefined;
  const [first] = dependencies[0]?.list ?? [];
  return first && /^[[{]/.test(first.node.name) && !isProperty(first.node) ? first.node : undefined;
}

/** Where a node was declared. For a property, that is where its root was. */
export function siteOf(node: TraceNode, at: Moment = Infinity): Site | undefined {
  return isProperty(node) ? pathOf(node, at).root.site : node.site;
}

export function locationOf(node: TraceNode, at: Moment = Infinity): Location | null {
  return siteOf(node, at)?.location ?? null;
}

export function componentOf(node: TraceNode, at: Moment = Infinity): TraceNode | undefined {
  return isProperty(node) ? pathOf(node, at).root.component : node.component;
}

export function isProperty(node: TraceNode): boolean {
  return node.role === 'keys' || hasKey(node);
}

function hasKey({ role, inherited }: TraceNode): boolean {
  return role === 'property' || inherited === true;
}

export function pathOf(node: TraceNode, at: Moment = Infinity): Path {
  if (!isProperty(node) && node.kind !== 'object') return { root: node, keys: [] };
  // An object that has been taken out of its tree keeps the name that it had there.
  return (
    search(node, at, true, new Set(), 0) ??
    search(node, at, false, new Set(), 0) ?? {
      root: (isProperty(node) && node.parent) || node,
      keys: hasKey(node) ? [node.name] : [],
    }
  );
}

function search(
  node: TraceNode,
  at: Moment,
  mustHold: boolean,
  visited: Set<TraceNode>,
  depth: number,
): Path | undefined {
  if (visited.has(node) || depth > MAX_KEYS * 2) return undefined;
  visited.add(node);
  if (isProperty(node)) {
    const path = node.parent && search(node.parent, at, mustHold, visited, depth + 1);
    if (hasKey(node)) path?.keys.push(node.name);
    return path;
  }
  if (node.kind !== 'object') return { root: node, keys: [] };
  const holders = [...(node.holders ?? [])].filter((holder) =>
    mustHold ? holds(holder, node, at) : holder.createdAt <= at,
  );
  const isOwner = (holder: TraceNode): boolean =>
    holder.kind === 'state' && !PASSES_ON.has(holder.role);
  // An owner that has let go still gives a better name than a row that is about to go.
  const owners = holders.filter(isOwner);
  for (const holder of mustHold ? owners : [...owners, ...holders]) {
    const path = search(holder, at, mustHold, visited, depth + 1);
    if (path) return path;
  }
  return undefined;
}

/** Whether a signal has a proxy or a collection as its value at a moment. */
export function holds(holder: TraceNode, proxy: TraceNode, at: Moment): boolean {
  const value = recordedValueAt(holder, at);
  return (isComposite(value) && value.ref === proxy.id) || collectionIn(value) === proxy.id;
}

function accessor(key: string): string {
  if (/^\d+$|^Symbol\(.*\)$/.test(key)) return `[${key}]`;
  return /^[\p{L}_$][\p{L}\p{N}_$]*$/u.test(key) ? `.${key}` : `[${JSON.stringify(key)}]`;
}

export function locationText(location: Location | null | undefined): string {
  return location ? `${location.file}:${location.line}:${location.column}` : 'an unknown place';
}
