import type { ComponentChildren } from 'preact';
import { reportDependencies, reportReads } from '../../shared/analysis/dependency-report.ts';
import { dependentsOf, familyOf, type Dependent } from '../../shared/analysis/relations.ts';
import { dependenciesAt, runCountAt } from '../../shared/model/history.ts';
import { instanceText, labelOf } from '../../shared/analysis/labels.ts';
import { each } from '../../shared/model/slices.ts';
import type { Site, TraceNode } from '../../shared/model/types.ts';
import { KindIcon } from '../parts/kind-icon.tsx';
import { NodeLink, PlaceLink } from '../parts/links.tsx';
import { Section } from '../parts/section.tsx';
import { Some } from '../parts/some.tsx';
import { useSliced } from '../parts/use-sliced.ts';
import { useMoment, usePanel, useTrace } from '../state/context.ts';
import { endingOf } from '../state/endings.ts';
import { Filters } from '../state/filters.ts';
import { isUnderWay } from '../state/moments.ts';
import { DependencyTree } from '../traces/dependency-tree.tsx';
import { isReaction } from '../traces/traces-tab.tsx';
import { FoldedLines } from './folded-lines.tsx';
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
  if (reports.length === 0)
    return <p class="section-note">It tracked no signal, so no write can make it run again.</p>;
  return (
    <Section
      title="Dependencies"
      note={inspected && `${run ? 'of' : 'before'} run ${inspected.ordinal}`}
    >
      <DependencyTree key={node.id} reports={reports} at={run?.endAt ?? at} />
    </Section>
  );
}

export function DependentsSection({ node }: { node: TraceNode }) {
  const trace = useTrace();
  const at = useMoment();
  const filters = new Filters(usePanel().view);
  const isSignal = node.kind === 'state' || node.kind === 'derived';
  const found = useSliced(
    function* () {
      const { nodes, isComplete } = familyOf(trace, node, at);
      const dependents = isSignal ? yield* dependentsOf(trace, nodes, at, filters.internals) : [];
      const lines = new Map<Site | TraceNode, Dependent[]>();
      const inLibraries: Dependent[] = [];
      // A library's own state has little else that depends on it.
      const foldsLibraries = filters.allows(node, at);
      yield* each(dependents, (dependent) => {
        const key = dependent.node.site ?? dependent.node;
        if (foldsLibraries && !filters.allows(dependent.node, at)) inLibraries.push(dependent);
        else if (!lines.get(key)?.push(dependent)) lines.set(key, [dependent]);
      });
      return { lines: [...lines.values()], inLibraries, count: dependents.length, isComplete };
    },
    [trace, node, filters.key],
    String(Math.min(at, trace.reshapedAt)),
  );
  if (!isSignal || !found) return null;
  const { lines, inLibraries, count, isComplete } = found;
  if (count === 0 && isComplete) {
    if (endingOf(trace, node, at)) return null;
    return <p class="section-note">Nothing depends on it, so a change runs nothing.</p>;
  }
  const line = ({ node: dependent, reads }: Dependent) => (
    <div key={dependent.id} class="line">
      <NodeLink node={dependent} />{' '}
      <span class="detail quiet">
        {instanceText(dependent, at)} {reads.node !== node && `reads ${labelOf(reads.node, at)}`}
      </span>{' '}
      <PlaceLink site={reads.site ?? dependent.site} />
    </div>
  );
  return (
    <Section title="Dependents" note={count.toLocaleString('en')}>
      <Some key={node.id} items={lines} limit={12}>
        {(alike) => {
          const [first, second] = alike;
          if (!first || !second) return first && line(first);
          const head = (toggle: ComponentChildren) => (
            <>
              <KindIcon kind={first.node.kind} />{' '}
              <span class="name">{labelOf(first.node, at)}</span> {toggle}{' '}
              <PlaceLink site={first.node.site} />
            </>
          );
          return (
            <FoldedLines key={first.node.id} items={alike} head={head}>
              {line}
            </FoldedLines>
          );
        }}
      </Some>
      {inLibraries.length > 0 && (
        <FoldedLines
          items={inLibraries}
          head={(toggle) => (
            <>
              <span class="quiet">In libraries</span> {toggle}
            </>
          )}
        >
          {line}
        </FoldedLines>
      )}
      {!isComplete && <p class="quiet">It has too many properties to search them all.</p>}
    </Section>
  );
}
