import { isRecord } from '../format/parse-line.ts';
import type { Value } from '../format/value.ts';
import { dependenciesAt, valueAt } from '../model/history.ts';
import type { Trace } from '../model/trace.ts';
import type { Dependency, Mark, Moment, Run, Site, TraceNode, Write } from '../model/types.ts';

/** One dependency of one run, as `$inspect.trace` would show it. */
export interface DependencyReport {
  node: TraceNode;
  /** Its value when the run ended. */
  value: Value | undefined;
  /** What changed it since the run before, oldest first. Empty if nothing did. */
  changes: (Write | Run)[];
  readAt: Site[];
  /** The run before read it, and this one did not. Listed only if it changed. */
  dropped: boolean;
  /** For a derived, its own dependencies. Worked out when asked for, as a graph can be deep. */
  dependencies(): DependencyReport[];
}

/** One call of a function that has `$inspect.trace`. */
export interface TracedCall {
  label: string;
  mark: Mark;
  /** Unset if it was called outside any reaction. */
  run: Run | undefined;
  reads: Dependency[];
}

/** Every `$inspect.trace` label, with its calls in order. */
export function tracedCalls(trace: Trace): Map<string, TracedCall[]> {
  const labels = new Map<string, TracedCall[]>();
  for (const mark of trace.marks) {
    const { name, data, parent } = mark;
    if (name !== 'trace' || !isRecord(data) || !Array.isArray(data.reads)) continue;
    const reads: Dependency[] = [];
    for (let i = 0; i < data.reads.length; i += 2) {
      const [id, site] = [data.reads[i], data.reads[i + 1]];
      const node = typeof id === 'number' ? trace.nodes.get(id) : undefined;
      if (node)
        reads.push({ node, site: typeof site === 'number' ? trace.sites.get(site) : undefined });
    }
    const label = typeof data.label === 'string' ? data.label : '';
    const run = parent?.type === 'run' && parent.node === mark.node ? parent : undefined;
    const calls = labels.get(label) ?? [];
    calls.push({ label, mark, run, reads });
    labels.set(label, calls);
  }
  return labels;
}

/** A run's dependencies, with what changed. `reads` narrows them to those of a traced call. */
export function reportDependencies(
  trace: Trace,
  run: Run,
  reads: readonly Dependency[] = run.dependencies,
): DependencyReport[] {
  const reports = report(trace, reads, run.triggers, run.endAt);
  const kept = new Set(run.dependencies.map(({ node }) => node));
  const dropped = [...new Set(run.triggers.map(({ node }) => node))]
    .filter((node) => !kept.has(node))
    .map((node) => ({ node, site: undefined }));
  for (const gone of report(trace, dropped, run.triggers, run.endAt)) {
    reports.push({ ...gone, dropped: true });
  }
  return reports;
}

/** The same for signals as they stood at a moment, with no run to compare with. */
export function reportReads(
  trace: Trace,
  reads: readonly Dependency[],
  at: Moment,
): DependencyReport[] {
  return report(trace, reads, [], at);
}

function report(
  trace: Trace,
  reads: readonly Dependency[],
  triggers: readonly (Write | Run)[],
  at: Moment,
): DependencyReport[] {
  const reports = new Map<TraceNode, DependencyReport>();
  for (const { node, site } of reads) {
    const found: DependencyReport = reports.get(node) ?? {
      node,
      value: valueAt(trace, node, at),
      changes: [],
      readAt: [],
      dropped: false,
      dependencies() {
        const runs = found.changes.map((change) =>
          change.type === 'run' ? change : change.resultOf,
        );
        const upstream = runs.flatMap((run) => run?.triggers ?? []);
        return report(trace, dependenciesAt(node, at), upstream, at);
      },
    };
    if (site && !found.readAt.includes(site)) found.readAt.push(site);
    reports.set(node, found);
  }
  for (const trigger of triggers) reports.get(trigger.node)?.changes.push(trigger);
  return [...reports.values()];
}
