import { isCounter } from '../../shared/analysis/wording.ts';
import type { TraceNode } from '../../shared/model/types.ts';
import { usePanel } from '../state/context.ts';
import { usePageActions, withReason, type Stop } from './page-actions.ts';
import { useObstacle } from './use-obstacle.ts';
import { ValueForm } from './value-form.tsx';

const HINT = 'Stops the debugger, while the browser’s developer tools are open';

/** Lines of a node's menu. `onAsk` is to show the `BreakForm`. */
export function BreakActions({ node, onAsk }: { node: TraceNode; onAsk(): void }) {
  const panel = usePanel();
  const actions = usePageActions();
  const obstacle = useObstacle(node);
  const stop: Stop = { id: node.id, on: node.kind === 'state' ? 'write' : 'run' };
  const set = actions.stops.value.find(({ id }) => id === node.id);
  // One that is set can always be taken off.
  const button = (text: string, isSet: boolean, add: () => void) => (
    <button
      type="button"
      title={withReason(HINT, obstacle)}
      aria-pressed={isSet}
      disabled={obstacle !== undefined && !isSet}
      onClick={isSet ? () => actions.removeStop(stop) : add}
    >
      {text}
    </button>
  );
  const hasValue = set?.value !== undefined;
  const takesValue = stop.on === 'write' && node.role !== 'proxy' && !isCounter(node);
  return (
    <>
      {button(`Break on ${stop.on}`, set !== undefined && !hasValue, () =>
        panel.attempt(actions.addStop(stop)),
      )}
      {takesValue &&
        button(hasValue ? `Break on ${set.value}` : 'Break on value…', hasValue, onAsk)}
    </>
  );
}

export function BreakForm({ node, onClose }: { node: TraceNode; onClose(): void }) {
  const actions = usePageActions();
  if (useObstacle(node)) return null;
  return (
    <ValueForm
      label="Value to break on"
      placeholder={'Such as 0, "text" or undefined'}
      verb="Break"
      onSubmit={(value) => actions.addStop({ id: node.id, on: 'write', value })}
      onClose={onClose}
    />
  );
}
