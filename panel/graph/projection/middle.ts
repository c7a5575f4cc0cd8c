import { LOAD } from '../../../shared/format/kit-marks.ts';
import { Lists } from '../lists.ts';
import { loneCard } from './collapse.ts';
import type { Step } from './flow.ts';
import type { Card } from './types.ts';

/**
 * Shortens a story to so many columns. Its starts and ends stay, and each linked run of steps in
 * the middle becomes one card. Returns that card for each that it stands for.
 */
export function foldMiddle(steps: ReadonlySet<Step>, columns: number): Map<Card, Card> {
  const depths = depthsOf(steps);
  // The last column is for effects, markup and components.
  const last = Math.max(0, ...[...depths].map(([step, depth]) => depth + Number(isSignal(step))));
  const span = last + 2 - columns;
  const folds = new Map<Card, Card>();
  if (span < 2) return folds;

  const followed = new Set([...steps].flatMap(({ causes }) => [...causes]));
  const levels = new Lists<number, Step>();
  for (const [step, depth] of depths) {
    if (followed.has(step) || isSignal(step)) levels.add(depth, step);
  }
  const bands = Array.from({ length: last - span }, (_, start) =>
    Array.from({ length: span }, (_unused, i) => levels.of(start + 1 + i)).flat(),
  );
  // Of equal ones the last is taken, so that what the writes changed first is shown.
  const [band = []] = bands.reverse().sort((a, b) => worthOf(a) - worthOf(b));

  const left = new Set(band);
  for (const first of left) {
    const run = new Set([first]);
    for (const step of run) {
      for (const other of left)
        if (step.causes.has(other) || other.causes.has(step)) run.add(other);
    }
    for (const step of run) left.delete(step);
    if (run.size < 2) continue;
    const card = cardFor(
      first,
      band.filter((step) => run.has(step)),
    );
    for (const step of run) folds.set(step.card, card);
  }
  return folds;
}

function cardFor(first: Step, steps: readonly Step[]): Card {
  const isDerived = steps.every(({ card }) => card.kind === 'derived');
  const name = `${steps.length} ${isDerived ? 'deriveds' : 'steps'}`;
  return {
    ...loneCard(`between ${first.card.key}`, name, 'click to unfold'),
    kind: 'derived',
    members: first.card.members.slice(0, 1),
    between: steps.map(({ card }) => card.name),
  };
}

/** The length of the longest way to each step. A link that closes a ring does not count. */
function depthsOf(steps: ReadonlySet<Step>): Map<Step, number> {
  const depths = new Map<Step, number>();
  const depthOf = (step: Step): number => {
    const known = depths.get(step);
    if (known !== undefined) return known;
    depths.set(step, -1);
    const causes = [...step.causes].filter((cause) => steps.has(cause));
    const depth = 1 + Math.max(-1, ...causes.map(depthOf));
    depths.set(step, depth);
    return depth;
  };
  // Seen from its last step, a ring is cut where it comes back.
  [...steps].reverse().forEach(depthOf);
  return depths;
}

function isSignal({ card: { kind } }: Step): boolean {
  return kind === 'state' || kind === 'derived';
}

/** A derived only passes a change on, and what a block did is told by the cards after it. */
function worthOf(steps: readonly Step[]): number {
  const worth = ({ card: { kind, members } }: Step): number =>
    members[0]?.role === LOAD ? 8 : kind === 'template' ? 0 : kind === 'derived' ? 1 : 3;
  return steps.reduce((sum, step) => sum + worth(step), 0);
}
