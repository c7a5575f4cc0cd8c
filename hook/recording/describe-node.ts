import { withoutMachinePaths } from '../../shared/format/machine-paths.ts';
import { DERIVED_ROLES, EFFECT_ROLES, INTERNAL } from '../../shared/format/roles.ts';
import type { GraphNode } from '../svelte/graph-node.ts';
import { clip } from '../values/strings.ts';
import type { Sites } from './sites.ts';

const MAX_LABEL = 300;

/**
 * Settles a node's kind, role, name and component. This waits until its chunk is closed, because
 * Svelte labels a signal, and stores a proxy's under its key, only after creating it.
 */
export function describeNode(node: GraphNode, label: string, sites: Sites): void {
  if (node.role === '') {
    if (node.kind === 'state') describeState(node, fitLabel(label, node, sites), sites);
    else if (node.kind === 'derived') describeDerived(node, label, sites);
    else describeEffect(node, sites);
  }
  if (node.name === '' && node.role !== 'property' && node.kind !== 'object') {
    const name = node.role === INTERNAL ? fitLabel(label, node, sites) : sites.name(node.site);
    node.name = name || node.kind;
  }
  if (node.kind !== 'component') node.component = declaringComponent(node, sites);
}

/** Svelte labels some deriveds with their compiled code. Other labels hold the app's keys. */
function fitLabel(label: string, { kind }: GraphNode, sites: Sites): string {
  if (kind === 'derived') return label && withoutMachinePaths(label, sites.files);
  return label.length > MAX_LABEL ? `${clip(label, MAX_LABEL)}…` : label;
}

function describeState(node: GraphNode, label: string, sites: Sites): void {
  const role = sites.role(node.site);
  if (role === 'await') {
    node.role = 'awaited';
    const value = sites.partOf(node.site, 'awaited');
    node.site = label.endsWith('error') ? sites.partOf(value, 'awaited') : value;
  } else if (role === 'call' || ((role === 'read' || role === 'write') && label !== '')) {
    // Made by a class of Svelte's. Its label is like `SvelteMap get(1)` or `SvelteURL.hash`.
    const member = label.replace(/^\w+[ .]?/, '');
    const counts = member === '' || /^(version|time$|get\(|has\()/.test(member);
    node.role = counts && !member.startsWith('has(') ? 'counter' : 'collection';
    const whole = member === '' || member === 'version';
    // An entry is made where it is first read, which may be a chain like `cart.get(id)?.count`.
    const written = sites.name(node.site);
    const owner = role === 'read' ? written.replace(/^(.*[^?])\??\.(get|has)\(.*/s, '$1') : written;
    node.name = whole ? owner : `${owner.replace(`.${member}`, '')}.${member}`;
  } else {
    node.role = role === 'prop' ? role : INTERNAL;
  }
}

function describeDerived(node: GraphNode, label: string, sites: Sites): void {
  const role = sites.role(node.site);
  if (DERIVED_ROLES.has(role)) {
    node.role = role;
  } else if (role === 'each') {
    node.role = INTERNAL;
    node.name = sites.name(sites.partOf(node.site, 'expression'));
  } else if (role === 'call' && label !== '') {
    node.role = 'derived';
    node.name = `${sites.name(node.site)} (${fitLabel(label, node, sites)})`;
  } else {
    node.role = INTERNAL;
  }
}

function describeEffect(node: GraphNode, sites: Sites): void {
  const role = sites.role(node.site);
  const kind = EFFECT_ROLES[role];
  node.kind = kind ?? 'effect';
  node.role = kind ? role : INTERNAL;
}

/** A snippet runs inside the component that renders it, but belongs to the one that wrote it. */
function declaringComponent(node: GraphNode, sites: Sites): GraphNode | null {
  const module = sites.module(node.site);
  if (node.role === INTERNAL || !module?.file.endsWith('.svelte')) return node.component;
  for (let component = node.component; component; component = component.parent) {
    if (sites.module(component.site) === module) return component;
  }
  return node.component;
}
