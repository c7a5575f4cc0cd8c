import { walkEntries } from '../../shared/model/entries.ts';
import type { Entry, Update } from '../../shared/model/types.ts';
import type { Filters } from '../state/filters.ts';

export interface EntryRow {
  entry: Entry;
  /** How many of the entries round it are shown too. */
  depth: number;
}

export type EntryTest = (entry: Entry) => boolean;

/** An update's entries that pass a test, in order. */
export function entryRows(update: Update, passes: EntryTest): EntryRow[] {
  const rows: EntryRow[] = [];
  const shownAround: number[] = [];
  for (const [entry, depth] of walkEntries(update.entries)) {
    while ((shownAround.at(-1) ?? -1) >= depth) shownAround.pop();
    if (!passes(entry)) continue;
    rows.push({ entry, depth: shownAround.length });
    shownAround.push(depth);
  }
  return rows;
}

/** Leaves out what Svelte and libraries do among themselves, but never an error. */
export function isUsersEntry(entry: Entry, filters: Filters): boolean {
  if (entry.type === 'error' || entry.type === 'mark') return true;
  if (
    entry.type === 'write' &&
    entry.site?.module.library === false &&
    entry.site.role === 'write'
  ) {
    return true;
  }
  return filters.allows(entry.node, entry.at);
}
