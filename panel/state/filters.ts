import { labelOf } from '../../shared/analysis/labels.ts';
import { INTERNAL } from '../../shared/format/roles.ts';
import { isFolded, type Hidden } from '../../shared/model/libraries.ts';
import { componentOf, nameOf, siteOf } from '../../shared/model/names.ts';
import type { Moment, TraceNode } from '../../shared/model/types.ts';
import type { View } from './view.ts';

/** The toolbar's settings, as tests of a node. Making one subscribes a component to them. */
export class Filters {
  readonly text: string;
  readonly scope: TraceNode | undefined;
  readonly internals: boolean;
  readonly libraries: boolean;
  readonly hidden: Hidden;

  constructor(view: View) {
    this.text = view.search.value.trim().toLowerCase();
    this.scope = view.scope.value;
    this.internals = view.showInternals.value;
    this.libraries = view.showLibraries.value;
    this.hidden = view.hidden.value;
  }

  /** Differs whenever the settings do. */
  get key(): string {
    return [this.scope?.id, this.internals, this.libraries, ...this.hidden, this.text].join();
  }

  /** Whether it is neither Svelte's own nor a library's, or those are asked for. */
  allows(node: TraceNode, at: Moment): boolean {
    return (
      (this.internals || node.role !== INTERNAL) &&
      (this.libraries || !isFolded(node, at, this.hidden))
    );
  }

  inScope(node: TraceNode, at: Moment): boolean {
    if (!this.scope) return true;
    let owner = node.kind === 'component' ? node : componentOf(node, at);
    while (owner && owner !== this.scope) owner = owner.component;
    return owner !== undefined;
  }

  /** Whether the search is found in its name or its file. */
  finds(node: TraceNode, at: Moment): boolean {
    return (
      this.text === '' ||
      this.has(labelOf(node, at)) ||
      this.has(nameOf(node, at)) ||
      this.has(siteOf(node, at)?.module.file)
    );
  }

  has(text: string | undefined): boolean {
    return text !== undefined && text.toLowerCase().includes(this.text);
  }
}
