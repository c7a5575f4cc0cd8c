import { differenceSummary } from '../../shared/analysis/change-summary.ts';
import { collectionLabel, collectionName } from '../../shared/analysis/collection-names.ts';
import { atDifference, fromToText, valueText } from '../../shared/analysis/value-text.ts';
import { isCounter } from '../../shared/analysis/wording.ts';
import { isUnset, type Value } from '../../shared/format/value.ts';
import { contentsOf } from '../../shared/model/collections.ts';
import type { Run, TraceNode, Write } from '../../shared/model/types.ts';

export function ValueText({ value, limit = 80 }: { value: Value | undefined; limit?: number }) {
  const type = typeof value === 'object' && value !== null ? value.type : typeof value;
  return <span class={`value value-${type}`}>{valueText(value, limit)}</span>;
}

/** Whether all that is known of a signal's value is a count of changes. */
export function showsNoValue(node: TraceNode): boolean {
  return isCounter(node) && !contentsOf(node);
}

/** A signal's value, or why it has none. */
export function SignalValue({ node, value }: { node: TraceNode; value: Value | undefined }) {
  if (showsNoValue(node)) return null;
  if (value !== undefined && !isUnset(value)) return <ValueText value={value} />;
  if (value !== undefined && (node.role === 'property' || isCounter(node)))
    return <span class="value quiet">absent</span>;
  if (node.kind !== 'derived') return <span class="value quiet">no value</span>;
  return <span class="value quiet">{node.runCount === 0 ? 'never read' : 'no value yet'}</span>;
}

/** What a write, or a derived's run, did to the value. */
export function ChangeText({ change, limit = 40 }: { change: Write | Run; limit?: number }) {
  const { node, from, to } = change;
  const summary = differenceSummary(change, limit);
  if (summary) {
    const { path, note, isSame } = summary;
    const name = summary.node === node ? '' : collectionName(summary.node, change.at);
    // The label of an entry's signal already has its key.
    const member = (name && collectionLabel(node, change.at)?.slice(name.length)) || '';
    if (name && !(member && path.startsWith(member))) {
      const own = isCounter(node) ? 'changed' : fromToText(from, to, limit);
      return (
        <span class="change">
          <span class="value">{own}</span> <span class="quiet">by {path.slice(1)}</span>
        </span>
      );
    }
    const rest = path.slice(member.length);
    return (
      <span class="change" title={`${path} ${summary.change}${note}`.trim()}>
        {rest && <span class="name">{rest} </span>}
        <span class={isSame ? 'quiet' : 'value'}>{summary.change}</span>
        {note && <span class="quiet">{note}</span>}
      </span>
    );
  }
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
  const [before, after] = from === undefined ? [from, to] : atDifference(from, to, limit);
  return (
    <span class="change">
      {before !== undefined && !isUnset(before) && <ValueText value={before} limit={limit} />}
      <span class="quiet"> → </span>
      {isUnset(to) ? <span class="quiet">deleted</span> : <ValueText value={after} limit={limit} />}
    </span>
  );
}
