import { nameOf } from '../model/names.ts';
import type { PageElement } from '../model/page-changes.ts';
import type { Moment, TraceNode } from '../model/types.ts';
import { collectionLabel } from './collection-names.ts';

// What things are called for a person to read. `nameOf` gives the names that look things up.

export function labelOf(node: TraceNode, at: Moment = Infinity): string {
  return collectionLabel(node, at) ?? nameOf(node, at);
}

/** What tells a node from others of the same line: the key of its row, like `7` or `"milk"`. */
export function instanceText(node: TraceNode, at: Moment = Infinity): string | undefined {
  void [node, at];
  return undefined;
}

/** Like `button "Save"`, `#total` or `<tr>`. */
export function elementText({ id, tag }: PageElement): string {
  return id ? `#${id}` : `<${tag || 'element'}>`;
}
