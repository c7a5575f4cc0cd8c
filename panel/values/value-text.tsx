import { valueText } from '../../shared/analysis/value-text.ts';
import { isCounter } from '../../shared/analysis/wording.ts';
import { isUnset, type Value } from '../../shared/format/value.ts';
import type { Run, TraceNode, Write } from '../../shared/model/types.ts';

export function ValueText({ value, limit = 80 }: { value: Value | undefined; limit?: number }) {
  const type = typeof value === 'object' && value !== null ? value.type : typeof value;
  return <span class={`value value-${type}`}>{valueText(value, limit)}</span>;
}

/** A signal's value, or why it has none. */
export function SignalValue({ node, value }: { node: TraceNode; value: Value | undefined }) {
  if (isCounter(node)) return null;
  if (value !== undefined && !isUnset(value)) return <ValueText value={value} />;
  if (value !== undefined && node.role === 'property')
    return <span class="value quiet">absent</span>;
  if (node.kind !== 'derived') return <span class="value quiet">no value</span>;
  return <span class="value quiet">{node.runCount === 0 ? 'never read' : 'no value yet'}</span>;
}

/** What a write, or a derived's run, did to the value. */
export function ChangeText({ change, limit = 40 }: { change: Write | Run; limit?: number }) {
  const { node, from, to } = change;
  if (isCounter(node)) return <span class="change quiet">changed</span>;
  if (to === undefined) {
    return from === undefined ? null : <span class="change quiet">same result</span>;
  }
  if (change.type === 'write' && change.equal) {
    return (
      <span class="change">
        <ValueText value={to} limit={limit} /> <span class="quiet">equal, so ignored</span>
      </span>
    );
  }
  return (
    <span class="change">
      {from !== undefined && !isUnset(from) && <ValueText value={from} limit={limit} />}
      <span class="quiet"> → </span>
      {isUnset(to) ? <span class="quiet">deleted</span> : <ValueText value={to} limit={limit} />}
    </span>
  );
}
