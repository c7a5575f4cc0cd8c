import type { Finding } from '../../shared/findings/index.ts';
import type { Tally } from '../../shared/protocol/overlay.ts';
import { countText } from '../../shared/text/count-text.ts';

/** Takes findings with the gravest first. Hints count only on their own. */
export function tallyOf(findings: readonly Finding[]): Tally | undefined {
  const [gravest] = findings;
  if (!gravest) return undefined;
  const problems = findings.filter(({ severity }) => severity !== 'hint').length;
  const count = problems || findings.length;
  const text = countText(count, problems > 0 ? 'problem' : 'hint');
  return { count, severity: gravest.severity, text };
}
