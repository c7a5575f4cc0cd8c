import type { Gap, Moment, TraceNode } from '../model/types.ts';

// Every sentence about a gap takes its cause from here.

const CAUSE_TEXT: Readonly<Record<Gap['cause'], string>> = {
  dropped: 'older events were dropped when the buffer was full',
  cleared: 'the history was cleared',
  paused: 'recording was paused',
};

/** Why the trace lacks something that is in one of these gaps, to follow "because" or a colon. */
export function gapCauseText(gaps: readonly Gap[]): string {
  const causes = gaps.map(({ cause, mayBeCleared }) =>
    mayBeCleared ? 'older events were cleared or dropped' : CAUSE_TEXT[cause],
  );
  return [...new Set(causes)].join(', and ');
}

/** Whether it took the middle of long interactions, and left what came before it. */
export function isMiddle(gap: Gap): boolean {
  return gap.interactions !== undefined;
}

/** The gaps in which a node had run by a moment. */
export function gapsOfRuns({ unrecordedRuns = [] }: TraceNode, at: Moment = Infinity): Gap[] {
  return unrecordedRuns.flatMap((runs) => (runs.at <= at ? runs.gaps : []));
}
