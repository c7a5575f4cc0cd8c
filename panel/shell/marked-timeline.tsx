import { useFindings } from '../findings/use-findings.ts';
import { TimelineTab } from '../timeline/timeline-tab.tsx';

/** Findings show the timeline's lines, so the timeline cannot import them. */
export function MarkedTimeline() {
  return <TimelineTab findings={useFindings() ?? []} />;
}
