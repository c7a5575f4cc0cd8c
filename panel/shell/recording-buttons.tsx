import { ToolButton } from '../parts/tool-button.tsx';
import { usePanel } from '../state/context.ts';

export function PauseButton() {
  const panel = usePanel();
  const isPaused = panel.page.value?.state.name === 'paused';
  return (
    <ToolButton
      label={isPaused ? 'Resume recording' : 'Pause recording'}
      icon={isPaused ? 'M8 3a5 5 0 1 0 0 10A5 5 0 0 0 8 3Z' : 'M5.5 3.5v9m5-9v9'}
      disabled={!panel.session.value}
      onClick={() => panel.attempt(panel.session.value?.request(isPaused ? 'resume' : 'pause'))}
    />
  );
}

export function ClearButton() {
  const panel = usePanel();
  return (
    <ToolButton
      label="Clear the timeline"
      icon="M8 2.5a5.5 5.5 0 1 0 0 11a5.5 5.5 0 0 0 0-11ZM4.2 11.8l7.6-7.6"
      disabled={!panel.session.value}
      onClick={() => panel.attempt(panel.session.value?.clear())}
    />
  );
}
