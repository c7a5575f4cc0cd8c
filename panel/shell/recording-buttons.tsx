import { ToolButton } from '../parts/tool-button.tsx';
import { usePanel } from '../state/context.ts';
import type { Panel } from '../state/panel.ts';

function canRecord({ session, page, isGone }: Panel): boolean {
  const state = page.value?.state.name;
  return Boolean(session.value) && !isGone.value && (state === 'recording' || state === 'paused');
}

export function togglePause(panel: Panel): void {
  if (!canRecord(panel)) return;
  const command = panel.page.value?.state.name === 'paused' ? 'resume' : 'pause';
  panel.attempt(panel.session.value?.request(command));
}

function clear(panel: Panel): void {
  if (!panel.session.value) return;
  panel.earlierLoads.value = [];
  panel.attempt(panel.session.value.clear());
}

export function PauseButton() {
  const panel = usePanel();
  const isPaused = panel.page.value?.state.name === 'paused';
  return (
    <span class={canRecord(panel) && !isPaused ? 'record recording' : 'record'}>
      <ToolButton
        label={isPaused ? 'Resume recording' : 'Pause recording'}
        shortcut="P"
        icon={`M8 2a6 6 0 1 0 0 12A6 6 0 0 0 8 2Z${isPaused ? 'M8 6a2 2 0 1 0 0 4a2 2 0 0 0 0-4Zm0 1.3v1.4' : 'M6.5 6v4m3-4v4'}`}
        disabled={!canRecord(panel)}
        onClick={() => togglePause(panel)}
      />
    </span>
  );
}

export function ClearButton() {
  const panel = usePanel();
  return (
    <ToolButton
      label="Clear the timeline"
      icon="M8 2a6 6 0 1 0 0 12A6 6 0 0 0 8 2ZM3.8 12.2l8.4-8.4"
      disabled={!panel.session.value}
      onClick={() => clear(panel)}
    />
  );
}
