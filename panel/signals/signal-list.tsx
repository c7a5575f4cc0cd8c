import { useMemo } from 'preact/hooks';
import { timesText } from '../../shared/text/count-text.ts';
import { Empty } from '../parts/empty.tsx';
import { useSliced } from '../parts/use-sliced.ts';
import { useToggles } from '../parts/use-toggles.ts';
import { VirtualList, type ListRow } from '../parts/virtual-list.tsx';
import { useMoment, usePanel, useTrace } from '../state/context.ts';
import { endingOf } from '../state/endings.ts';
import { Filters } from '../state/filters.ts';
import { FoldSummary } from './fold-summary.tsx';
import { NodeSummary } from './node-summary.tsx';
import { signalRows, type Fold, type Heading } from './signal-rows.ts';

export function SignalList() {
  const panel = usePanel();
  const trace = useTrace();
  const at = useMoment();
  const filters = new Filters(panel.view);
  const toggles = useToggles<string>();
  const rows = useSliced(
    () => signalRows(trace, at, filters, toggles.items),
    [trace],
    [Math.min(at, trace.reshapedAt), toggles.version, filters.key].join(),
  );
  const selected = panel.view.selected.value;
  const selectedRow = useMemo(
    () =>
      selected &&
      rows?.findLastIndex((row) =>
        'nodes' in row ? row.nodes.includes(selected) : 'node' in row && row.node === selected,
      ),
    [rows, selected],
  );
  if (!rows) return null;

  const heading = ({ key, title, instances, ending, isOpen }: Heading): ListRow => ({
    class: 'heading',
    expanded: isOpen,
    content: (
      <>
        <span class="title">{title}</span>{' '}
        {instances.size > 1 && <span class="tag">{timesText(instances.size)}</span>}
        {ending && <span class="tag">{ending}</span>}
      </>
    ),
    toggle: () => toggles.toggle(key),
  });
  const fold = ({ key, nodes, isOpen }: Fold): ListRow => ({
    class: 'fold',
    depth: 1,
    expanded: isOpen,
    content: <FoldSummary nodes={nodes} />,
    toggle: () => toggles.toggle(key),
  });
  const row = (index: number): ListRow => {
    const found = rows[index];
    if (!found) return { content: null };
    if ('title' in found) return heading(found);
    const isSelected = index === selectedRow;
    if ('nodes' in found) return { ...fold(found), selected: isSelected };
    return {
      ...found,
      selected: isSelected,
      content: <NodeSummary node={found.node} isOneOfMany={found.depth > 1} />,
      activate: () => panel.view.select(found.node),
    };
  };

  if (rows.length > 0) {
    return <VirtualList label="Signals" count={rows.length} row={row} reveal={selectedRow} />;
  }
  const ending = filters.scope && endingOf(trace, filters.scope, at);
  if (ending) {
    return (
      <Empty title={`${filters.scope?.name} has been ${ending}`}>
        <p>Go back in time to see its signals, or remove the scope in the toolbar.</p>
      </Empty>
    );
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
