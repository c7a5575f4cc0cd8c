import type { MarkEvent } from '../../format/events.ts';
import { IN_PLACE } from '../../format/in-place.ts';
import type { Json } from '../../format/lines.ts';
import { isRecord } from '../../format/parse-line.ts';
import { PLAIN_MARKS } from '../../format/plain-marks.ts';
import { PROBLEM_MARKS } from '../../format/problem-marks.ts';
import type { TraceData } from '../trace-data.ts';
import type { Gap, Mark, Run, TraceNode } from '../types.ts';
import type { Forks } from './forks.ts';
import { destroyedInGap, ranInGap } from './gaps.ts';
import type { Timeline } from './timeline.ts';
import type { Triggers } from './triggers.ts';

/**
 * Marks that are only evidence for an analysis. They are not listed in the timeline, and start an
 * update only if there is none yet, as a finding needs one to show them in.
 */
const EVIDENCE_ONLY = new Set([
  IN_PLACE,
  'awaited',
  'hydratable-part',
  ...Object.keys(PLAIN_MARKS),
  ...Object.keys(PROBLEM_MARKS),
]);

/** What happened on the dev server never starts an update of the page. */
const OUTSIDE_UPDATES = new Set(['saved', 'shared-state']);

/** Applies marks to the model. Most are kept as they are, and some change its other parts. */
export class Marks {
  /** The run of each async derived whose promise settled last. */
  readonly lastSettled = new Map<TraceNode, Run>();
  readonly #trace: TraceData;
  readonly #timeline: Timeline;
  readonly #triggers: Triggers;
  readonly #forks: Forks;
  #isPaused = false;

  constructor(trace: TraceData, timeline: Timeline, triggers: Triggers, forks: Forks) {
    this.#trace = trace;
    this.#timeline = timeline;
    this.#triggers = triggers;
    this.#forks = forks;
  }

  add(event: MarkEvent): void {
    const { name, data } = event;
    const trace = this.#trace;
    if (name === 'trace' && isRecord(data) && typeof data.logged === 'number') {
      this.#timeline.leaveOut(data.logged);
    }
    const { at, time } = this.#timeline;
    const node = trace.nodes.get(event.id);
    switch (name) {
      case 'pause':
        this.#isPaused = true;
        return;
      case 'resume':
        this.#isPaused = false;
        trace.gaps.push({ at, time, cause: 'paused', events: 0 });
        return this.#timeline.idle();
      case 'row':
        return node && this.#row(node, event);
      case 'equal-writes':
        return this.#equalWrites(node, data);
      case 'in-fork':
      case 'fork-ended':
        return this.#fork(name, data);
      case 'deferred': {
        const site = trace.sites.get(event.site);
        if (site) trace.deferrals.push({ at, site, by: node, tracked: data === true });
        return;
      }
      case 'ran-unrecorded':
        return node && this.#ranUnrecorded(node, data);
      case 'ended-unrecorded':
        return node && destroyedInGap(trace, node, at);
      case 'settled':
        return node && isRecord(data) ? this.#settled(node, data) : this.#keep(event, node);
      default:
        return this.#keep(event, node);
    }
  }

  #row(node: TraceNode, { data, value: key }: MarkEvent): void {
    const block = typeof data === 'number' ? this.#trace.nodes.get(data) : undefined;
    // A block is older than its rows, so rows never form a ring.
    const isOlder = block && (block.createdAt - node.createdAt || block.id - node.id) < 0;
    if (isOlder && key !== undefined) node.row = { block, key };
  }

  #equalWrites(block: TraceNode | undefined, count: Json): void {
    const run = this.#timeline.span;
    if (run?.type !== 'run' || run.node !== block) return;
    if (typeof count !== 'number' || !Number.isSafeInteger(count) || count < 1) return;
    run.countedWrites = (run.countedWrites ?? 0) + count;
    run.update.counts.writes += count;
  }

  #fork(name: 'in-fork' | 'fork-ended', data: Json): void {
    if (!isRecord(data) || typeof data.fork !== 'number') return;
    if (name === 'in-fork') return this.#forks.enter(data.fork);
    const outcome = data.outcome === 'committed' ? 'committed' : 'discarded';
    this.#forks.end(data.fork, { at: this.#timeline.at, outcome });
  }

  #ranUnrecorded(node: TraceNode, count: Json): void {
    if (typeof count !== 'number' || count === node.runCount) return;
    // A derived can enter the trace long after the pause, and has seen no change since.
    const at = this.#isPaused ? this.#timeline.at : (this.#trace.gaps.at(-1)?.at ?? -1);
    const gaps: Gap[] = [{ at, time: this.#timeline.time, cause: 'paused', events: 0 }];
    ranInGap(node, { at, count, gaps }, this.#triggers);
  }

  #settled(node: TraceNode, data: Record<string, unknown>): void {
    const run = node.runs.findLast(({ ordinal }) => ordinal === data.run);
    if (!run) return void this.lastSettled.delete(node);
    const time = data.unrecorded === true ? undefined : this.#timeline.time;
    run.settled = { at: this.#timeline.at, time, rejected: data.rejected === true };
    this.lastSettled.set(node, run);
  }

  #keep({ name, site, data, value }: MarkEvent, node: TraceNode | undefined): void {
    const trace = this.#trace;
    const timeline = this.#timeline;
    const { at, time } = timeline;
    const subject = { node, site: trace.sites.get(site) };
    if (name === IN_PLACE && node && !subject.site && isRecord(data) && data.original !== true) {
      (node.changesInPlace ??= []).push({ at, since: Number(data.since) });
    }
    if (OUTSIDE_UPDATES.has(name) || (EVIDENCE_ONLY.has(name) && trace.updates.length > 0)) {
      const position = { at, time, update: timeline.latest(), parent: undefined };
      return void trace.marks.push({ type: 'mark', ...position, name, ...subject, data, value });
    }
    const mark: Mark = { type: 'mark', ...timeline.position(), name, ...subject, data, value };
    trace.marks.push(mark);
    timeline.add(mark);
  }
}
