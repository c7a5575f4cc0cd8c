import { isComposite, isUnset, type Value } from '../../format/value.ts';
import { isProperty } from '../../model/names.ts';
import type { Write } from '../../model/types.ts';
import { changeSummaryOf } from '../change-summary.ts';
import { collectionCallOf } from '../collection-calls.ts';
import type { Group } from '../groups.ts';
import { labelOf } from '../labels.ts';
import { valueText } from '../value-text.ts';
import { isCounter } from '../wording.ts';

// One `push` is four writes to Svelte, and one thing to its author.

/** Whether a write carries on the work of the one just before: the same line, on the same object. */
export function isSameStatement(before: Write, write: Write): boolean {
  const [one, other] = [before.node, write.node];
  const call = collectionCallOf(write);
  if (call) return call.writes.includes(before);
  return (
    isProperty(one) &&
    isProperty(other) &&
    one.parent === other.parent &&
    before.site === write.site &&
    before.update === write.update &&
    before.parent === write.parent
  );
}

/** Writes in the order that they happened, by statement. */
export function statementsOf(writes: readonly Write[]): Group<Write>[] {
  const statements: Group<Write>[] = [];
  writes.forEach((write, index) => {
    const before = writes[index - 1];
    if (before && isSameStatement(before, write)) statements.at(-1)?.push(write);
    else statements.push([write]);
  });
  return statements;
}

/** Markup has handed over an element that has come or gone, as `bind:this` does. */
export function keepsElement({ actor, from, to }: Write): boolean {
  const isElement = (value: Value): boolean =>
    typeof value === 'object' && value?.type === 'element';
  const isNone = (value: Value): boolean =>
    value === null || (typeof value === 'object' && /^(undefined|unset)$/.test(value.type));
  if (actor === 'event' || actor === 'panel') return false;
  return isElement(to) ? isNone(from) || isElement(from) : isNone(to) && isElement(from);
}

/** What a statement did, on one line, and the write to select for it. */
export interface StatementText {
  write: Write;
  name: string;
  change: string;
  /** What the line leaves out, like `, and 2 more`. */
  note: string;
}

export function statementText(statement: Group<Write>): StatementText {
  const changed = statement.filter(({ equal, node }) => !equal && !isCounter(node));
  const items = changed.filter(({ node }) => /^\d+$/.test(node.name) && isProperty(node));
  const lengths = changed.filter(({ node }) => node.name === 'length' && isProperty(node));
  const [write = statement[0]] = [...items, ...changed];
  const { parent } = write.node;
  if (parent && items.length > 0 && (items.length > 1 || lengths.length > 0)) {
    const change = listChangeText(items, lengths);
    const isAppend = items.length === 1 && isAbsent(write.from);
    const name = labelOf(isAppend ? write.node : parent, write.at);
    return { write, name, change, note: '' };
  }
  const { node, path, change, note } = changeSummaryOf(write);
  const isOneOfSeveral = changed.length > 1 && !collectionCallOf(write);
  const name = labelOf(node, write.at) + path;
  return { write, name, change, note: isOneOfSeveral ? ', and more' : note };
}

/** Like `added {id: 4}`, `3 removed` or `reordered`. */
function listChangeText(items: Write[], lengths: Write[]): string {
  const [from, to] = [lengths[0]?.from, lengths.at(-1)?.to];
  const growth = typeof from === 'number' && typeof to === 'number' ? to - from : 0;
  const { added, removed, isExact } = comingsAndGoings(items);
  // Svelte has no signal for an item that nothing has read, so its old value may not be on record.
  if (!isExact || added.length - removed.length !== growth) {
    if (growth === 0) return `${items.length} items written`;
    return `${Math.abs(growth)} ${growth > 0 ? 'more' : 'fewer'} (${valueText(from)} → ${valueText(to)})`;
  }
  const parts = [partText(added, 'added'), partText(removed, 'removed')].filter(Boolean);
  return parts.join(', ') || 'reordered';
}

function partText(values: Value[], verb: string): string {
  if (values.length === 1) return `${verb} ${valueText(values[0], 50)}`;
  return values.length === 0 ? '' : `${values.length} ${verb}`;
}

function isAbsent(value: Value): boolean {
  return isUnset(value) || (typeof value === 'object' && value?.type === 'undefined');
}

/** The values that some writes put into a list, and those that they took out. A move is neither. */
function comingsAndGoings(items: Write[]): { added: Value[]; removed: Value[]; isExact: boolean } {
  const balance = new Map<string, { value: Value; count: number }>();
  const inexact = new Set<number>();
  const count = (value: Value, step: number): void => {
    if (isAbsent(value)) return;
    const ref = isComposite(value) ? value.ref : undefined;
    // Two previews that look alike may be of different objects.
    if (ref === undefined && typeof value === 'object' && value !== null) inexact.add(step);
    const key = ref === undefined ? JSON.stringify(value) : `#${ref}`;
    balance.set(key, { value, count: (balance.get(key)?.count ?? 0) + step });
  };
  for (const { from, to } of items) {
    count(from, -1);
    count(to, 1);
  }
  const side = (sign: number): Value[] =>
    [...balance.values()].flatMap((one) =>
      Array.from({ length: Math.max(0, one.count * sign) }, () => one.value),
    );
  return { added: side(1), removed: side(-1), isExact: inexact.size < 2 };
}
