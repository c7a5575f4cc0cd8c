import type { MarkEvent } from '../../format/events.ts';
import { NONE } from '../../format/lists.ts';
import { propDetailOf, subjectOf } from '../../format/prop-marks.ts';
import type { TraceData } from '../trace-data.ts';
import type { TraceNode } from '../types.ts';
import type { Timeline } from './timeline.ts';

export class PropMarks {
  readonly #trace: TraceData;
  readonly #timeline: Timeline;

  constructor(trace: TraceData, timeline: Timeline) {
    this.#trace = trace;
    this.#timeline = timeline;
  }

  /** Returns whether the mark is one of its own. */
  add({ name, id, site, data, value }: MarkEvent): boolean {
    if (name !== 'prop') return false;
    const { nodes, props } = this.#trace;
    const instance = nodes.get(id);
    if (instance?.kind !== 'component') return true;
    const detail = propDetailOf(data);
    if (detail.parts !== undefined) {
      props.start(instance, site, detail.parts);
      if (!instance.component) instance.host ??= this.#runningComponent();
      return true;
    }
    const subject = subjectOf(site, detail);
    const last = props.factAt(instance, subject, Infinity);
    const giver = nodes.get(detail.restOf ?? 0);
    const kept = value === undefined && detail.restOf === undefined ? last : undefined;
    props.add(instance, subject, {
      at: this.#timeline.at,
      value: kept ? kept.value : value,
      rest: giver ? { of: giver, without: detail.without ?? NONE } : kept?.rest,
      reads: this.#nodesOf(detail.reads) ?? last?.reads ?? NONE,
      isStale: detail.stale === true,
      fallback: nodes.get(detail.fallback ?? 0) ?? last?.fallback,
      holders: this.#nodesOf(detail.holders) ?? last?.holders ?? NONE,
    });
    return true;
  }

  #runningComponent(): TraceNode | undefined {
    let { span } = this.#timeline;
    while (span && !span.node.component) span = span.parent;
    return span?.node.component;
  }

  #nodesOf(ids: number[] | undefined): TraceNode[] | undefined {
    return ids?.flatMap((id) => this.#trace.nodes.get(id) ?? []);
  }
}
