import { isMiddle } from '../analysis/gaps.ts';
import type { Trace } from '../model/trace.ts';
import type { Gap } from '../model/types.ts';
import { counted } from './lines.ts';

/** What a trace lacks, for the reader of any answer from it. */
export function caveatsOf({ gaps, header, nodes }: Trace): string[] {
  const lacking = (cause: Gap['cause']): string | false => {
    const count = eventsIn(gaps.filter((gap) => gap.cause === cause && !isMiddle(gap)));
    return count > 0 && `The trace lacks ${counted(count, 'older event')}, which were ${cause}.`;
  };
  const middle = eventsIn(gaps.filter(isMiddle));
  return [
    nodes.size === 0 &&
      'The trace is empty, so it shows nothing of the app. `runescope doctor` checks the set-up.',
    lacking('cleared'),
    lacking('dropped'),
    middle > 0 &&
      `The trace lacks ${counted(middle, 'event')} from the middle of long interactions, which were dropped.`,
    gaps.some(({ cause }) => cause === 'paused') && 'Recording was paused for part of the trace.',
    header.redacted?.includes('values') && 'Values were left out of the trace.',
  ].filter((caveat) => typeof caveat === 'string');
}

function eventsIn(gaps: Gap[]): number {
  return gaps.reduce((sum, { events }) => sum + events, 0);
}
