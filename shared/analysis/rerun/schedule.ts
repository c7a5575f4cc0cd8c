import type { Trace } from '../../model/trace.ts';
import type { Moment } from '../../model/types.ts';
import { checkedAction } from '../input/checked-action.ts';
import type { InputStep } from '../input/index.ts';

/** The answer to the `nth` request of its kind, from 0. `request` is like `GET /api/search?q=ha`. */
export interface HeldAnswer {
  request: string;
  nth: number;
}

/** One thing for a rerun to do. */
export type Turn = {
  at: Moment;
  /** The number of the step that it is, or that it follows, from 0. */
  index: number;
  /** The milliseconds since the turn before it. */
  pause: number;
  /** The requests that had no answer yet, and so are not to be waited for. */
  underWay: string[];
} & (
  | { kind: 'step'; step: InputStep }
  /** A later key of typed text. `followsAnswer` if a request had ended since the key before it. */
  | { kind: 'key'; text: string; followsAnswer: boolean }
  | { kind: 'answer'; answer: HeldAnswer }
  | { kind: 'end' }
);

export interface Schedule {
  turns: Turn[];
  /** The answers that the app must not get before their turn. */
  held: HeldAnswer[];
}

interface Flight extends HeldAnswer {
  at: Moment;
  endAt: Moment;
  endTime: number | undefined;
  isAnswered: boolean;
}

/** Polling that overlaps itself would otherwise make a turn of each of its answers. */
const MAX_HELD_IN_A_ROW = 20;

/**
 * The input, and each answer that something else overtook, in the order of the trace. Keeping that
 * order is what brings a race back on a faster or slower machine.
 */
export function scheduleOf(trace: Trace, steps: readonly InputStep[]): Schedule {
  const flights = flightsOf(trace);
  const keys = keysOf(trace);
  const blank = { pause: 0, underWay: [] };
  const timed: [Turn, time: number][] = [];
  for (const [index, step] of steps.entries()) {
    const end = steps[index + 1]?.at ?? Infinity;
    const own = step.kind === 'type' ? keys.filter(({ at }) => at >= step.at && at < end) : [];
    const [first, ...later] = own;
    const opening = first && step.kind === 'type' ? { ...step, text: first.text } : step;
    timed.push([{ kind: 'step', step: opening, at: step.at, index, ...blank }, step.time]);
    for (const [before, { text, at, time }] of later.entries()) {
      const since = own[before]?.at ?? at;
      const followsAnswer = flights.some(({ endAt }) => endAt > since && endAt < at);
      timed.push([{ kind: 'key', text, followsAnswer, at, index, ...blank }, time]);
    }
  }

  const moments = [...timed.map(([{ at }]) => at), ...flights.map(({ endAt }) => endAt)];
  const held: HeldAnswer[] = [];
  const heldAfter = new Map<number, number>();
  for (const { request, nth, at, endAt, endTime, isAnswered } of flights) {
    if (!isAnswered || endTime === undefined) continue;
    if (!moments.some((moment) => moment > at && moment < endAt)) continue;
    const index = steps.findLastIndex((step) => step.at < endAt);
    const count = heldAfter.get(index) ?? 0;
    if (index < 0 || count === MAX_HELD_IN_A_ROW) continue;
    heldAfter.set(index, count + 1);
    held.push({ request, nth });
    timed.push([{ kind: 'answer', answer: { request, nth }, at: endAt, index, ...blank }, endTime]);
  }

  timed.sort(([a], [b]) => a.at - b.at);
  timed.push([{ kind: 'end', at: trace.end + 1, index: steps.length - 1, ...blank }, trace.time]);
  const turns = timed.map(([turn, time], position) => ({
    ...turn,
    pause: Math.max(0, time - (timed[position - 1]?.[1] ?? time)) / 1000,
    underWay: flights
      .filter(({ at, endAt }) => at < turn.at && endAt >= turn.at)
      .map(({ request }) => request),
  }));
  return { turns, held };
}

function flightsOf({ interactions }: Trace): Flight[] {
  const waits = interactions.flatMap(({ requests }) => requests).sort((a, b) => a.at - b.at);
  const counts = new Map<string, number>();
  return waits.flatMap(({ request: sent, at, endTime }) => {
    if (!sent) return [];
    const request = `${sent.method} ${sent.url}`;
    const nth = counts.get(request) ?? 0;
    counts.set(request, nth + 1);
    const isAnswered = sent.outcome === 'answered';
    return { request, nth, at, endAt: sent.endAt, endTime, isAnswered };
  });
}

/** A step joins the keys of a word, but a debounce goes by the pauses between them. */
function keysOf({ input }: Trace): { text: string; at: Moment; time: number }[] {
  return [...input.records.values()].flatMap(({ at, detail }) => {
    const action = checkedAction(detail.action);
    const time = typeof detail.start === 'number' ? detail.start : 0;
    return action.kind === 'type' ? { text: action.text, at, time } : [];
  });
}
