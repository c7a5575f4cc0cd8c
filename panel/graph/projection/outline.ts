import { LOAD_INPUT } from '../../../shared/format/kit-marks.ts';
import { Lists } from '../lists.ts';
import type { Step } from './flow.ts';

const LONGEST_WAY = 200;

/** Whether a step is drawn only on the way to another: most of SvelteKit's signals, and a library's state. */
export function isOnlyCarrier({ type, card, changed: [node], causes }: Step): boolean {
  if (type === 'library') return causes.size === 0;
  if (node?.role === LOAD_INPUT) return true;
  return node?.kit !== undefined && !node.site && card.name !== 'data';
}

/** What was mounted inside something else, and what a library did by itself. It fills out a short story. */
function isLesser({ type, causes }: Step): boolean {
  return (
    type === 'inside' || (type === 'library' && [...causes].every((one) => one.type !== 'own'))
  );
}

/** The steps that tell the most of a story in so many cards. Each comes with its way from the start. */
export function outlineOf(steps: readonly Step[], room: number): Set<Step> {
  const chosen = new Set<Step>();
  const take = (list: readonly Step[], most: number): void => {
    for (const step of list) {
      if (chosen.size >= most) return;
      const way = wayTo(step, chosen).slice(0, LONGEST_WAY);
      // A way that could never fit is taken too, as its middle can be folded.
      if (chosen.size + way.length <= most || way.length > most) way.forEach((s) => chosen.add(s));
    }
  };
  const main = steps.filter((step) => !isLesser(step));
  const followed = new Set(main.flatMap(({ causes }) => [...causes]));
  const starts = main.filter(({ causes }) => causes.size === 0);
  const ends = inTurn(main.filter((step) => !followed.has(step)));
  take(starts, room / 4);
  take(inTurn(main.filter(({ type }) => type === 'mounted')), room * 0.6);
  // Each write gets a way to the page before any gets a second.
  const startOf = (end: Step): Step | undefined => wayTo(end, new Set())[0];
  const firsts = new Map<Step | undefined, Step>();
  for (const end of ends.slice(0, 10 * room))
    if (!firsts.has(startOf(end))) firsts.set(startOf(end), end);
  take([...firsts.values(), ...ends, ...main], room);
  take(nearestFirst(steps.filter(isLesser)), chosen.size < room / 4 ? room / 2 : 0);
  return chosen;
}

/** A step and the fewest before it that join it to those chosen, or else to a start. */
export function wayTo(step: Step, chosen: ReadonlySet<Step>): Step[] {
  const next = new Map<Step, Step | undefined>([[step, undefined]]);
  let start: Step | undefined;
  for (const one of next.keys()) {
    if (chosen.has(one)) {
      start = one;
      break;
    }
    if (one.causes.size === 0) start ??= one;
    for (const cause of one.causes) if (!next.has(cause)) next.set(cause, one);
  }
  const way: Step[] = [];
  for (let one: Step | undefined = start ?? step; one; one = next.get(one)) way.push(one);
  return way.filter((one) => !chosen.has(one));
}

/** The first follower of each cause, then the second of each, so that one cause does not fill the room. */
function inTurn(steps: readonly Step[]): Step[] {
  const followers = new Lists<Step | undefined, Step>();
  const turns = new Map<Step, number>();
  for (const step of steps) {
    const [cause] = step.causes;
    turns.set(step, followers.of(cause).length);
    followers.add(cause, step);
  }
  return steps.toSorted((a, b) => (turns.get(a) ?? 0) - (turns.get(b) ?? 0));
}

function nearestFirst(steps: readonly Step[]): Step[] {
  const depths = new Map<Step | undefined, number>();
  for (const step of steps) depths.set(step, (depths.get([...step.causes][0]) ?? 0) + 1);
  return steps.toSorted((a, b) => (depths.get(a) ?? 0) - (depths.get(b) ?? 0));
}
