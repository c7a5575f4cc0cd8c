import { nameOf } from '../model/names.ts';
import type { Moment } from '../model/types.ts';
import type { Finding } from './types.ts';

export interface FindingsDiff {
  gone: Finding[];
  /** As the second trace has them, like those that remain. */
  appeared: Finding[];
  remaining: Finding[];
  /** They first showed in a part of the first trace that was not repeated. */
  notReached: Finding[];
}

/** From the surest sign that two findings of one rule in one file are the same, to the least sure. */
const SIGNS: ((finding: Finding) => string | undefined)[] = [
  (finding) => codeOf(finding) && `${codeOf(finding)}\n${finding.message}`,
  codeOf,
  ({ message }) => message,
  ({ node, at }) => node && nameOf(node, at),
  ({ places: [first] }) => first && String(first.location.line),
];

/** The source may have been edited between the two. The second repeats the first up to `until`. */
export function diffFindings(
  before: readonly Finding[],
  after: readonly Finding[],
  until: Moment = Infinity,
): FindingsDiff {
  const [old, fresh] = [new Set(before), new Set(after)];
  for (const signOf of SIGNS) {
    for (const left of old) {
      const sign = signOf(left);
      if (sign === undefined) continue;
      const right = [...fresh].find((it) => isAlike(left, it) && signOf(it) === sign);
      if (!right) continue;
      old.delete(left);
      fresh.delete(right);
    }
  }
  return {
    gone: [...old].filter(({ at }) => at <= until),
    appeared: [...fresh],
    remaining: after.filter((finding) => !fresh.has(finding)),
    notReached: [...old].filter(({ at }) => at > until),
  };
}

function isAlike(a: Finding, b: Finding): boolean {
  return a.rule === b.rule && a.places[0]?.location.file === b.places[0]?.location.file;
}

/** The line to change, without its layout. */
function codeOf({ places: [first] }: Finding): string | undefined {
  return first?.site?.module.source?.split('\n')[first.location.line - 1]?.replace(/\s/g, '');
}
