import type { Work } from '../../../shared/model/slices.ts';
import type { Trace } from '../../../shared/model/trace.ts';
import type { Interaction, Moment, TraceNode } from '../../../shared/model/types.ts';
import { Lists } from '../lists.ts';
import { flowOf, type Step } from './flow.ts';
import { foldMiddle } from './middle.ts';
import { isOnlyCarrier, outlineOf, wayTo } from './outline.ts';
import { PartCards } from './part-cards.ts';
import { ROOM, Sketch, type Neighbours } from './sketch.ts';
import { linkKey, type Card, type Lens, type LitPath, type Projection } from './types.ts';
import { isWithin } from './visible.ts';
import { wiringAt } from './wiring.ts';

/** The path of an interaction over all its updates, with the values that it left. */
export function* storyOf(
  trace: Trace,
  moment: Moment,
  lens: Lens,
  interaction: Interaction | undefined,
): Work<Omit<Projection, 'crowded'>> {
  const at = Math.min(moment, interaction?.endAt ?? moment);
  const cards = new PartCards(trace, lens, at);
  const { scope, selected } = lens;
  const flow = interaction ? yield* flowOf(trace, interaction, at, cards) : [];
  const isInScope = (step: Step): boolean =>
    !scope || nodesOf(step).some((node) => isWithin(cards.rootOf(node), scope));
  const told = flow.filter((step) => !isOnlyCarrier(step) && isInScope(step));
  const changed = told.filter((step) => step.changed.size > 0);
  const unchanged = told.filter((step) => step.changed.size === 0);

  const chosen = outlineOf(changed, lens.room ?? ROOM);
  const include = (step: Step): void => wayTo(step, chosen).forEach((one) => chosen.add(one));
  const { more = 0 } = lens;
  const listed = changed.filter(({ type }) => type !== 'inside');
  listed
    .filter((step) => !chosen.has(step))
    .slice(0, more)
    .forEach(include);
  if (lens.unchanged) unchanged.slice(0, ROOM + more).forEach(include);
  const has = (step: Step): boolean =>
    selected !== undefined &&
    nodesOf(step).some((node) => node === selected || cards.rootOf(node) === selected);
  const held = selected && ![...chosen].some(has) && flow.find(has);
  if (held) include(held);

  const sketch = new Sketch(cards, lens, at);
  for (const step of chosen) yield* sketch.draw(step.card, nodesOf(step));
  const wiring = yield* wiringAt(trace, at, { ...lens, selected: undefined }, cards);
  const stepOf = new Map(flow.map((step) => [step.card, step]));
  const followers = new Lists<Step, Step>();
  for (const step of [...flow.filter((one) => one.changed.size > 0), ...unchanged]) {
    for (const cause of step.causes) followers.add(cause, step);
  }
  // What the interaction reached comes before what else is linked to a card.
  const neighbours: Neighbours = function* (card, side) {
    const step = stepOf.get(card);
    const steps = step && (side === 'upstream' ? step.causes : followers.of(step));
    const found = new Lists<Card, TraceNode>();
    for (const other of steps ?? []) found.set(other.card, nodesOf(other));
    for (const [other, nodes] of yield* wiring.beside(card.members, side)) {
      const reached = stepOf.get(other);
      found.set(other, reached ? nodesOf(reached) : nodes);
    }
    return found;
  };
  yield* sketch.grow(neighbours);

  const carried = (from: Card, to: Card): boolean => {
    const cause = stepOf.get(from);
    return cause !== undefined && stepOf.get(to)?.causes.has(cause) === true;
  };
  const folds = foldMiddle(chosen, lens.between ? Infinity : (lens.columns ?? Infinity));
  if ([...chosen].some((step) => folds.has(step.card) && has(step))) folds.clear();
  const outlined = new Set([...chosen].map(({ card }) => card));
  const { graph, beside, summaryOf } = yield* sketch.finish(
    neighbours,
    (from, to) => carried(from, to) || !outlined.has(from) || !outlined.has(to),
    folds,
  );

  const isDrawn = ({ card }: Step): boolean => sketch.drawn.has(card);
  const lit = litOf(flow.filter(isDrawn), summaryOf);
  const left = (steps: Step[]): number => steps.filter((step) => !isDrawn(step)).length;
  const subject = { type: 'story', interaction, lit, unchanged: left(unchanged) } as const;
  const omitted = left(listed) + (lens.unchanged ? left(unchanged) : 0);
  return { ...graph, omitted, part: { subject, start: graph.cards[0], beside } };
}

/** A card stands for the instances that changed, if any did. */
function nodesOf({ changed, unchanged }: Step): TraceNode[] {
  return [...(changed.size > 0 ? changed : unchanged)];
}

function litOf(steps: readonly Step[], summaryOf: (card: Card) => Card): LitPath {
  const lit: LitPath = { cards: new Map(), links: new Set(), writes: new Map() };
  const drawn = new Set(steps);
  for (const step of steps) {
    const to = summaryOf(step.card);
    const [node] = nodesOf(step);
    const outcome = step.changed.size > 0 ? 'changed' : 'stopped';
    if (node && lit.cards.get(to)?.outcome !== 'changed') lit.cards.set(to, { outcome, node });
    for (const cause of step.causes) {
      if (drawn.has(cause)) lit.links.add(linkKey(summaryOf(cause.card), to));
    }
  }
  return lit;
}
