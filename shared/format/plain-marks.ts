import { count, flag, listOf, record } from './fields.ts';

/** The roles of the sites of a plain variable or field. All but the first are names in `cursor.told`. */
export const PLAIN = {
  declared: 'plain',
  field: 'plain-field',
  read: 'plain-read',
  assigned: 'plain-write',
} as const;

/** The role of the site of a form's field that gets a value and has no way to give one back. */
export const FIELD = 'field';

export const PLAIN_MARKS = {
  /**
   * A plain variable or field was given another value at this site, and the node, which had read it at
   * `read`, did not run again in that task. The value is the pair of the old and the new.
   */
  'plain-assigned': record({ declared: count, read: count }),
  /**
   * The user edited the field at this site. The events after `since` came of that. `reads` are the
   * signals that its value was worked out from.
   */
  'field-edited': record({ since: count, reads: listOf(count) }),
  /**
   * With a node: it has just set the value of a field that has a name and a form. With none: whether
   * the `input` and `change` events from here on are those of such a field.
   */
  'form-field': flag,
};
