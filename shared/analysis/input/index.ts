import type { InputAction } from '../../format/input-marks.ts';
import type { Trace } from '../../model/trace.ts';
import type { Interaction, Moment } from '../../model/types.ts';
import { checkedAction, checkedPath } from './checked-action.ts';

export type InputStep = InputAction & {
  at: Moment;
  /** When it began, in microseconds since recording did. */
  time: number;
  /** The page's path, query and fragment at that time. It cannot lead to another origin. */
  path: string;
  /** Empty if the app did nothing about it. Each click of a double click is one. */
  interactions: Interaction[];
};

export interface Input {
  /** Oldest first. The first is `open`, or says that the start was dropped. */
  steps: InputStep[];
  /** If there are no steps, a sentence that says why. */
  missing?: string;
}

/** What the user did. */
export function inputOf(trace: Trace): Input {
  const { header, input } = trace;
  if (header.redacted?.length) {
    const parts = header.redacted.includes('values') ? 'values' : 'source';
    return { steps: [], missing: `This trace has no input: it was exported without its ${parts}.` };
  }
  const byMoment = new Map(trace.interactions.map((one) => [one.at, one]));
  const loads = trace.interactions.filter(({ kind }) => kind === 'load');
  const steps: InputStep[] = [];
  for (const { at, detail } of input.records.values()) {
    if (detail.action === null) continue;
    const path = checkedPath(detail.path);
    const action = checkedAction(path === undefined ? undefined : detail.action);
    const ids: unknown[] = Array.isArray(detail.contexts) ? detail.contexts : [];
    const own = ids.flatMap((id) => byMoment.get(input.starts.get(id) ?? -1) ?? []);
    const interactions = action.kind === 'open' ? loads : own;
    const time = typeof detail.start === 'number' ? detail.start : 0;
    const step = { ...action, at, time, path: path ?? '/', interactions };
    const last = steps.at(-1);
    if (last && detail.again === true && join(last, step)) continue;
    // A click that is not joined to the one before it stands alone.
    steps.push(step.kind === 'click' ? { ...step, count: 1 } : step);
  }
  const [first] = steps;
  const isCut = trace.gaps.some(({ cause }) => cause !== 'paused');
  if (!first) {
    const why = isCut
      ? 'any that it had was cleared or dropped with older events'
      : 'it was recorded outside a browser, or by an older release of Runescope';
    return { steps, missing: `This trace has no input: ${why}.` };
  }
  for (const { at, time, cause } of trace.gaps) {
    if (cause === 'paused') continue;
    const next = steps.findIndex((step) => step.at > at);
    const { path } = steps.at(next) ?? first;
    const step = { kind: 'unrepeatable', reason: 'dropped', at, time, path } as const;
    steps.splice(next < 0 ? steps.length : next, 0, { ...step, interactions: [] });
  }
  return { steps };
}

/** Makes one step of the keys of a word, the values of a slider, or the clicks of a double click. */
function join(last: InputStep, next: InputStep): boolean {
  const added = next.interactions.filter((one) => !last.interactions.includes(one));
  const isOneInteraction = added.length === 0 || last.interactions.length === 0;
  if (last.kind === 'type' && next.kind === 'type' && isOneInteraction && !next.selection) {
    last.text += next.text;
  } else if (last.kind === 'fill' && next.kind === 'fill' && isOneInteraction) {
    last.via.push(last.value);
    last.value = next.value;
  } else if (last.kind === 'click' && next.kind === 'click' && next.count === last.count + 1) {
    if (last.button !== next.button || `${last.modifiers}` !== `${next.modifiers}`) return false;
    last.count++;
  } else {
    return false;
  }
  last.interactions.push(...added);
  return true;
}
