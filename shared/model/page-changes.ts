import type { ElementName } from '../format/element-names.ts';
import type { ChangeKind } from '../format/page-marks.ts';
import type { Value } from '../format/value.ts';
import type { Moment, Run, Site, TraceNode, Update } from './types.ts';

/** An element, as it was when it changed. An export for sharing has no classes or labels, and without values no id. */
export interface PageElement extends ElementName {
  /** The same in each change of one element. */
  key: number;
  /** As in its `class` attribute. */
  classes: string;
}

/** One change that Svelte made to the page. */
export interface PageChange {
  at: Moment;
  time: number;
  /** The run that made it, or that decided on it if it came later, as after an outro. */
  run: Run | undefined;
  /** The update that was under way, if one was. */
  update: Update | undefined;
  /** The reaction behind it, which is known even where the run is not. */
  node: TraceNode | undefined;
  what: ChangeKind;
  /** For text, the element that holds it. */
  element: PageElement;
  /** The key of the element that it was added to, moved in or removed from. */
  parent: number | undefined;
  /** The attribute or property. */
  name: string | undefined;
  from: Value | undefined;
  to: Value | undefined;
  /** The expression, block or effect that made it. */
  site: Site | undefined;
  /** What that read, and had changed. */
  signals: TraceNode[];
}

export class PageChanges {
  /** Oldest first. */
  readonly list: PageChange[] = [];
  readonly byRun = new Map<Run, PageChange[]>();
  /** The runs that are known to have left the page as it was. */
  readonly unchanged = new Set<Run>();

  clear(): void {
    this.list.length = 0;
    this.byRun.clear();
    this.unchanged.clear();
  }
}
