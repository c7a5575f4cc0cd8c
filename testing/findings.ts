import { isAtLeast, SEVERITIES, type Finding, type Severity } from '../shared/findings/index.ts';
import { RULE_NAMES } from '../shared/findings/registry.ts';
import type { Trace } from '../shared/model/trace.ts';

export interface WhichFindings {
  /** The least grave that counts. Default `hint`. */
  severity?: Severity;
  /** Like `effect-loop`. */
  rule?: string;
}

/** A slip of the pen must not let a test pass, so each name is checked. */
export function findingTest(
  trace: Trace,
  which: Severity | WhichFindings,
): { isIt(finding: Finding): boolean; words: string } {
  const options = typeof which === 'object' && which !== null ? which : { severity: which };
  const { severity = 'hint', rule, ...others }: WhichFindings = options;
  const [other] = Object.keys(others);
  if (other) throw new TypeError(`There is no option "${other}". Use severity or rule.`);
  if (!SEVERITIES.includes(severity)) {
    throw new TypeError(`The severity must be one of ${SEVERITIES.join(', ')}.`);
  }
  if (rule !== undefined && !RULE_NAMES.includes(rule)) {
    throw new TypeError(`There is no rule "${rule}".`);
  }
  if (rule !== undefined && trace.header.disabledRules?.includes(rule)) {
    throw new Error(`The rule "${rule}" is in the plugin's disabledRules, so it finds nothing.`);
  }
  return {
    words: rule ? ` of ${rule}` : '',
    isIt: (finding) =>
      finding.rule === 'rule-failed' ||
      (isAtLeast(finding.severity, severity) && (rule === undefined || finding.rule === rule)),
  };
}
