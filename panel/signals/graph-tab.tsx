import { GraphView } from '../graph/graph-view.tsx';
import { usePanel } from '../state/context.ts';
import { SignalList } from './signal-list.tsx';

export function GraphTab() {
  return <GraphView view={usePanel().view} list={<SignalList />} />;
}
