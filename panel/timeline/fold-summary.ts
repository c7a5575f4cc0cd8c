import { cached } from '../../shared/analysis/groups.ts';
import { instanceText } from '../../shared/analysis/labels.ts';
import { destroyerOf } from '../../shared/analysis/destructions.ts';
import { recreationOf } from '../../shared/analysis/rebuilds.ts';
import { statementText } from '../../shared/analysis/summary/write-groups.ts';
import { valueText } from '../../shared/analysis/value-text.ts';
import { changeText, isCounter } from '../../shared/analysis/wording.ts';
import { each, type Work } from '../../shared/model/slices.ts';
import type { Trace } from '../../shared/model/trace.ts';
import type { Entry, Run, TraceNode, Write } from '../../shared/model/types.ts';
import { countText, timesText } from '../../shared/text/count-text.ts';
import type { EntryFilter } from './entry-filter.ts';
import { codeOf, type Branch, type Fold } from './entry-folds.ts';
import { entryName, rebuildCauseText, triggerText } from './entry-text.ts';

/** What the line of a fold says. */
export interface FoldSummary {
  name: string;
  detail: string;
  /** The key of the row that it is all in. */
  instance?: string;
  /** For a statement, the write that stands for it. */
  write?: Write;
  /** Microseconds. Unset if it has no run or teardown. */
  duration?: number;
}

const MAX_NAMED = 3;

export function* summaryOf(trace: Trace, fold: Fold, filter: EntryFilter): Work<FoldSummary> {
  const entries = fold.branches.map(({ entry }) => entry);
  const spans = entries.filter((entry) => 'duration' in entry);
  const duration = spans.length > 0 ? spans.reduce((sum, one) => sum + one.duration, 0) : undefined;
  const [{ entry: first }] = fold.branches;
  switch (fold.kind) {
    case 'statement':
      return statementSummary(entries);
    case 'repeat':
      return { ...repeatSummary(first, entries), duration };
    case 'router':
      return { name: `${entries.length} by SvelteKit`, detail: namesIn(entries) };
    case 'elements':
      return { name: countText(entries.length, 'element'), detail: namesIn(entries) };
    case 'nothing':
      return { name: idleText(yield* everyEntry(fold)), detail: namesIn(entries), duration };
    case 'mount':
    case 'destroy':
      return { ...(yield* subtreeSummary(trace, fold, filter)), duration };
  }
}

function* everyEntry({ branches }: Fold): Work<Entry[]> {
  const all: Branch[] = [...branches];
  yield* each(all, ({ children }) => children.forEach((child) => all.push(child)));
  return all.map(({ entry }) => entry);
}

function statementSummary(entries: Entry[]): FoldSummary {
  const [first, ...rest] = entries.filter((entry) => entry.type === 'write');
  if (!first) return { name: '', detail: '' };
  const { write, name, change, note } = statementText([first, ...rest]);
  return { write, name, detail: change + note };
}

function repeatSummary(first: Entry, entries: Entry[]): FoldSummary {
  const last = entries.at(-1) ?? first;
  const name = entryName(first);
  const isOneNode = entries.every(({ node }) => node === first.node);
  const instance = isOneNode ? first.node && instanceText(first.node, first.at) : undefined;
  if (isOneNode && first.type === 'write' && last.type === 'write') {
    return { name, instance, detail: spanText(first, last) };
  }
  const isOneCause =
    first.type === 'run' &&
    first.reason !== 'first' &&
    entries.every((entry) => entry.type === 'run' && hasSameCause(first, entry));
  const cause = isOneCause ? triggerText(first) : isOneNode ? '' : keysIn(entries);
  return {
    name: isOneNode || entryName(last) === name ? name : `${name}, …`,
    instance,
    detail: [sharedChangeText(first, entries), cause].filter(Boolean).join(' '),
  };
}

/** Like `false → true`, if each went from the same plain value to the same other one. */
function sharedChangeText(first: Entry, entries: Entry[]): string | undefined {
  if (!('to' in first)) return undefined;
  const { from, to } = first;
  if (from === undefined || to === undefined || from === to) return undefined;
  const isShared = entries.every((one) => 'to' in one && one.from === from && one.to === to);
  return isShared && !isCounter(first.node)
    ? `${valueText(from, 20)} → ${valueText(to, 20)}`
    : undefined;
}

