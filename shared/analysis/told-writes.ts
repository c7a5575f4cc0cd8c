import { LOAD_INPUT } from '../format/kit-marks.ts';
import { INTERNAL } from '../format/roles.ts';
import { isComposite } from '../format/value.ts';
import { contextOf, stepOf } from '../model/contexts.ts';
import { isFolded, isFoldedCode, type Hidden } from '../model/libraries.ts';
import type { Write } from '../model/types.ts';
import { diffOfWrite } from './value-diff.ts';

// Which writes a person would call the app's own.

/** Whether it is of any state that a person knows, the user's or a library's. */
export function isListed({ node: { role }, equal }: Write): boolean {
  if (role === INTERNAL || role === LOAD_INPUT) return false;
  return !equal || (role !== 'item' && role !== 'index');
}

/** Whether the state is the user's, or one of their lines assigned to it. */
export function isUsersWrite({ node, site, at }: Write, hidden?: Hidden): boolean {
  if (!isFolded(node, at, hidden)) return true;
  if (node.kit) return node.name === 'data';
  return site?.role === 'write' && !isFoldedCode(site.module, hidden);
}

/** A block hands its content an item or a result because of something else, which is told. */
export function isHandedOn({ node: { role } }: Write): boolean {
  return role === 'item' || role === 'index' || role === 'awaited';
}

/** The router replaces most of its signals at each navigation, whether or not they differ, and the step says the rest. */
export function isNews(write: Write, index: number, writes: Write[]): boolean {
  const { kit, name } = write.node;
  if (!kit) return true;
  if (name.startsWith('page.') && stepOf(contextOf(write))?.step?.type === 'enter') return false;
  if (
    /^(navigating|page\.(data|form|route|url))$|(\.loading|\.ready|\.pending|\.submitted| \(promise\))$/.test(
      name,
    )
  )
    return false;
  if (name === 'form' && ![write.from, write.to].some(isComposite)) return false;
  // A page's data includes that of its layouts, which is written first.
  if (name === 'data' && writes[index + 1]?.node.name === name) return false;
  const diff = diffOfWrite(write);
  return !diff?.isComplete || diff.differences.length > 0;
}
