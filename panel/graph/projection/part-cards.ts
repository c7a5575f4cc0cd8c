import { labelOf } from '../../../shared/analysis/labels.ts';
import { spansAt } from '../../../shared/model/contexts.ts';
import { isFolded, isFoldedCode } from '../../../shared/model/libraries.ts';
import { pathOf } from '../../../shared/model/names.ts';
import type { Trace } from '../../../shared/model/trace.ts';
import type { Moment, Site, TraceNode } from '../../../shared/model/types.ts';
import { loneCard } from './collapse.ts';
import { declarationOf, Groups, libraryOf } from './groups.ts';
import type { Card, Lens, Side } from './types.ts';
import { isSveltes } from './visible.ts';

export const MOUNTED = 'mounted';

/** A tag in the user's markup, and the folded component that it made. */
interface Tag {
  site: Site;
  instance: TraceNode;
}

/** Finds the card that a node would have in a part of the graph. The cards have no members yet. */
export class PartCards {
  readonly #trace: Trace;
  readonly #lens: Lens;
  readonly #at: Moment;
  readonly #groups: Groups;
  readonly #cards = new Map<string, Card>();
  readonly #tags = new Map<TraceNode, Tag | undefined>();

  constructor(trace: Trace, lens: Lens, at: Moment) {
    this.#trace = trace;
    this.#lens = lens;
    this.#at = at;
    // Folded code gets a card of its own only when it is asked for.
    this.#groups = new Groups({ ...lens, libraries: true });
  }

  rootOf(node: TraceNode): TraceNode {
    return pathOf(node, this.#at).root;
  }

  isFolded(node: TraceNode): boolean {
    return !this.#lens.libraries && isFolded(node, this.#at, this.#lens.hidden);
  }

  /** Whether links go straight through it. */
  isPassed(node: TraceNode): boolean {
    return (!this.#lens.internals && isSveltes(node)) || this.isFolded(node);
  }

  /** The instances of one line share a card, and so do the properties of one state. */
  of(node: TraceNode): Card {
    const root = this.rootOf(node);
    const group = this.#groups.of(root);
    const key = `${group.family}/${declarationOf(root)}${group.unfolded ? ` #${root.id}` : ''}`;
    return this.#card(key, () => {
      const [kind, name] = [root.kind, labelOf(root, this.#at)];
      return { key, kind, name, group, members: [], properties: 0, expanded: false };
    });
  }

  /** Where a path starts or ends in folded code: the user's tag round it, or else its package. */
  ofFolded(node: TraceNode, side: Side): Card {
    const root = this.rootOf(node);
    const tag = this.tagOf(root);
    if (!tag) return this.#component(`${side} ${libraryOf(root)}`, libraryOf(root), 'library');
    const isHidden = this.#lens.hidden?.has(tag.instance.site?.module.file ?? '');
    const note = isHidden ? 'hidden' : libraryOf(tag.instance);
    return this.#component(`${side} ${tagKey(tag)}`, tag.site.name, note);
  }

  ofMounted(component: TraceNode): Card {
    const tag = this.tagOf(component);
    return tag
      ? this.#component(`mounted ${tagKey(tag)}`, tag.site.name, MOUNTED)
      : this.#component(`mounted ${declarationOf(component)}`, labelOf(component), MOUNTED);
  }

  /** The user's nearest tag round a node, if there is only folded code in between. */
  tagOf(node: TraceNode): Tag | undefined {
    const instance = node.kind === 'component' ? node : node.component;
    if (!instance || !this.isFolded(instance) || instance.site?.module.kit) return undefined;
    if (this.#tags.has(instance)) return this.#tags.get(instance);
    const site = instance.origin ?? dynamicTagOf(this.#trace, instance);
    const isUsers = site && !isFoldedCode(site.module, this.#lens.hidden);
    const tag = isUsers ? { site, instance } : instance.component && this.tagOf(instance.component);
    this.#tags.set(instance, tag);
    return tag;
  }

  #component(key: string, name: string, note: string): Card {
    return this.#card(key, () => loneCard(key, name, note));
  }

  #card(key: string, make: () => Card): Card {
    const card = this.#cards.get(key) ?? make();
    this.#cards.set(key, card);
    return card;
  }
}

/** A tag like `<Table.Row>` is a block, and the trace may have only the run of it that made the component. */
function dynamicTagOf(trace: Trace, { createdAt }: TraceNode): Site | undefined {
  const block = spansAt(trace, createdAt).findLast(({ node }) => !isSveltes(node))?.node;
  return block?.role === 'dynamic' ? block.site : undefined;
}

/** The tags of one name in one file share a card. */
function tagKey({ site }: Tag): string {
  return `${site.module.file} ${site.name}`;
}
