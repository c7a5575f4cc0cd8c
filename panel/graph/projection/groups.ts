import { LOAD_INPUT } from '../../../shared/format/kit-marks.ts';
import { placeOf } from '../../../shared/model/code.ts';
import { isFolded } from '../../../shared/model/libraries.ts';
import type { TraceNode } from '../../../shared/model/types.ts';
import { isSink, type Group, type Lens } from './types.ts';

/** Finds the group of each node that is not a property. */
export class Groups {
  readonly #groups = new Map<string, Group>();
  readonly #lens: Lens;

  constructor(lens: Lens) {
    this.#lens = lens;
  }

  of(node: TraceNode): Group {
    const { component } = node;
    const file = (node.site ?? component?.site)?.location.file ?? '';
    if (!this.#lens.libraries && isFolded(node, Infinity, this.#lens.hidden)) {
      const name = libraryOf(node);
      return this.#group('library', `library ${name}`, name);
    }
    if (!node.site && (node.kit || node.role === LOAD_INPUT))
      return this.#group('module', 'module SvelteKit', 'SvelteKit');
    // Shared state reads best beside the rest of its module, whichever component made it.
    const isShared = file !== '' && !file.endsWith('.svelte') && !isSink(node);
    if (!component || isShared) {
      return this.#group('module', `module ${file}`, file.replace(/.*\//, '') || 'Other code');
    }
    const family = `component ${declarationOf(component)}`;
    const group = this.#group('component', family, component.name, component.id);
    group.instances.add(component);
    return group;
  }

  #group(type: Group['type'], family: string, name: string, instance = 0): Group {
    const unfolded = this.#lens.unfolded?.has(family) ?? false;
    const key = unfolded ? `${family} #${instance}` : family;
    let group = this.#groups.get(key);
    if (!group) {
      group = { key, family, name, type, instances: new Set(), unfolded, collapsed: false };
      this.#groups.set(key, group);
    }
    return group;
  }
}

/** What the instances of one declaration have in common, before and after a save. */
export function declarationOf({ site, role, name }: TraceNode): string {
  return `${site ? placeOf(site) : 0} ${role} ${name}`;
}

/** The package, the marked folder or the hidden component that a node is folded into. */
export function libraryOf(node: TraceNode): string {
  const module = (node.site ?? node.component?.site)?.module;
  if (!module || node.kit || module.kit) return 'SvelteKit';
  const [, name] = /.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(module.file) ?? [];
  if (module.library) return name ?? 'library';
  if (module.marked) return module.marked === 'shadcn' ? 'shadcn' : 'library';
  return module.file.replace(/.*\//, '').replace(/\.svelte$/, '');
}
