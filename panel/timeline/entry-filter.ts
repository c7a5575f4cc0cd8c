import { interactionText } from '../../shared/analysis/interaction-text.ts';
import { isFolded } from '../../shared/model/libraries.ts';
import { isProperty, nameOf, pathOf } from '../../shared/model/names.ts';
import type { Entry, Interaction, TraceNode } from '../../shared/model/types.ts';
import type { Filters } from '../state/filters.ts';
import { isAsyncMark } from './async-lines.tsx';
import { isDiagnostic } from './diagnostic-line.tsx';
import { isUsersEntry, type EntryTest } from './entry-rows.ts';
import { entryName, siteOfEntry } from './entry-text.ts';

export interface EntryFilter {
  /** Differs whenever the filter does. */
  key: string;
  /** Whether an entry passes all but the search. */
  allows: EntryTest;
  passes: EntryTest;
  /** Whether the search is found in an interaction's name. */
  names(interaction: Interaction): boolean;
  /** Whether a component is one that is shown. */
  shows(component: TraceNode): boolean;
  /** Whether the user is looking for certain entries, which no fold may then hide. */
  isSearch: boolean;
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
  const allows: EntryTest = (entry) =>
    (!isOfKind || isOfKind(entry)) &&
    (!only || involves(entry, only)) &&
    isUsersEntry(entry, filters) &&
    (!filters.scope || (entry.node !== undefined && filters.inScope(entry.node, entry.at)));
  const isFound: EntryTest = (entry) =>
    filters.has(entryName(entry)) ||
    filters.has(entry.node && nameOf(entry.node, entry.at)) ||
    filters.has(siteOfEntry(entry)?.module.file);
  const isSearch = Boolean(isOfKind ?? only ?? filters.text);
  return {
    key: [kind, only?.id, filters.key].join(),
    allows,
    passes: filters.text === '' ? allows : (entry) => allows(entry) && isFound(entry),
    names: (interaction) => filters.text !== '' && filters.has(interactionText(interaction)),
    shows: (component) => filters.libraries || !isFolded(component, Infinity, filters.hidden),
    isSearch,
    isNarrowed: isSearch || filters.scope !== undefined,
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
