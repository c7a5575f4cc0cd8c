import { ToolButton } from '../parts/tool-button.tsx';
import { usePageActions, withReason } from './page-actions.ts';

export function PickButton() {
  const { picking, obstacle } = usePageActions();
  return (
    <ToolButton
      label={withReason('Pick an element in the page', obstacle.value)}
      icon="M6 13.5H2.5v-11h11V6M7.5 7.5l6.5 2.4-2.9 1.2L9.9 14Z"
      pressed={picking.value}
      disabled={obstacle.value !== undefined}
      onClick={() => (picking.value = !picking.value)}
    />
  );
}

export function FlashButton() {
  const { flashes, obstacle } = usePageActions();
  return (
    <ToolButton
      label={withReason('Flash elements as they change', obstacle.value)}
      icon="M9 2 3.5 9H8l-1 5 5.5-7H8Z"
      pressed={flashes.value}
      disabled={obstacle.value !== undefined}
      onClick={() => (flashes.value = !flashes.value)}
    />
  );
}

/** A line of the settings menu. */
export function TracksSwitch() {
  const { tracks, obstacle } = usePageActions();
  return (
    <label title={obstacle.value}>
      <input
        type="checkbox"
        checked={tracks.value}
        disabled={obstacle.value !== undefined}
        onChange={(event) => (tracks.value = event.currentTarget.checked)}
      />
      Add a track to Chrome’s Performance panel
    </label>
  );
}

/** Breakpoints stay in sight, whichever node is selected. */
export function BreakpointsChip() {
  const { stops } = usePageActions();
  const { length } = stops.value;
  if (length === 0) return null;
  return (
    <button type="button" class="chip" title="Remove them all" onClick={() => (stops.value = [])}>
      {length} {length === 1 ? 'breakpoint' : 'breakpoints'} ×
    </button>
  );
}
