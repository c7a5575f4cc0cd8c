import { GraphView } from '../graph/graph-view.tsx';
import { Split } from '../parts/split.tsx';
import { usePanel } from '../state/context.ts';
import { SignalList } from './signal-list.tsx';

export function GraphTab() {
  const { view } = usePanel();
  return (
    <Split
      name="signal list"
      share={0.28}
      first={<SignalList />}
      second={<GraphView view={view} />}
    />
  );
}
