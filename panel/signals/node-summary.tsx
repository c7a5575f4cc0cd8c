import { locationAt } from '../../shared/model/code.ts';
import { lastUntil, runCountAt, valueAt } from '../../shared/model/history.ts';
import { instanceText, labelOf } from '../../shared/analysis/labels.ts';
import type { TraceNode } from '../../shared/model/types.ts';
import { countText } from '../../shared/text/count-text.ts';
import { KindIcon } from '../parts/kind-icon.tsx';
import { useMoment, usePanel, useTrace } from '../state/context.ts';
import type { View } from '../state/view.ts';
import { shownUpdate } from '../state/travel.ts';
import { InPlaceTag } from '../values/in-place-tag.tsx';
import { SignalValue } from '../values/value-text.tsx';

export function isSignal({ kind }: TraceNode): boolean {
  return kind === 'state' || kind === 'derived';
}

/** Whether any of these changed or ran in the update that is shown. A mount lights nothing. */
export function isLit(view: View, nodes: readonly TraceNode[]): boolean {
  const update = shownUpdate(view);
  const at = view.moment.value;
  if (!update || update.mounted) return false;
  return nodes.some((node) => {
    const last = isSignal(node) ? lastUntil(node.changes, at)?.by : lastUntil(node.runs, at);
    return last?.update === update;
  });
}

export function LitDot({ node }: { node: TraceNode }) {
  return <span class="lit-dot" title={`${isSignal(node) ? 'Changed' : 'Ran'} in this update`} />;
}

/** A node in a list: its name, and its value or how often it has run. */
export function NodeSummary({
  node,
  isOneOfMany = false,
}: {
  node: TraceNode;
  isOneOfMany?: boolean;
}) {
  const trace = useTrace();
  const at = useMoment();
  const { view } = usePanel();
  const name = labelOf(node, at);
  const instance = isOneOfMany ? instanceText(node, at) : undefined;
  return (
    <>
      <KindIcon kind={node.kind} />
      <span class="name" title={name}>
        {name}
      </span>{' '}
      {instance && <span class="tag">{instance}</span>}
      {instance && ' '}
      {isSignal(node) ? (
        <>
          <InPlaceTag nodes={[node]} at={at} />
          <SignalValue node={node} value={valueAt(trace, node, at)} />
        </>
      ) : (
        <span class="detail quiet">
          {node.site && `line ${locationAt(node.site, at).line} · `}
          {countText(runCountAt(node, at), 'run')}
        </span>
      )}
      {isLit(view, [node]) && <LitDot node={node} />}
    </>
  );
}
