import type { Trace } from '../model/trace.ts';
import type { Entry, Location, Moment, Site, TraceNode } from '../model/types.ts';

/** Gravest first. `error`: it threw. `warning`: very likely a bug. `hint`: it may be intended. */
export const SEVERITIES = ['error', 'warning', 'hint'] as const;
export type Severity = (typeof SEVERITIES)[number];

export interface Rule {
  /** Like `effect-loop`. */
  name: string;
  /**
   * A pure function, near-linear in the size of the trace. It need not merge its repeats. In a long
   * search it yields nothing now and then, so that the panel can pause it.
   */
  check(trace: Trace): Iterable<Occurrence | void>;
}

/** As much of a `Site` as a finding needs. */
export type Spot = Pick<Site, 'location' | 'module'>;

/** One time that a rule saw its problem. */
export interface Occurrence {
  severity: Severity;
  /** Plain sentences, with the user's names and code in backticks. */
  message: string;
  fix: string;
  /** The signal or reaction that it is about. */
  node?: TraceNode;
  /** Each position that matters, with a label like `written`. The first is the one to change. */
  places: [label: string, site: Spot | undefined][];
  /** The events that prove it. */
  evidence: Entry[];
  /** When it showed. By default, the last of its evidence. */
  at?: Moment;
  /** How many times this stands for. Default 1. */
  count?: number;
  /** Occurrences with one key are repeats. By default, those with the same first place are. */
  key?: string;
}

export interface Place {
  label: string;
  location: Location;
  /** Unset for a position that is no site of the trace. */
  site?: Site;
}

/** A problem with all its repeats. The words and evidence are those of the first, gravest one. */
export interface Finding {
  /** It stays the same while the trace grows. */
  id: string;
  rule: string;
  severity: Severity;
  message: string;
  fix: string;
  node: TraceNode | undefined;
  /** The user's own code comes before libraries. */
  places: Place[];
  /** Oldest first. */
  evidence: Entry[];
  at: Moment;
  count: number;
  /** All of its places are in libraries. */
  library: boolean;
  /** Its first occurrences, each with its own words and evidence, as for another instance of a component. */
  repeats?: Finding[];
}
