import { valueText } from '../../shared/analysis/value-text.ts';
import { isCounter } from '../../shared/analysis/wording.ts';
import { locationAt } from '../../shared/model/code.ts';
import { runCountAt, valueAt } from '../../shared/model/history.ts';
import { labelOf } from '../../shared/analysis/labels.ts';
import type { TraceNode } from '../../shared/model/types.ts';
import { countText, timesText } from '../../shared/text/count-text.ts';
import { KindIcon } from '../parts/kind-icon.tsx';
import { useMoment, usePanel, useTrace } from '../state/context.ts';
import { InPlaceTag } from '../values/in-place-tag.tsx';
import { SignalValue } from '../values/value-text.tsx';
import { isLit, isSignal, LitDot } from './node-summary.tsx';

const MAX_COMPARED = 100;

/** Many nodes of one declaration on one line: their values, or how often they have run. */
export function FoldSummary({ nodes }: { nodes: readonly TraceNode[] }) {
  const { view } = usePanel();
  const at = useMoment();
  const [first] = nodes;
  if (!first) return null;
  const runs = (): number => nodes.reduce((sum, node) => sum + runCountAt(node, at), 0);
  return (
    <>
      <KindIcon kind={first.kind} />
      <span class="name">{labelOf(first, at)}</span>{' '}
      <span class="tag">{timesText(nodes.length)}</span>{' '}
      {isSignal(first) ? (
        !isCounter(first) && <Values nodes={nodes} />
      ) : (
        <span class="detail quiet">
          {first.site && `line ${locationAt(first.site, at).line} · `}
          {countText(runs(), 'run')}
        </span>
      )}
      {isLit(view, nodes) && <LitDot node={first} />}
    </>
  );
}

interface ValuesProps {
  nodes: readonly TraceNode[];
}

/** Each different value once. */
export function Values({ nodes }: ValuesProps) {
  const trace = useTrace();
  const at = useMoment();
  const values = new Map(
    nodes.slice(0, MAX_COMPARED).map((node) => {
      const value = valueAt(trace, node, at);
      return [valueText(value), <SignalValue key={node.id} node={node} value={value} />];
    }),
  );
  return (
    <span class="change">
      <InPlaceTag nodes={nodes.slice(0, MAX_COMPARED)} at={at} />
      {[...values.values()].flatMap((value, index) => [index > 0 && ', ', value])}
      {nodes.length > MAX_COMPARED && ', …'}
    </span>
  );
}
