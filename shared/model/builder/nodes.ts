import { CONTENTS } from '../../format/collection-marks.ts';
import type { NodeRecord } from '../../format/lines.ts';
import { appended, NONE } from '../../format/lists.ts';
import { INTERNAL } from '../../format/roles.ts';
import { isComposite, isUnset, type Value } from '../../format/value.ts';
import { collectionIn, collections } from '../collections.ts';
import { addInstance } from '../instances.ts';
import type { TraceData } from '../trace-data.ts';
import type { Dependency, HeldValue, Moment, TraceNode } from '../types.ts';
import { nameForUsers } from './kit-names.ts';
import { unbox } from './unbox.ts';

export function addNode(trace: TraceData, record: NodeRecord, at: Moment): TraceNode {
  // Only nodes that are already there can be linked to, so parents never form a ring.
  const node: TraceNode = {
    id: record.id,
    kind: record.kind,
    role: record.role === 'inherited' ? INTERNAL : record.role,
    name: record.name,
    site: trace.sites.get(record.site),
    origin: trace.sites.get(record.origin),
    component: trace.nodes.get(record.component),
    parent: trace.nodes.get(record.parent),
    createdAt: at,
    destroyedAt: Infinity,
    collectedAt: Infinity,
    values: NONE,
    dependencies: NONE,
    writes: NONE,
    changes: NONE,
    runs: NONE,
    runCount: 0,
  };
  if (trace.nodes.size === 0) unbox(node, 'destroyedAt', 'collectedAt');
  nameForUsers(trace, node);
  trace.nodes.add(node);
  addInstance(node, trace.updates);
  trace.reshapedAt = at;
  if (record.role === 'inherited') node.inherited = true;
  if (node.role === 'property') addToProxy(node);
  else if (node.parent?.kind === 'state') addToCollection(node, node.parent);
  return node;
}

function addToProxy(node: TraceNode): void {
  if (node.parent) (node.parent.properties ??= new Map()).set(node.name, node);
}

function addToCollection(node: TraceNode, parent: TraceNode): void {
  if (node.kind === 'state') collections.get(parent)?.members.push(node);
  else if (node.role === CONTENTS) collections.set(parent, { contents: node, members: [] });
}

/** An object has been given a property of its own, under a key that it used to inherit. */
export function makeOwn(trace: TraceData, node: TraceNode, at: Moment): void {
  node.inherited = false;
  node.role = 'property';
  trace.reshapedAt = at;
  addToProxy(node);
}

export function setValue(trace: TraceData, node: TraceNode, held: HeldValue): void {
  const { value, at } = held;
  if (node.inherited && !isUnset(value)) makeOwn(trace, node, at);
  const ref = refOf(value);
  if (ref !== refOf(node.values.at(-1)?.value)) trace.reshapedAt = at;
  node.values = appended(node.values, held);
  const id = ref ?? (node.kind === 'object' ? undefined : collectionIn(value));
  const object = id ? trace.nodes.get(id) : undefined;
  if (object && object !== node) (object.holders ??= new Set()).add(node);
}

function refOf(value: Value | undefined): number | undefined {
  return isComposite(value) ? value.ref : undefined;
}

export function setDependencies(
  trace: TraceData,
  node: TraceNode,
  pairs: number[],
  at: Moment,
): void {
  let list: Dependency[] = NONE;
  const seen = pairs.length > 2 ? new Set<TraceNode>() : undefined;
  for (let i = 0; i < pairs.length; i += 2) {
    const dependency = trace.nodes.get(pairs[i] ?? 0);
    // Svelte can list a signal twice.
    if (!dependency || seen?.has(dependency)) continue;
    seen?.add(dependency);
    list = appended(list, { node: dependency, site: trace.sites.get(pairs[i + 1] ?? 0) });
  }
  node.dependencies = appended(node.dependencies, { list, at });
  trace.reshapedAt = at;
}

export function destroyNode(trace: TraceData, node: TraceNode, at: Moment): void {
  if (node.destroyedAt !== Infinity) return;
  node.destroyedAt = trace.reshapedAt = at;
  if (node.kind !== 'derived' && node.dependencies.length > 0) {
    node.dependencies = appended(node.dependencies, { list: NONE, at });
  }
}
