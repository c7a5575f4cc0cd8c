import { setTimeout as sleep } from 'node:timers/promises';
import { inputOf } from '../../shared/analysis/input/index.ts';
import type { InputAction } from '../../shared/format/input-marks.ts';
import type { Trace } from '../../shared/model/trace.ts';
import type { Moment } from '../../shared/model/types.ts';
import type { AppTab, Entered } from './app-tab.ts';
import { perform } from './perform.ts';

// A trace says that a secret was entered, and not what it was. The driver knows what it entered
// itself, and keeps that in memory alone.

/** What the driver entered for each secret step of one trace. */
export type Secrets = ReadonlyMap<Moment, InputAction[]>;

const ENTERS = /^(type|key|paste|fill|select|unrepeatable)$/;
/** Keeps two keys further apart than the trace's clock can be from ours. */
const GAP_MS = 10;
/** A shorter text is too likely to be a part of any other. */
const SHORTEST_HIDDEN = 4;

/** As `perform`, and remembers it. Each key counts by itself, as any can move the focus. */
export async function enter(tab: AppTab, whole: InputAction): Promise<void> {
  if (!ENTERS.test(whole.kind)) return perform(tab, whole);
  const parts: InputAction[] =
    whole.kind === 'type' && whole.text !== ''
      ? [...whole.text].map((text, i) => (i === 0 ? { ...whole, text } : { kind: 'type', text }))
      : [whole];
  for (const action of parts) {
    await perform(tab, action);
    tab.entered.push({ action, end: Date.now() });
    await sleep(GAP_MS);
  }
}

/** `entered` is from the tab that recorded the trace. */
export function secretsOf(trace: Trace, entered: readonly Entered[]): Secrets {
  const steps = inputOf(trace).steps.filter(({ kind }) => ENTERS.test(kind));
  const secrets = new Map<Moment, InputAction[]>();
  for (const { action, end } of entered) {
    const until = (end + GAP_MS / 2 - trace.header.startedAt) * 1000;
    const step = steps.findLast(({ time }) => time <= until);
    if (step?.kind !== 'unrepeatable' || step.reason !== 'secret') continue;
    const earlier = secrets.get(step.at);
    if (earlier) earlier.push(action);
    else if (action.kind !== 'type' && action.kind !== 'key') secrets.set(step.at, [action]);
    else secrets.set(step.at, [{ ...action, target: action.target ?? step.target }]);
  }
  return secrets;
}

/** Each stretch of typing, and each whole value. */
export function textsOf(secrets: Secrets): string[] {
  const textOf = (action: InputAction): string => {
    if (action.kind === 'type') return action.text;
    return action.kind === 'fill' ? `\n${action.value}\n` : '\n';
  };
  return [...secrets.values()].flatMap((actions) => actions.map(textOf).join('').split('\n'));
}

/** The app can put a secret anywhere: in an error, in the address, or on the page. */
export function without(secrets: Iterable<string>, text: string): string {
  return [...secrets]
    .filter(({ length }) => length >= SHORTEST_HIDDEN)
    .sort((a, b) => b.length - a.length)
    .flatMap((secret) => {
      const inQuery = new URLSearchParams({ '': secret }).toString().slice(1);
      return [secret, JSON.stringify(secret).slice(1, -1), inQuery, inQuery.replaceAll('+', '%20')];
    })
    .reduce((rest, form) => rest.replaceAll(form, '(left out)'), text);
}
