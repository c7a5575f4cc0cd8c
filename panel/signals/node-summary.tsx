import { countUntil, lastUntil, valueAt } from '../../shared/model/history.ts';
import { nameOf } from '../../shared/model/names.ts';
import type { Moment, TraceNode } from '../../shared/model/types.ts';
import { countText } from '../parts/count-text.ts';
import { KindIcon } from '../parts/kind-icon.tsx';
import { useMoment, usePanel, useTrace } from '../state/context.ts';
import { shownUpdate } from '../time/travel.ts';
import { SignalValue } from '../values/value-text.tsx';

/** How often a node had run by a moment, counting runs that the trace does not have. */
export function runCountAt({ runs, runCount }: TraceNode, at: Moment): number {
  const next = runs[countUntil(runs, at)];
  return next ? next.ordinal - 1 : runCount;
}

/** A node in a list: its name, and its value or how often it has run. */
export function NodeSummary({ node }: { node: TraceNode }) {
  const trace = useTrace();
  const at = useMoment();
  const update = shownUpdate(usePanel().view);
  const isSignal = node.kind === 'state' || node.kind === 'derived';
  const last = isSignal ? lastUntil(node.changes, at)?.by : lastUntil(node.runs, at);
  const name = nameOf(node, at);
  return (
    <>
      <KindIcon kind={node.kind} />
      <span class="name" title={name}>
        {name}
      </span>{' '}
      {isSignal ? (
        <SignalValue node={node} value={valueAt(trace, node, at)} />
      ) : (
        <span class="detail quiet">
          {node.site && `line ${node.site.location.line} · `}
          {countText(runCountAt(node, at), 'run')}
        </span>
      )}
      {last && last.update === update && !update.mounted && (
        <span class="lit-dot" title={isSignal ? 'Changed in this update' : 'Ran in this update'} />
      )}
    </>
  );
}
