import { eachEntry } from '../../shared/model/entries.ts';
import { isFoldedCode } from '../../shared/model/libraries.ts';
import type { Work } from '../../shared/model/slices.ts';
import type { Entry, Update } from '../../shared/model/types.ts';
import type { Filters } from '../state/filters.ts';

export interface EntryRow {
  entry: Entry;
  /** How many of the entries round it are shown too. */
  depth: number;
}

export type EntryTest = (entry: Entry) => boolean;

/** An update's entries that pass a test, in order. */
export function* listEntries(
  { entries }: Pick<Update, 'entries'>,
  passes: EntryTest,
): Work<EntryRow[]> {
  const rows: EntryRow[] = [];
  const shownAround: number[] = [];
  yield* eachEntry(entries, (entry, depth) => {
    while ((shownAround.at(-1) ?? -1) >= depth) shownAround.pop();
    if (!passes(entry)) return;
    rows.push({ entry, depth: shownAround.length });
    shownAround.push(depth);
  });
  return rows;
}

/** Leaves out what Svelte and libraries do among themselves, but never an error. */
export function isUsersEntry(entry: Entry, filters: Filters): boolean {
  if (entry.type === 'error' || entry.type === 'mark') return true;
  const site = entry.type === 'write' ? entry.site : undefined;
  if (site?.role === 'write' && !isFoldedCode(site.module, filters.hidden)) return true;
  return filters.allows(entry.node, entry.at);
}
