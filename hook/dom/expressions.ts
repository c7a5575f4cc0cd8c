import { appended, NONE } from '../../shared/format/lists.ts';
import type { Frames } from '../svelte/frames.ts';
import type { GraphNode, Shown } from '../svelte/graph-node.ts';
import { SHORT_STRING } from '../values/strings.ts';
import type { Elements } from './elements.ts';

// Follows a template's run from one expression to the next, to learn what each read and gave.

/** Stands for a result that is not kept, as that would keep an object or a long text alive. */
export const NOT_KEPT = Symbol('not kept');

/** An expression as the user wrote it, and the compiler's derived that it is one part of. */
export interface WrittenPart {
  shown: Shown;
  within: GraphNode | undefined;
}

export function writtenParts(shown: Shown): WrittenPart[] {
  const { via } = shown;
  return (
    via?.shown?.map((part) => ({ shown: part, within: via })) ?? [{ shown, within: undefined }]
  );
}

export function startStatement(frames: Frames, elements: Elements, target: unknown): void {
  const frame = frames.top;
  if (!frame.node) return;
  frame.target = frame.node.shown?.[frame.shownCount]?.target ?? elements.link(target, frame.node);
  startExpression(frames);
}

/** A template's first reads are of its deriveds, in order. */
export function takeDerived(frames: Frames, index: number): void {
  const frame = frames.top;
  frame.via = frame.recorded ? frames.reads[frame.firstRead + index] : undefined;
}

/** Returns the result of the run before. */
export function endExpression(frames: Frames, site: number, result: unknown): unknown {
  const frame = frames.top;
  const { node, target, via } = frame;
  if (!node) return NOT_KEPT;
  let shown = node.shown?.[frame.shownCount];
  if (!shown) {
    shown = { site, target, value: NOT_KEPT, mayDiffer: true, reads: undefined, via };
    node.shown = appended(node.shown ?? NONE, shown);
  }
  const before = shown.value;
  shown.value = isKept(result) ? result : NOT_KEPT;
  shown.mayDiffer = shown.value === NOT_KEPT || !Object.is(before, result);
  shown.via = via;
  shown.reads = frame.recorded ? readsSince(frames, shown.reads) : undefined;
  frame.shownCount++;
  startExpression(frames);
  return before;
}

/** Svelte's setter reads too, as it turns an object into text. That is for its one expression. */
export function endStatement(frames: Frames): void {
  const { node, shownFrom, shownCount, target } = frames.top;
  if (shownFrom === frames.readCount) return;
  const last = node?.shown?.[shownCount - 1];
  if (last?.value !== NOT_KEPT || last.target !== target) return;
  last.reads &&= last.reads.concat(readsSince(frames, undefined));
}

/** What has been read so far is not the next expression's. */
export function startExpression(frames: Frames): void {
  frames.top.shownFrom = frames.readCount;
  frames.top.via = undefined;
  // Two expressions can read one signal at one place, in a function that both call.
  frames.newTurn();
}

/** Most runs read what the last one read, and then keep its list. */
function readsSince({ top, reads, readCount }: Frames, known: number[] | undefined): number[] {
  const { shownFrom, via } = top;
  const count = readCount - shownFrom + (via ? 1 : 0);
  let ids = known?.length === count ? known : Array<number>(count);
  for (let i = 0; i < count; i++) {
    const id = (shownFrom + i < readCount ? reads[shownFrom + i] : via)?.id ?? 0;
    if (ids[i] === id) continue;
    if (ids === known) ids = [...ids];
    ids[i] = id;
  }
  return ids;
}

function isKept(value: unknown): boolean {
  if (typeof value === 'string') return value.length <= SHORT_STRING;
  return value === null || (typeof value !== 'object' && typeof value !== 'function');
}
