import { isComposite, type Value } from '../format/value.ts';
import { recordedValueAt } from '../model/history.ts';
import type { Run, Write } from '../model/types.ts';

/** Whether a change gave a signal a new object with the same contents. */
export function isRenewal(change: Write | Run): boolean {
  const { from, to } = change;
  if (typeof to !== 'object' || to === null || from === undefined) return false;
  if (change.type === 'write' && change.sameObject) return false;
  // An empty object is the usual token for "start again", and an empty list is assigned to clear one.
  if (isComposite(to) && to.size === 0 && (to.type === 'object' || change.type === 'write')) {
    return false;
  }
  if (isComposite(from) && isComposite(to) && to.ref && from.ref === to.ref) return false;
  // A plain object may have been changed in place, and then copied to tell Svelte of that.
  const isPlain = change.type === 'write' && !(isComposite(from) && from.ref);
  if (isPlain && !isEqual(recordedValueAt(change.node, change.at - 1), to)) return false;
  return isEqual(from, to);
}

/** The earliest of the renewals that led to one. */
export function firstRenewal(change: Write | Run, test = isRenewal): Write | Run {
  const [earlier] = change.type === 'run' && change.triggers.every(test) ? change.triggers : [];
  return earlier && earlier.node.role !== 'item' ? firstRenewal(earlier, test) : change;
}

/** Whether two previews are alike, and whole: nothing that they leave out could differ. */
export function isEqual(a: Value | undefined, b: Value | undefined): boolean {
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return a === b;
  if (!isComposite(a) || !isComposite(b)) {
    const isWhole = ['undefined', 'number', 'bigint', 'date', 'regexp'].includes(a.type);
    return isWhole && !isComposite(a) && !isComposite(b) && a.type === b.type && a.text === b.text;
  }
  if (a.ref && a.ref === b.ref) return true;
  // An instance of a class may have private fields.
  if (a.type !== b.type || a.size !== b.size || (a.type === 'object' && (a.name ?? b.name))) {
    return false;
  }
  return (
    a.items.length === a.size &&
    a.items.every((item, i) => isEqual(item, b.items[i]) && isEqual(a.keys?.[i], b.keys?.[i]))
  );
}
