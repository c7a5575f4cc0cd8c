import { addTo, type Group } from '../../shared/analysis/groups.ts';
import { isForNothing } from '../../shared/analysis/page-changes.ts';
import { isNews } from '../../shared/analysis/told-writes.ts';
import { isSameStatement, keepsElement } from '../../shared/analysis/summary/write-groups.ts';
import { isProperty } from '../../shared/model/names.ts';
import { each, type Work } from '../../shared/model/slices.ts';
import type { Trace } from '../../shared/model/trace.ts';
import type { Entry, Write } from '../../shared/model/types.ts';
import { isDiagnostic } from './diagnostic-line.tsx';
import { listEntries, type EntryTest } from './entry-rows.ts';
import { entryName, siteOfEntry } from './entry-text.ts';

/** An entry that is listed, with those inside it. */
export interface Branch {
  entry: Entry;
  children: Branch[];
  /** How many entries that is in all. */
  size: number;
  /** Whether one of them is an error, or a warning of Svelte's. */
  hasTrouble: boolean;
  /** Whether none of them changed anything. */
  isIdle: boolean;
}

/**
 * - `statement`: the writes of one statement, such as a `push`
 * - `router`: writes of SvelteKit's that say no more than its step does
 * - `mount`, `destroy`: the first runs of what is new, and the end of what has gone
 * - `elements`: writes that hand over an element, as `bind:this` does
 * - `nothing`: equal writes, and runs that changed nothing
 * - `repeat`: one line of code, for many rows or many times
 */
export type FoldKind =
  'statement' | 'router' | 'mount' | 'destroy' | 'elements' | 'nothing' | 'repeat';

export interface Fold {
  kind: FoldKind;
  branches: Group<Branch>;
}

/** Fewer entries than this are easier to read than a fold of them. */
const LEAST_FOLDED = 3;
/** These come after the rest, which says what did happen. */
const LAST: readonly FoldKind[] = ['elements', 'nothing'];

export function* branchesOf(trace: Trace, entries: Entry[], passes: EntryTest): Work<Branch[]> {
  const rows = yield* listEntries({ entries }, passes);
  // From the end, an entry's children are complete when it is reached.
  const waiting: Branch[][] = [];
  yield* each(rows.reverse(), ({ entry, depth }) => {
    const children = waiting.splice(depth + 1)[0]?.reverse() ?? [];
    (waiting[depth] ??= []).push({
      entry,
      children,
      size: sizeOf(children) + 1,
      hasTrouble: isTrouble(entry) || children.some(({ hasTrouble }) => hasTrouble),
      isIdle: isIdle(trace, entry) && children.every((child) => child.isIdle),
    });
  });
  return waiting[0]?.reverse() ?? [];
}

function sizeOf(branches: readonly Branch[]): number {
  return branches.reduce((sum, { size }) => sum + size, 0);
}

function isTrouble(entry: Entry): boolean {
  return entry.type === 'error' || (entry.type === 'run' && entry.threw) || isDiagnostic(entry);
}

function isIdle(trace: Trace, entry: Entry): boolean {
  if (entry.type === 'write') return entry.equal;
  return entry.type === 'run' && entry.reason !== 'first' && isForNothing(trace, entry);
}

type Item = Branch | Fold;

/** Siblings, with those of some kinds folded. A fold stands where its first entry did. */
export function* fold(branches: Branch[], kinds: readonly FoldKind[]): Work<Item[]> {
  let items: Item[] = kinds.includes('statement') ? yield* byStatement(branches) : branches;
  items = yield* gather(items, (branch) => {
    const kind = kindOf(branch);
    return kind && kinds.includes(kind) ? [kind, kind] : undefined;
  });
  if (kinds.includes('repeat')) items = yield* gather(items, (one) => ['repeat', lineOf(one)]);
  const isLast = (item: Item): boolean => 'kind' in item && LAST.includes(item.kind);
  return [...items.filter((item) => !isLast(item)), ...items.filter(isLast)];
}

function* byStatement(branches: Branch[]): Work<Item[]> {
  const statements: Group<Branch>[] = [];
  let before: Write | undefined;
  yield* each(branches, (branch) => {
    const { entry } = branch;
    const write = entry.type === 'write' && !keepsElement(entry) ? entry : undefined;
    if (before && write && isSameStatement(before, write)) statements.at(-1)?.push(branch);
    else statements.push([branch]);
    before = write;
  });
  return statements.map((all) => (all.length > 1 ? { kind: 'statement', branches: all } : all[0]));
}

function* gather(
  items: Item[],
  sort: (branch: Branch) => [kind: FoldKind, key: string] | undefined,
): Work<Item[]> {
  const groups = new Map<string, Branch[]>();
  const sorted = new Map<Item, [FoldKind, string]>();
  yield* each(items, (item) => {
    const found = 'entry' in item && sort(item);
    if (!found) return;
    sorted.set(item, found);
    addTo(groups, found[1], item);
  });
  const gathered: Item[] = [];
  yield* each(items, (item) => {
    const [kind, key = ''] = sorted.get(item) ?? [];
    const all = groups.get(key) ?? [];
    const [first] = all;
    const isFew = all.length < LEAST_FOLDED && (kind === 'repeat' || sizeOf(all) < LEAST_FOLDED);
    if (!kind || !first || isFew) gathered.push(item);
    else if (item === first) gathered.push({ kind, branches: [first, ...all.slice(1)] });
  });
  return gathered;
}

function kindOf(branch: Branch): FoldKind | undefined {
  const { entry } = branch;
  if (branch.hasTrouble) return undefined;
  switch (entry.type) {
    case 'write':
      if (keepsElement(entry)) return 'elements';
      if (!isNews(entry, 0, [entry])) return 'router';
      // The user's own assignment that Svelte ignored is often the answer that they came for.
      return entry.equal && (entry.parent || entry.site?.role !== 'write') ? 'nothing' : undefined;
    case 'run':
      if (entry.reason === 'first') return 'mount';
      return branch.isIdle ? 'nothing' : undefined;
    case 'teardown': {
      const { destroyedAt, runs } = entry.node;
      const isLast = destroyedAt <= entry.update.endAt && (runs.at(-1)?.at ?? 0) < entry.at;
      return isLast ? 'destroy' : undefined;
    }
    case 'destroy':
      return 'destroy';
    default:
      return undefined;
  }
}

/** The same for entries that one line of code made in the same way. */
function lineOf({ entry, hasTrouble, isIdle: isSame }: Branch): string {
  return [codeOf(entry), hasTrouble, isSame].join();
}

/** The same for entries of one piece of code, whichever instance they are in. */
export function codeOf(entry: Entry): string {
  const start = `${entry.type} ${siteOfEntry(entry)?.id}`;
  if (entry.type === 'mark' || entry.type === 'error') return `${start} ${entryName(entry)}`;
  const { node } = entry;
  const isItem = isProperty(node) && /^\d+$/.test(node.name);
  return `${start} ${node.site?.id} ${node.role} ${isItem ? '' : node.name}`;
}
