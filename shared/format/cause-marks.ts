import { appText, count, eventTarget, eventType, flag, oneOf, record } from './fields.ts';
import { unshared } from './page-marks.ts';

export const INTERACTION_KINDS = [
  'event',
  'load',
  'navigation',
  'timer',
  'message',
  'hot-update',
  'panel',
  'unknown',
] as const;
export type InteractionKind = (typeof INTERACTION_KINDS)[number];

export const OBSERVERS = [
  'ResizeObserver',
  'IntersectionObserver',
  'MutationObserver',
  'PerformanceObserver',
] as const;

/** What an interaction is, where that says more than its kind and the type of its event. */
export const ACTIONS = [
  'click',
  'drag',
  'type',
  'key',
  'hover',
  'scroll',
  'interval',
  ...OBSERVERS,
] as const;
export type Action = (typeof ACTIONS)[number];

export const WAIT_KINDS = [
  'await',
  'then',
  'microtask',
  'timer',
  'frame',
  'animation',
  'request',
  'task',
  // The steps of SvelteKit: see `kit-marks.ts`.
  'navigation',
  'invalidate',
  'form',
  'remote',
  'load',
] as const;
export type WaitKind = (typeof WAIT_KINDS)[number];

/** Whether Svelte was tracking reads at the place in a run that put some work off. */
export const RUN_READS = ['tracked', 'untracked'] as const;
export type RunReads = (typeof RUN_READS)[number];

export const METHODS = ['GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'DELETE', 'OPTIONS'] as const;

/**
 * The marks for why code ran. A _context_ is the cause that a piece of code runs with: an
 * interaction, a wait that another context began, or the run that was under way. The three share
 * one series of ids. Each is marked before its first use. Times count from the start of recording.
 */
export const CAUSE_MARKS = {
  /** A later one with the same id says more of the same interaction. Its site set the source up. */
  interaction: record(
    { id: count, kind: oneOf(INTERACTION_KINDS), start: count },
    {
      action: oneOf(ACTIONS),
      /** The user did it, so it is listed even if the app did nothing about it. */
      input: flag,
      type: eventType,
      target: eventTarget,
      /** The target's label or text, and what was typed or pressed. */
      name: unshared<string>(),
      text: appText,
      /** For a target with no label, like `<div> in row "Ada"`. */
      element: unshared<string>(),
      /** The context that set its source up. */
      parent: count,
    },
  ),
  /** With no `kind`, it is a library's wait that only passes on what woke it. */
  wait: record(
    { id: count, parent: count, start: count },
    {
      kind: oneOf(WAIT_KINDS),
      end: count,
      /** The timer or the request whose task let it go on. */
      woken: count,
      origin: count,
      /** Its callback is that of the timer or the frame that it follows. */
      again: flag,
      /** Waits before it were left out of a long chain. */
      cut: flag,
      method: oneOf(METHODS),
      url: appText,
    },
  ),
  /**
   * The run or teardown that was under way before event `at`. Failing that, `parent`. With `reads`,
   * the code is that run's own, and not that of a component which it set up.
   */
  'in-run': record({ id: count, parent: count, at: count }, { reads: oneOf(RUN_READS) }),
  /** The reads that follow outside any run are by work that was put off in this context, or by none. */
  'reads-in': count,
  /** What follows outside any run has this context. */
  context: count,
  /** A status of 0 is a failure, or an answer that the page may not read. */
  response: record({ id: count, status: count }, { aborted: flag, failed: flag, unrecorded: flag }),
  /** A handler, a callback or a component's set-up has just ended. */
  script: record({ duration: count }, { context: count }),
  /** How long an interaction's input waited for the next paint. */
  painted: record({ id: count, duration: count }),
};
