import { textIn } from '../analysis/mark-data.ts';
import { thrownErrors, type ThrownError } from '../analysis/thrown-errors.ts';
import type { Trace } from '../model/trace.ts';
import type { Finding } from './types.ts';

/** What reached the top of a driven page. A trace has only some of these. */
export interface PageError {
  /** In milliseconds since 1970. */
  time: number;
  kind: 'error' | 'rejection';
  /** The first line, like `TypeError: x is not a function`. */
  message: string;
}

export interface StepError extends Omit<PageError, 'time'> {
  /** The last step that had begun, from 1. It is 0 before the first. */
  step: number;
  label: string;
  count: number;
}

/** A trace cuts a long message short, and does not always say so. */
const MAY_BE_CUT = 80;

/** The errors that no finding tells, by step. `steps` has the time at which each began. */
export function untoldErrors(
  errors: readonly PageError[],
  steps: readonly { start: number; label: string }[],
  trace: Trace,
  findings: readonly Finding[],
): StepError[] {
  if (errors.length === 0) return [];
  const evidence = new Set(
    findings.flatMap((one) => [one, ...(one.repeats ?? [])]).flatMap((one) => one.evidence),
  );
  const told = [...thrownErrors(trace)].filter(
    ({ entry, diagnostic, fate }) =>
      fate !== 'caught' && (evidence.has(entry) || (diagnostic && evidence.has(diagnostic))),
  );
  const untold = new Map<string, StepError>();
  for (const { time, kind, message } of errors) {
    if (told.some((thrown) => hasMessage(thrown, message))) continue;
    const step = steps.findLastIndex(({ start }) => start <= time) + 1;
    const key = `${step} ${kind} ${message}`;
    const count = (untold.get(key)?.count ?? 0) + 1;
    untold.set(key, { step, label: steps[step - 1]?.label ?? '', kind, message, count });
  }
  return [...untold.values()];
}

function hasMessage({ value, diagnostic }: ThrownError, message: string): boolean {
  if (diagnostic) return message.endsWith(`: ${textIn(diagnostic, 'code')}`);
  if (typeof value !== 'object' || value === null) return message === String(value);
  if (value.type !== 'error' || !('text' in value)) return false;
  const [line = ''] = value.text.split('\n');
  return line.length >= MAY_BE_CUT ? message.startsWith(line.replace(/…$/, '')) : message === line;
}
