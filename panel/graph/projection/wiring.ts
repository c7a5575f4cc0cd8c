import { each, type Work } from '../../../shared/model/slices.ts';
import type { Trace } from '../../../shared/model/trace.ts';
import type { Moment, TraceNode } from '../../../shared/model/types.ts';
import { Lists } from '../lists.ts';
import type { PartCards } from './part-cards.ts';
import type { Card, Lens, Side } from './types.ts';
import { isSveltes, visibleAt } from './visible.ts';

/** The cards on one side of some nodes, each with its own nodes that are linked to them. */
export type Beside = (nodes: readonly TraceNode[], side: Side) => Work<Lists<Card, TraceNode>>;

export interface Wiring {
  /** Every node of the graph. */
  nodes: Iterable<TraceNode>;
  beside: Beside;
}

/** What depends on what at a moment, looking through folded code. */
export function* wiringAt(trace: Trace, at: Moment, lens: Lens, cards: PartCards): Work<Wiring> {
  const { sources, roots } = yield* visibleAt(trace, at, { ...lens, scope: undefined });
  const dependents = new Lists<TraceNode, TraceNode>();
  const properties = new Lists<TraceNode, TraceNode>();
  yield* each(sources, ([node, list]) => list.forEach((source) => dependents.add(source, node)));
  yield* each(roots, ([node, root]) => properties.add(root, node));

  function* beside(nodes: readonly TraceNode[], side: Side): Work<Lists<Card, TraceNode>> {
    const next = (node: TraceNode): readonly TraceNode[] =>
      side === 'upstream' ? (sources.get(node) ?? []) : dependents.of(node);
    const reached = new Set<TraceNode>();
    const goOn = (node: TraceNode): void => next(node).forEach((other) => reached.add(other));
    yield* each(nodes, (node) => [node, ...properties.of(node)].forEach(goOn));
    const [own, folded] = [new Lists<Card, TraceNode>(), new Lists<Card, TraceNode>()];
    yield* each(reached, (node) => {
      if (node === lens.focus || !cards.isPassed(node)) own.add(cards.of(node), node);
      else if (node.kind === 'derived') goOn(node);
      else if (!isSveltes(node)) folded.add(cards.ofFolded(node, side), node);
    });
    for (const [card, list] of folded) own.set(card, list);
    return own;
  }
  return { nodes: sources.keys(), beside };
}
