import { tallyOf } from './tally.ts';
import { useFindings } from './use-findings.ts';

/** How many findings there are, in the colour of the gravest. */
export function FindingsBadge() {
  const tally = tallyOf(useFindings() ?? []);
  if (!tally) return null;
  return (
    <span class={`findings-badge severity-${tally.severity}`} title={tally.text}>
      {tally.count}
    </span>
  );
}
