import type { SourceModule } from '../format/lines.ts';
import { siteOf } from './names.ts';
import type { Moment, Site, TraceNode } from './types.ts';

/** The files of the components that the user has hidden in the panel. */
export type Hidden = ReadonlySet<string>;

/** Whether a node is declared in a package. */
export function isLibrary(node: TraceNode, at: Moment = Infinity): boolean {
  if (node.kit) return node.kit === 'hidden';
  return (siteOf(node, at) ?? node.component?.site)?.module.library ?? false;
}

/** Whether code is folded away: a package, a folder that is marked as a library, or a hidden component. */
export function isFoldedCode(module: SourceModule, hidden?: Hidden): boolean {
  return module.library || module.marked !== undefined || hidden?.has(module.file) === true;
}

/** Whether a node is declared in such code. */
export function isFolded(node: TraceNode, at: Moment = Infinity, hidden?: Hidden): boolean {
  if (node.kit) return node.kit === 'hidden';
  const site = siteOf(node, at) ?? node.component?.site;
  return site !== undefined && isFoldedCode(site.module, hidden);
}

/** The user's nearest tag around a node: for a part of a library's button, their `<Button>`. */
export function usersTagOf(node: TraceNode | undefined, hidden?: Hidden): Site | undefined {
  let instance = node?.kind === 'component' ? node : node?.component;
  for (; instance; instance = instance.component ?? instance.host) {
    if (instance.origin && !isFoldedCode(instance.origin.module, hidden)) return instance.origin;
    // No tag of theirs made a page, and one that is round its layout says nothing of it.
    if (instance.site && !isFoldedCode(instance.site.module, hidden)) break;
  }
  return undefined;
}
