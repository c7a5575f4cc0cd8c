import type { SourceModule } from '../format/lines.ts';
import { siteOf } from './names.ts';
import type { Moment, Site, TraceNode } from './types.ts';

/** The files of the components that the user has hidden in the panel. */
export type Hidden = ReadonlySet<string>;

/** Whether a node is declared in a package, of whose code there is no source and no facts. */
export function isInPackage(node: TraceNode, at: Moment = Infinity): boolean {
  return isDeclaredIn(node, at, (module) => module.library);
}

/**
 * Whether code is a package's, or the `libraries` option marks it. `components.json` does not count
 * here, as it would change the snapshots and reports of a project that has asked for nothing.
 */
export function isLibraryCode(module: SourceModule): boolean {
  return module.library || module.marked === 'option';
}

/** Whether a node is declared in such code. */
export function isLibrary(node: TraceNode, at: Moment = Infinity): boolean {
  return isDeclaredIn(node, at, isLibraryCode);
}

/** Whether code is folded away: a package, a folder that is marked as a library, or a hidden component. */
export function isFoldedCode(module: SourceModule, hidden?: Hidden): boolean {
  return module.library || module.marked !== undefined || hidden?.has(module.file) === true;
}

/** Whether a node is declared in such code. */
export function isFolded(node: TraceNode, at: Moment = Infinity, hidden?: Hidden): boolean {
  return isDeclaredIn(node, at, (module) => isFoldedCode(module, hidden));
}

function isDeclaredIn(
  node: TraceNode,
  at: Moment,
  test: (module: SourceModule) => boolean,
): boolean {
  if (node.kit) return node.kit === 'hidden';
  const site = siteOf(node, at) ?? node.component?.site;
  return site !== undefined && test(site.module);
}

/** The user's nearest tag around a node: for a part of a library's button, their `<Button>`. */
export function usersTagOf(node: TraceNode | undefined, hidden?: Hidden): Site | undefined {
  return usersInstanceOf(node, hidden)?.origin;
}

/** The instance that this tag made. */
export function usersInstanceOf(
  node: TraceNode | undefined,
  hidden?: Hidden,
): TraceNode | undefined {
  let instance = node?.kind === 'component' ? node : node?.component;
  for (; instance; instance = instance.component ?? instance.host) {
    if (instance.origin && !isFoldedCode(instance.origin.module, hidden)) return instance;
    // No tag of theirs made a page, and one that is round its layout says nothing of it.
    if (instance.site && !isFoldedCode(instance.site.module, hidden)) break;
  }
  return undefined;
}
