import { countText } from '../../shared/text/count-text.ts';
import { useFindings } from './use-findings.ts';

/** How many findings there are, in the colour of the gravest. Hints count only on their own. */
export function FindingsBadge() {
  const findings = useFindings() ?? [];
  const [gravest] = findings;
  if (!gravest) return null;
  const problems = findings.filter(({ severity }) => severity !== 'hint').length;
  const count = problems || findings.length;
  return (
    <span
      class={`findings-badge severity-${gravest.severity}`}
      title={countText(count, problems > 0 ? 'problem' : 'hint')}
    >
      {count}
    </span>
  );
}
