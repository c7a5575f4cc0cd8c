import { startText } from '../../shared/analysis/wording.ts';
import { isProperty, pathOf } from '../../shared/model/names.ts';
import type { Entry, TraceNode, Update } from '../../shared/model/types.ts';
import type { Filters } from '../state/filters.ts';
import { isAsyncMark } from './async-lines.tsx';
import { isDiagnostic } from './diagnostic-line.tsx';
import { isUsersEntry, type EntryTest } from './entry-rows.ts';
import { entryName, siteOfEntry } from './entry-text.ts';

export interface EntryFilter {
  /** Differs whenever the filter does. */
  key: string;
  passes: EntryTest;
  /** Whether the user has asked for less than everything. */
  isNarrowed: boolean;
}

export const ENTRY_KINDS = new Map<string, EntryTest>([
  ['Writes', ({ type }) => type === 'write'],
  ['Deriveds', ({ type, node }) => type === 'run' && node.kind === 'derived'],
  ['Effects', ({ type, node }) => type === 'run' && node.kind === 'effect'],
  ['Templates', ({ type, node }) => type === 'run' && node.kind === 'template'],
  ['Teardowns', ({ type }) => type === 'teardown' || type === 'destroy'],
  ['Async', (entry) => (entry.type === 'mark' ? isAsyncMark(entry) : entry.node?.role === 'async')],
  ['Errors', (entry) => entry.type === 'error' || isDiagnostic(entry)],
]);

/** Narrows the toolbar's filters further, to one of `ENTRY_KINDS` and to one node. */
export function entryFilter(filters: Filters, kind = '', only?: TraceNode): EntryFilter {
  const isOfKind = ENTRY_KINDS.get(kind);
  let last: { update: Update | undefined; isFound: boolean } | undefined;
  const isFound = (entry: Entry): boolean => {
    const { update } = entry;
    if (!last || last.update !== update) {
      last = { update, isFound: filters.has(update && startText(update)) };
    }
    return (
      last.isFound || filters.has(entryName(entry)) || filters.has(siteOfEntry(entry)?.module.file)
    );
  };
  return {
    key: [kind, only?.id, filters.key].join(),
    isNarrowed: Boolean(isOfKind ?? only ?? filters.scope ?? filters.text),
    passes: (entry) =>
      (!isOfKind || isOfKind(entry)) &&
      (!only || involves(entry, only)) &&
      isUsersEntry(entry, filters) &&
      (!filters.scope || (entry.node !== undefined && filters.inScope(entry.node, entry.at))) &&
      (filters.text === '' || isFound(entry)),
  };
}

/** Whether an entry is a node's own, or a write that it made, or a run that it triggered. */
function involves(entry: Entry, node: TraceNode): boolean {
  const isOwn = (other: TraceNode | undefined): boolean =>
    other === node ||
    (other !== undefined && isProperty(other) && pathOf(other, entry.at).root === node);
  if (isOwn(entry.node)) return true;
  if (entry.type === 'write') return entry.by === node;
  return entry.type === 'run' && entry.triggers.some((trigger) => isOwn(trigger.node));
}