/** From the value before one write to the value after a later one. */
export function spanText(first: Write, last: Write): string {
  return changeText({ ...last, from: first.from, equal: first.equal && last.equal });
}

function hasSameCause(one: Run, other: Run): boolean {
  return (
    one.reason === other.reason &&
    one.triggers.length === other.triggers.length &&
    one.triggers.every(({ node }, index) => isNamedAlike(node, other.triggers[index]?.node))
  );
}

/** A property's name has its path in it, which differs from row to row. */
function isNamedAlike(one: TraceNode, other: TraceNode | undefined): boolean {
  return (
    one === other || (one.site !== undefined && one.site === other?.site && one.name === other.name)
  );
}

/** Like `in 7, 8, 9, …`. */
function keysIn(entries: Entry[]): string {
  const first = entries.slice(0, MAX_NAMED);
  const keys = first.flatMap(({ node, at }) => (node && instanceText(node, at)) ?? []);
  if (keys.length < first.length) return '';
  return `in ${listText([...new Set(keys)], entries.length > MAX_NAMED)}`;
}

function namesIn(entries: Entry[]): string {
  const samples = new Map<string, Entry>();
  for (const entry of entries) {
    const key = codeOf(entry);
    if (!samples.has(key)) samples.set(key, entry);
    if (samples.size > MAX_NAMED) break;
  }
  return listText([...new Set([...samples.values()].map(entryName))]);
}

function listText(names: string[], hasMore = names.length > MAX_NAMED): string {
  return names.slice(0, MAX_NAMED).join(', ') + (hasMore ? ', …' : '');
}

/** Like `48 runs and 2 writes changed nothing`. */
function idleText(entries: Entry[]): string {
  const runs = entries.filter(({ type }) => type === 'run').length;
  const writes = entries.length - runs;
  const parts = [runs > 0 && countText(runs, 'run'), writes > 0 && countText(writes, 'write')];
  return `${parts.filter(Boolean).join(' and ')} changed nothing`;
}

/** Names the outermost components that came or went, after those that only had markup come or go. */
function* subtreeSummary(trace: Trace, fold: Fold, { shows }: EntryFilter): Work<FoldSummary> {
  const { entry: first } = fold.branches[0];
  const { index = 0, endAt = Infinity } = first.update ?? {};
  const since = trace.updates[index - 1]?.endAt ?? trace.start;
  const isMount = fold.kind === 'mount';
  const isWhole = (component: TraceNode): boolean =>
    isMount ? component.createdAt > since : component.destroyedAt <= endAt;
  const rootOf = cached((component: TraceNode | undefined) => {
    let root = component;
    for (let outer = component; outer && isWhole(outer); outer = outer.component) {
      if (shows(outer)) root = outer;
    }
    return root;
  });
  const entries = yield* everyEntry(fold);
  const roots = new Set<TraceNode>();
  let runs = 0;
  yield* each(entries, ({ type, node }) => {
    if (type === 'run') runs++;
    const root = rootOf(node?.kind === 'component' ? node : node?.component);
    if (root) roots.add(root);
  });
  const counts = new Map<string, number>();
  for (const root of roots) {
    const name = isWhole(root) ? root.name : `part of ${root.name}`;
    counts.set(name, (counts.get(name) ?? 0) + 1);
  }
  const names = [...counts].map(([name, n]) => (n > 1 ? `${name} ${timesText(n)}` : name));
  const [root] = roots;
  const isEffects = fold.branches.every(({ entry }) => entry.node?.kind === 'effect');
  const amount = isEffects ? countText(fold.branches.length, 'effect') : countText(runs, 'run');
  return {
    name: listText(names),
    instance: root && roots.size === 1 ? instanceText(root, first.at) : undefined,
    detail: [(isMount || isEffects) && amount, sharedCauseText(trace, fold)]
      .filter(Boolean)
      .join(' · '),
  };
}

/** The block that made or destroyed it all, unless its run is the line above. */
function sharedCauseText(trace: Trace, { branches }: Fold): string | undefined {
  const causeOf = ({ entry }: Branch) =>
    entry.type === 'run' ? recreationOf(entry) : entry.node && destroyerOf(trace, entry.node);
  const [{ entry }] = branches;
  const cause = causeOf(branches[0]);
  if (!cause || (cause.run && cause.run === entry.parent)) return undefined;
  const isShared = branches.every((branch) => causeOf(branch)?.owner === cause.owner);
  return isShared ? rebuildCauseText(cause, entry.at) : undefined;
}
