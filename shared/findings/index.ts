import { prepareIndex } from '../analysis/node-index.ts';
import { runAtOnce, type Work } from '../live/slices.ts';
import type { Trace } from '../model/trace.ts';
import { findingsOfRule } from './merge.ts';
import { RULES } from './registry.ts';
import { SEVERITIES, type Finding, type Rule, type Severity } from './types.ts';

export { findingJson, reportJson, type FindingJson } from './json.ts';
export { SEVERITIES, type Finding, type Place, type Severity } from './types.ts';

/** What the rules find in a trace, or `after` a moment of it, gravest first and then oldest first. */
export function findingsOf(trace: Trace, { libraries = false, after = -Infinity } = {}): Finding[] {
  return runAtOnce(checkInSlices(trace, after)).filter((finding) => libraries || !finding.library);
}

/** As `findingsOf` with libraries, as work that can be paused. */
export function* checkInSlices(trace: Trace, after = -Infinity): Work<Finding[]> {
  yield* prepareIndex(trace);
  let findings: Finding[] = [];
  for (const rule of enabledRules(trace)) {
    findings = findings.concat(yield* findingsOfRule(trace, rule, after));
    yield;
  }
  return findings.sort(compareFindings);
}

function enabledRules({ header }: Trace): Rule[] {
  return RULES.filter(({ name }) => !header.disabledRules?.includes(name));
}

function compareFindings(a: Finding, b: Finding): number {
  return SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity) || a.at - b.at;
}

/** Whether a severity is as grave as a threshold, or graver. */
export function isAtLeast(severity: Severity, threshold: Severity): boolean {
  return SEVERITIES.indexOf(severity) <= SEVERITIES.indexOf(threshold);
}
