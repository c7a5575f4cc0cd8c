import { valueText } from '../../shared/analysis/value-text.ts';
import { graphAt } from '../../shared/model/graph.ts';
import { valueAt } from '../../shared/model/history.ts';
import { nameOf } from '../../shared/model/names.ts';
import { GraphView } from '../graph/graph-view.tsx';
import { usePanel, useTrace } from '../state/context.ts';

export function GraphTab() {
  const trace = useTrace();
  const signals = graphAt(trace).nodes.filter(({ kind }) => kind === 'state' || kind === 'derived');
  return (
    <div style="display: flex; height: 90vh">
      <GraphView view={usePanel().view} />
      <ul style="flex: 0 0 200px; overflow: auto" aria-label="Signals">
        {signals.map((node) => (
          <li key={node.id}>
            {nameOf(node)} {valueText(valueAt(trace, node))}
          </li>
        ))}
      </ul>
    </div>
  );
}
