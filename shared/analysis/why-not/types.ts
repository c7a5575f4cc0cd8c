import type { Trace } from '../../model/trace.ts';
import type { Entry, Moment, Run, Site, TraceNode, Write } from '../../model/types.ts';

/** `docs/why-not.md` says what each means. */
export type ReasonCode =
  | 'ran'
  | 'not-written'
  | 'changed-in-place'
  | 'not-state'
  | 'never-read'
  | 'other-property'
  | 'read-untracked'
  | 'read-late'
  | 'read-in-teardown'
  | 'read-at-setup'
  | 'dropped'
  | 'not-reached'
  | 'equal-write'
  | 'same-value'
  | 'no-reader'
  | 'not-started'
  | 'destroyed'
  | 'replaced'
  | 'paused'
  | 'waiting'
  | 'fork'
  | 'own-write'
  | 'not-flushed'
  | 'skipped'
  | 'shallow'
  | 'other-route'
  | 'not-finished'
  | 'no-navigation'
  | 'unrecorded'
  | 'unknown';

export interface WhyNotReason {
  code: ReasonCode;
  /** Plain sentences, with the user's names in backticks. */
  message: string;
  /** The trace points to this reason, and does not prove it. */
  uncertain?: true;
  /** The one that matters most comes first. */
  places: { label: string; site: Site }[];
  /** The node at which the change stopped, and the event that shows it. */
  node: TraceNode;
  entry: Entry | undefined;
}

export interface WhyNot {
  reaction: TraceNode;
  signal: TraceNode;
  /** The write that the answer is about. Unset if the trace has none. */
  write: Write | undefined;
  /** The run that the write caused after all. */
  run: Run | undefined;
  /** Never empty. The trace or the code shows each of them. */
  reasons: WhyNotReason[];
  /** For a question by name, how many instances the reaction was chosen from. */
  instances?: number;
}

export interface Question {
  trace: Trace;
  reaction: TraceNode;
  write: Write;
  /** The answer uses nothing that happened after this. */
  at: Moment;
}
