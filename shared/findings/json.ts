import { nameOf } from '../model/names.ts';
import type { Location, Moment } from '../model/types.ts';
import type { Finding, Severity } from './types.ts';

export interface FindingJson {
  rule: string;
  severity: Severity;
  message: string;
  fix: string;
  /** The name of the signal or reaction that it is about. */
  signal: string | null;
  locations: Location[];
  /** What happened at each of `locations`. */
  labels: string[];
  count: number;
  /** The numbers of the events that prove it. */
  events: Moment[];
}

export function findingJson(finding: Finding): FindingJson {
  const { rule, severity, message, fix, node, places, count, evidence, at } = finding;
  return {
    rule,
    severity,
    message,
    fix,
    signal: node ? nameOf(node, at) : null,
    locations: places.map(({ location }) => location),
    labels: places.map(({ label }) => label),
    count,
    events: evidence.map((entry) => entry.at),
  };
}

/** The output of `runescope report --json`. */
export function reportJson(findings: readonly Finding[]): { findings: FindingJson[] } {
  return { findings: findings.map(findingJson) };
}
