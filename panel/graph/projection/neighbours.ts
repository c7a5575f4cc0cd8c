import { each, type Work } from '../../../shared/model/slices.ts';
import type { Trace } from '../../../shared/model/trace.ts';
import type { Moment, TraceNode } from '../../../shared/model/types.ts';
import { Lists } from '../lists.ts';
import { PartCards } from './part-cards.ts';
import { ROOM, Sketch, type Neighbours } from './sketch.ts';
import { SIDES, type Card, type Lens, type Part, type Projection } from './types.ts';
import { wiringAt } from './wiring.ts';

/** The most columns beside the subject's own, so that all can be read at once. */
const MAX_STEPS = 3;

/** Some nodes, and as much of what is upstream and downstream as there is room for, nearest first. */
export function* neighboursOf(
  trace: Trace,
  at: Moment,
  asked: Lens,
  subject: Part['subject'],
  nodes: readonly TraceNode[],
): Work<Omit<Projection, 'crowded'>> {
  const lens = { ...asked, focus: subject.type === 'node' ? subject.node : undefined };
  const room = (lens.room ?? ROOM) + (lens.more ?? 0);
  const cards = new PartCards(trace, lens, at);
  const wiring = yield* wiringAt(trace, at, { ...lens, selected: undefined }, cards);
  const neighbours: Neighbours = ({ members }, side) => wiring.beside(members, side);

  const wanted = new Set(nodes);
  const seeds = new Lists<Card, TraceNode>();
  const { focus } = lens;
  if (focus && focus.kind !== 'component') seeds.add(cards.of(focus), focus);
  else {
    // A component is shown by its own nodes.
    yield* each(wiring.nodes, (node) => {
      if (focus && node.component === focus) seeds.add(cards.of(node), node);
      else if (!wanted.has(node)) return;
      else if (cards.isFolded(node)) seeds.add(cards.ofFolded(node, 'downstream'), node);
      else seeds.add(cards.of(node), node);
    });
  }

  const sketch = new Sketch(cards, lens, at);
  const met = new Set(seeds.keys());
  for (const [card, list] of [...seeds].slice(0, Math.ceil(room / 2)))
    yield* sketch.draw(card, list);
  const [start] = sketch.drawn;
  const edges = { upstream: [...sketch.drawn], downstream: [...sketch.drawn] };
  let steps = Math.min(MAX_STEPS, (lens.columns ?? Infinity) - 1) + (lens.more ?? 0);
  // One more round finds what is just out of the picture.
  for (let round = 0; edges.upstream.length + edges.downstream.length > 0; round++) {
    for (const side of SIDES) {
      const found = new Map<Card, TraceNode[]>();
      for (const card of edges[side]) {
        for (const [other, list] of yield* neighbours(card, side)) {
          if (!sketch.drawn.has(other)) found.set(other, [...(found.get(other) ?? []), ...list]);
        }
      }
      const left = steps > 0 ? room - sketch.drawn.size : 0;
      // Many dependencies must not crowd out every dependent.
      const isShared = round === 0 && side === 'upstream' && start?.kind === 'derived';
      const taken = [...found].slice(0, isShared ? Math.ceil(left / 2) : left);
      for (const [card, list] of taken) yield* sketch.draw(card, list);
      for (const card of found.keys()) met.add(card);
      edges[side] = taken.map(([card]) => card);
      if (taken.length > 0) steps--;
    }
  }
  yield* sketch.grow(neighbours);
  const { graph, beside, summaryOf } = yield* sketch.finish(neighbours);
  const omitted = [...met].filter((card) => !sketch.drawn.has(card)).length;
  return { ...graph, omitted, part: { subject, start: start && summaryOf(start), beside } };
}
