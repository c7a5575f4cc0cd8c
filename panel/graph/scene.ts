import type { Work } from '../../shared/model/slices.ts';
import { lastUntil } from '../../shared/model/history.ts';
import type { Trace } from '../../shared/model/trace.ts';
import type { Interaction, Moment, TraceNode, Update } from '../../shared/model/types.ts';
import { Captions } from './captions/captions.ts';
import { textMeasure } from './captions/fonts.ts';
import type { Box } from './layout/geometry.ts';
import { layOut, type Layout } from './layout/layout.ts';
import type { Seat } from './layout/packing.ts';
import { labelOf, type Label } from './projection/labels.ts';
import { litPath, type LitPath } from './projection/lit-path.ts';
import { followsOn, project } from './projection/project.ts';
import type { Card, Lens, Projection } from './projection/types.ts';

export interface SceneRequest {
  trace: Trace;
  moment: Moment;
  lens: Lens;
  interaction?: Interaction;
  crowded?: boolean;
}

/** All that is needed to draw the graph, and to find what is where in it. */
export interface Scene {
  request: SceneRequest;
  projection: Projection;
  layout: Layout;
  update: Update | undefined;
  lit: LitPath;
  seats: Seat[];
  /** Those of the groups that are open. */
  boxes: Box[];
  label(card: Card): Label;
  captions: Captions;
}

/** With `previous`, cards keep the places that they had in it. */
export function* buildScene(request: SceneRequest, previous?: Scene): Work<Scene> {
  const { trace, moment, lens, interaction, crowded } = request;
  const at = Math.min(moment, trace.end);
  const isSameShape =
    previous?.request.trace === trace &&
    previous.request.lens === lens &&
    !previous.projection.part &&
    trace.reshapedAt <= Math.min(at, previous.projection.at);
  const projection = isSameShape
    ? { ...previous.projection, at }
    : yield* project(trace, at, lens, crowded, interaction);
  yield;
  const update = lastUntil(trace.updates, Math.min(projection.at, interaction?.endAt ?? Infinity));
  const lit = yield* litPath(interaction ?? update, projection);
  const labels = new Map<Card, Label>();
  const label = (card: Card): Label => {
    const found = labels.get(card) ?? labelOf(trace, card, projection.at);
    labels.set(card, found);
    return found;
  };
  const { cards, links } = projection;
  const captions = new Captions(cards, label, previous?.captions.measure ?? textMeasure());
  const needs = yield* captions.needs();
  const writes = [...lit.writes.values()];
  const layout = yield* layOut(
    { cards, links, writes, needs },
    followsOn(projection, previous?.projection) ? previous?.layout : undefined,
  );
  const seats = projection.cards.flatMap((card) => {
    const slot = layout.slots.get(card.key);
    return slot ? [{ card, slot }] : [];
  });
  const boxes = [...new Set(projection.cards.map(({ group }) => group))].flatMap((group) => {
    const box = layout.boxes.get(group.key);
    return box && !group.collapsed ? [{ ...box, group }] : [];
  });
  return { request, projection, layout, update, lit, seats, boxes, label, captions };
}

/** The node that a click on a card means: of many, the one that the lit update reached. */
export function nodeFor({ lit }: Scene, card: Card): TraceNode | undefined {
  const reached = lit.cards.get(card)?.node;
  if (card.kind === 'component') {
    const [instance] = card.group.instances;
    return instance ? (reached?.component ?? instance) : (reached ?? card.members[0]);
  }
  return reached && card.members.includes(reached) ? reached : card.members[0];
}

/** The card that stands for a node, or for a component that is collapsed. */
export function cardFor({ projection }: Scene, node: TraceNode | undefined): Card | undefined {
  if (node?.kind !== 'component') return node && projection.cardOf.get(node);
  return projection.cards.find(({ group }) => group.collapsed && group.instances.has(node));
}
