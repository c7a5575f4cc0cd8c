import { useState } from 'preact/hooks';
import { GraphView } from '../graph/graph-view.tsx';
import { Split } from '../parts/split.tsx';
import { usePanel } from '../state/context.ts';
import { SignalList } from './signal-list.tsx';

/** The list and the graph. Where only one has room, the styles keep the one that was used last. */
export function GraphTab() {
  const { view } = usePanel();
  const [used, setUsed] = useState('list');
  return (
    <div
      class="graph-tab"
      data-used={used}
      onFocusIn={({ target }) =>
        setUsed(target instanceof Element && target.closest('.graph') ? 'graph' : 'list')
      }
    >
      <Split
        name="signal list"
        share={0.28}
        first={<SignalList />}
        second={<GraphView view={view} />}
      />
    </div>
  );
}
