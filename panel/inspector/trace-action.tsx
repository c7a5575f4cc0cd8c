import { batch } from '@preact/signals';
import type { TraceNode } from '../../shared/model/types.ts';
import { usePanel } from '../state/context.ts';
import { isReaction } from '../traces/traces-tab.tsx';

export function TraceAction({ node }: { node: TraceNode }) {
  const panel = usePanel();
  if (!isReaction(node)) return null;
  const open = (): void =>
    batch(() => {
      panel.view.traced.value = node;
      panel.tab.value = 'traces';
    });
  return (
    <button type="button" onClick={open}>
      Trace runs
    </button>
  );
}
