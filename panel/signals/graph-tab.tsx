import { valueText } from '../../shared/analysis/value-text.ts';
import { graphAt } from '../../shared/model/graph.ts';
import { valueAt } from '../../shared/model/history.ts';
import { nameOf } from '../../shared/model/names.ts';
import { useTrace } from '../state/context.ts';

export function GraphTab() {
  const trace = useTrace();
  const signals = graphAt(trace).nodes.filter(({ kind }) => kind === 'state' || kind === 'derived');
  return (
    <ul aria-label="Signals">
      {signals.map((node) => (
        <li key={node.id}>
          {nameOf(node)} {valueText(valueAt(trace, node))}
        </li>
      ))}
    </ul>
  );
}
