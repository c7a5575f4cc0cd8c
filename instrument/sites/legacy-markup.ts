import { ownNodes, type Call, type Node } from '../syntax.ts';
import { isFragmentFunction, markupRole, runtimeName, withoutAddedReads } from './compiled.ts';
import { headOf } from './locator.ts';
import type { Span } from './markup.ts';
import { textOf, type Found, type Place } from './place.ts';

// Code that the compiler adds to legacy markup, and maps to a declaration or to nothing.

/** Whether a node only reads variables for Svelte: to depend on them, or to invalidate them. */
export function isAddedRead(node: Node, { path }: Place): boolean {
  const parent = path.at(-1);
  if (parent?.type !== 'SequenceExpression') {
    return runtimeName(parent) === 'invalidate_inner_signals';
  }
  return node !== parent.expressions.at(-1) && withoutAddedReads(parent) !== parent;
}

/** A read that comes before an expression is placed where that mentions its variable. */
export function addedRead(node: Node, place: Place): Found | undefined {
  const { locator, path } = place;
  const name = node.type === 'Identifier' ? undefined : variableOf(node);
  if (name === undefined) return undefined;
  for (const mention of ownNodes(withoutAddedReads(path.at(-1) ?? node))) {
    if (mention.type !== 'Identifier' || mention.name !== name) continue;
    const start = locator.start(mention);
    if (start === undefined || !locator.positions.source.startsWith(name, start)) continue;
    if (!outerHeadAt(start, place)) return { site: { start, role: 'read', name } };
  }
  return undefined;
}

function variableOf(node: Node | undefined): string | undefined {
  if (node?.type === 'Identifier') return node.name;
  if (node?.type === 'CallExpression' && runtimeName(node)) return variableOf(node.arguments[0]);
  return node && variableOf(headOf(node));
}

/** After a write to an each block's item, this call writes to the list that the item came from. */
export function invalidation(call: Call, place: Place): Found | undefined {
  const parent = place.path.at(-1);
  const [write] = parent?.type === 'SequenceExpression' ? parent.expressions : [];
  if (!write || write === call) return undefined;
  const start = pastHead(place.locator.start(write), write, place);
  if (start === undefined || outerHeadAt(start, place)) return undefined;
  return { site: { start, role: 'write', name: textOf(headOf(write) ?? write, place) } };
}

/**
 * Where a node that is mapped to `start` was written. An item that is assigned to is compiled to
 * `list[index]`, and mapped to its block's head. The rest of the node, or a binding round it, may
 * still tell. If they do not, no place is better than that one.
 */
export function pastHead(start: number | undefined, node: Node, place: Place): number | undefined {
  const head = start === undefined ? undefined : outerHeadAt(start, place);
  if (start === undefined || !head) return start;
  const { positions, markup } = place.locator;
  const binding = place.path.findLast((call) => markupRole(runtimeName(call) ?? '') === 'binding');
  const origins = [...positions.within(node), ...(binding ? positions.within(binding) : [])];
  const inContent = origins.find((at) => markup?.spanAt(at) && !outerHeadAt(at, place));
  // The code for a pattern's defaults is in the content too, and is rightly placed in the head.
  return inContent ?? (start < (head.expression?.end ?? 0) ? undefined : start);
}

/** The head of an each block at this offset, if the code is of that block's content. */
function outerHeadAt(offset: number, { locator, path }: Place): Span | undefined {
  const span = locator.markup?.spanAt(offset);
  if (span?.role !== 'each') return undefined;
  // The content is an argument of `$.each`, in the function that is given with the block's position.
  const isContent = (node: Node, i: number): boolean =>
    isFragmentFunction(node) && locator.scopes.ownerAt(path[i - 3]) === span.start;
  return path.some(isContent) ? span : undefined;
}
