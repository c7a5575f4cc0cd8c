/** The values of a `role` attribute that say more than the element's tag. */
export const ELEMENT_ROLES = [
  'alert',
  'button',
  'cell',
  'checkbox',
  'combobox',
  'dialog',
  'link',
  'listbox',
  'menu',
  'menuitem',
  'option',
  'radio',
  'row',
  'slider',
  'switch',
  'tab',
  'tooltip',
] as const;

/** What is known of an element to name it by. */
export interface ElementName {
  /** Empty if an export has left it out. */
  tag: string;
  id: string;
  /** Its label, or its own text. */
  label?: string;
  role?: string;
  /** For an element with no label: the name of the nearest one round it that has one. */
  within?: string;
}

const TAG_WORDS = new Map([
  ['a', 'link'],
  ['img', 'image'],
  ['li', 'item'],
  ['td', 'cell'],
  ['th', 'cell'],
  ['tr', 'row'],
]);

/** Like `button "Save"`, `#total`, `<tr>` or `<td> in row "Ada Lovelace…"`. */
export function elementName({ tag, id, label, role, within }: ElementName): string {
  if (label) return `${role || TAG_WORDS.get(tag) || tag || 'element'} ${JSON.stringify(label)}`;
  const own = id ? `#${id}` : `<${tag || 'element'}>`;
  return within ? `${own} in ${within}` : own;
}
