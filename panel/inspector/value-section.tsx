import { isCounter } from '../../shared/analysis/wording.ts';
import { isUnset } from '../../shared/format/value.ts';
import { valueAt } from '../../shared/model/history.ts';
import type { TraceNode } from '../../shared/model/types.ts';
import { LiveValue } from '../actions/live-value.tsx';
import { Section } from '../parts/section.tsx';
import { useMoment, useTrace } from '../state/context.ts';
import { SignalValue } from '../values/value-text.tsx';
import { ValueTree } from '../values/value-tree.tsx';

export function ValueSection({ node }: { node: TraceNode }) {
  const value = valueAt(useTrace(), node, useMoment());
  if ((node.kind !== 'state' && node.kind !== 'derived') || isCounter(node)) return null;
  return (
    <Section title="Value">
      <LiveValue key={node.id} node={node}>
        {value === undefined || isUnset(value) ? (
          <SignalValue node={node} value={value} />
        ) : (
          <ValueTree key={node.id} value={value} open />
        )}
      </LiveValue>
    </Section>
  );
}
