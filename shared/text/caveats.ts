import type { Trace } from '../model/trace.ts';
import { counted } from './lines.ts';

/** What a trace lacks, for the reader of any answer from it. */
export function caveatsOf({ gaps, header, nodes }: Trace): string[] {
  const dropped = gaps.reduce((sum, { events }) => sum + events, 0);
  return [
    nodes.size === 0 &&
      'The trace is empty, so it shows nothing of the app. `runescope doctor` checks the set-up.',
    dropped > 0 && `The trace lacks ${counted(dropped, 'older event')}, which were dropped.`,
    gaps.some(({ cause }) => cause === 'paused') && 'Recording was paused for part of the trace.',
    header.redacted?.includes('values') && 'Values were left out of the trace.',
  ].filter((caveat) => typeof caveat === 'string');
}
