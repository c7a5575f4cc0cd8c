import {
  appText,
  count,
  either,
  eventTarget,
  listOf,
  oneOf,
  record,
  type Field,
} from './fields.ts';
import { ELEMENT_ROLES } from './element-names.ts';
import type { Value } from './value.ts';

export const CHANGE_KINDS = ['text', 'attribute', 'property', 'added', 'removed', 'moved'] as const;
export type ChangeKind = (typeof CHANGE_KINDS)[number];

/** The platform's names. Any other, such as a `data-` attribute, may be made of the app's data. */
const PLATFORM_NAMES = `alt aria-activedescendant aria-busy aria-checked aria-controls aria-current
  aria-describedby aria-disabled aria-expanded aria-hidden aria-invalid aria-label aria-labelledby
  aria-pressed aria-selected aria-sort aria-valuenow checked class colspan currentTime cx cy d
  disabled draggable files fill for height hidden href id indeterminate inert lang max min multiple
  muted name open paused placeholder playbackRate points r readonly readOnly rel required role
  rowspan selected src srcset step stroke style tabindex target title transform type value viewBox
  volume width x y`.split(/\s+/);

/** It may hold both the app's data and the text of its markup, so no export for sharing has it. */
export const unshared = <T>(): Field<T> => ({ share: () => undefined });

/** The marks for what changed on the page. The node of each is the reaction that is behind it. */
export const PAGE_MARKS = {
  /** Its site is the block or effect. Its value is the pair of what was there and what is. */
  'page-change': record(
    {
      what: oneOf(CHANGE_KINDS),
      /** Which of the reaction's runs it was, from 1. 0 if no run decided on it. */
      run: count,
      /** Tells the element from all others. */
      key: count,
      /** Like `<li>`. */
      tag: eventTarget,
    },
    {
      id: appText,
      classes: unshared<string>(),
      /** See `element-names.ts`. */
      label: unshared<string>(),
      role: oneOf(ELEMENT_ROLES),
      within: unshared<string>(),
      /** The pair, in place of the mark's value, where the source may have a part in it. */
      texts: unshared<Value[]>(),
      /** The key of the element that it was added to, moved in or removed from. */
      parent: count,
      /** The keys of the elements that followed it, with a change that differs in nothing else. */
      alike: listOf(count),
      name: either(oneOf(PLATFORM_NAMES), appText),
      /**
       * The expressions that may have made it. Each is its site, the compiler's derived that it is
       * a part of or 0, and then the signals that it read.
       */
      by: listOf(listOf(count)),
    },
  ),
  /** This run of the reaction, from 1, left the page as it was. */
  'page-unchanged': count,
  /**
   * Its node has just been made in a row of this each block, and its value is the row's key. A node
   * with no such mark is in the row of its parent, or failing that of its component.
   */
  row: count,
  /** What a person would call the target of the DOM event that it follows. */
  'event-target': unshared<string>(),
};
