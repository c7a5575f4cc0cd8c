import { useMemo, useState } from 'preact/hooks';
import { isDestroyedAt } from '../../shared/model/history.ts';
import type { TraceNode } from '../../shared/model/types.ts';
import { Empty } from '../parts/empty.tsx';
import { fileName } from '../parts/links.tsx';
import { VirtualList, type ListRow } from '../parts/virtual-list.tsx';
import { useMoment, usePanel, useTrace } from '../state/context.ts';
import { Filters } from '../state/filters.ts';
import { NodeSummary } from './node-summary.tsx';
import { signalRows, type Heading } from './signal-rows.ts';

export function SignalList() {
  const panel = usePanel();
  const trace = useTrace();
  const at = useMoment();
  const filters = new Filters(panel.view);
  const [closed, setClosed] = useState<ReadonlySet<TraceNode | string>>(new Set());
  const rows = useMemo(
    () => signalRows(trace, at, filters, closed),
    [trace, Math.min(at, trace.end), filters.key, closed],
  );
  const selected = panel.view.selected.value;

  const heading = ({ owner, isOpen }: Heading): ListRow => ({
    class: 'heading',
    expanded: isOpen,
    content: (
      <>
        <span class="title">{typeof owner === 'string' ? fileName(owner) : owner.name}</span>
        {typeof owner !== 'string' && isDestroyedAt(owner, at) && (
          <span class="tag">destroyed</span>
        )}
      </>
    ),
    toggle() {
      const next = new Set(closed);
      if (!next.delete(owner)) next.add(owner);
      setClosed(next);
    },
  });
  const row = (index: number): ListRow => {
    const node = rows[index];
    if (!node) return { content: null };
    if ('owner' in node) return heading(node);
    return {
      node,
      depth: 1,
      selected: node === selected,
      content: <NodeSummary node={node} />,
      activate: () => panel.select(node),
    };
  };

  if (rows.length > 0) {
    const reveal = selected && rows.indexOf(selected);
    return <VirtualList label="Signals" count={rows.length} row={row} reveal={reveal} />;
  }
  return filters.text === '' && !filters.scope ? (
    <Empty title="No signals">
      <p>State, deriveds and effects are listed here as the app creates them.</p>
    </Empty>
  ) : (
    <Empty title="No signal matches">
      <p>Change the search or the scope in the toolbar.</p>
    </Empty>
  );
}
