import { reportDependencies, reportReads } from '../../shared/analysis/dependency-report.ts';
import { dependentsOf, familyOf } from '../../shared/analysis/relations.ts';
import { dependenciesAt, runCountAt } from '../../shared/model/history.ts';
import { labelOf } from '../../shared/analysis/labels.ts';
import type { TraceNode } from '../../shared/model/types.ts';
import { NodeLink, PlaceLink } from '../parts/links.tsx';
import { Section } from '../parts/section.tsx';
import { Some } from '../parts/some.tsx';
import { useSliced } from '../parts/use-sliced.ts';
import { useMoment, usePanel, useTrace } from '../state/context.ts';
import { isUnderWay } from '../state/moments.ts';
import { DependencyTree } from '../traces/dependency-tree.tsx';
import { isReaction } from '../traces/traces-tab.tsx';
import { inspectedRun } from './node-history.ts';

export function DependenciesSection({ node }: { node: TraceNode }) {
  const trace = useTrace();
  const at = useMoment();
  const inspected = inspectedRun(node, usePanel().view.entry.value, at);
  // A run's dependencies take the place of the last ones when it ends.
  const run = inspected && isUnderWay(inspected, at) ? undefined : inspected;
  const isFirst = inspected !== run && inspected?.ordinal === 1;
  if (!isReaction(node) || runCountAt(node, at) === 0 || isFirst) return null;
  const reports = run
    ? reportDependencies(trace, run)
    : reportReads(trace, dependenciesAt(node, at), at);
  return (
    <Section
      title="Dependencies"
      note={inspected && `${run ? 'of' : 'before'} run ${inspected.ordinal}`}
    >
      {reports.length === 0 && <p>It tracked no signal, so no write can make it run again.</p>}
      <DependencyTree key={node.id} reports={reports} at={run?.endAt ?? at} />
    </Section>
  );
}

export function DependentsSection({ node }: { node: TraceNode }) {
  const trace = useTrace();
  const at = useMoment();
  const internals = usePanel().view.showInternals.value;
  const isSignal = node.kind === 'state' || node.kind === 'derived';
  const found = useSliced(
    function* () {
      const { nodes, isComplete } = familyOf(trace, node, at);
      const dependents = isSignal ? yield* dependentsOf(trace, nodes, at, internals) : [];
      return { dependents, isComplete };
    },
    [trace, node, internals],
    String(Math.min(at, trace.reshapedAt)),
  );
  if (!isSignal) return null;
  if (!found) {
    return (
      <Section title="Dependents">
        <p class="quiet">Looking…</p>
      </Section>
    );
  }
  const { dependents, isComplete } = found;
  return (
    <Section title="Dependents" note={dependents.length || undefined}>
      {dependents.length === 0 && isComplete && (
        <p>Nothing depends on it, so a change runs nothing.</p>
      )}
      <Some key={node.id} items={dependents} limit={12}>
        {({ node: dependent, reads }) => (
          <div key={dependent.id} class="line">
            <NodeLink node={dependent} />{' '}
            {reads.node !== node && (
              <span class="detail quiet">reads {labelOf(reads.node, at)}</span>
            )}{' '}
            <PlaceLink site={reads.site ?? dependent.site} />
          </div>
        )}
      </Some>
      {!isComplete && <p class="quiet">It has too many properties to search them all.</p>}
    </Section>
  );
}
