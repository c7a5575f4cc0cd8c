import { isUnset } from '../../shared/format/value.ts';
import { contentsOf } from '../../shared/model/collections.ts';
import { valueAt } from '../../shared/model/history.ts';
import type { TraceNode } from '../../shared/model/types.ts';
import { LiveValue } from '../actions/live-value.tsx';
import { Section } from '../parts/section.tsx';
import { useMoment, useTrace } from '../state/context.ts';
import { showsNoValue, SignalValue } from '../values/value-text.tsx';
import { ValueTree } from '../values/value-tree.tsx';

export function ValueSection({ node }: { node: TraceNode }) {
  const value = valueAt(useTrace(), node, useMoment());
  if ((node.kind !== 'state' && node.kind !== 'derived') || showsNoValue(node)) return null;
  const recorded =
    value === undefined || isUnset(value) ? (
      <SignalValue node={node} value={value} />
    ) : (
      <ValueTree key={node.id} value={value} open />
    );
  return (
    <Section title="Value">
      {/* In the page, the signal of a collection holds only a count or a time. */}
      {contentsOf(node) ? (
        recorded
      ) : (
        <LiveValue key={node.id} node={node}>
          {recorded}
        </LiveValue>
      )}
    </Section>
  );
}
