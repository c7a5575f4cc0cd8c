import type { Signal } from '@preact/signals';
import { Icon } from '../parts/tool-button.tsx';
import { usePageActions, withReason } from './page-actions.ts';

export function PickButton() {
  const { picking, obstacle } = usePageActions();
  const label = withReason('Pick an element in the page', obstacle.value);
  return (
    <button
      type="button"
      class="tool-button pick"
      title={label}
      aria-label={label}
      aria-pressed={picking.value}
      disabled={obstacle.value !== undefined}
      onClick={() => (picking.value = !picking.value)}
    >
      <Icon path="M6 13.5H2.5v-11h11V6M7.5 7.5l6.5 2.4-2.9 1.2L9.9 14Z" />
      Pick
    </button>
  );
}

/** The lines of the settings menu that need a running app. */
export function PageSwitches() {
  const { flashes, tracks, obstacle } = usePageActions();
  const line = (label: string, setting: Signal<boolean>) => (
    <label title={obstacle.value}>
      <input
        type="checkbox"
        aria-label={withReason(label, obstacle.value)}
        checked={setting.value}
        disabled={obstacle.value !== undefined}
        onChange={(event) => (setting.value = event.currentTarget.checked)}
      />
      {label}
    </label>
  );
  return (
    <>
      {line('Flash elements as they change', flashes)}
      {line('Add a track to Chrome’s Performance panel', tracks)}
    </>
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
