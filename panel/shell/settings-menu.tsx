import type { Signal } from '@preact/signals';
import { TracksSwitch } from '../actions/page-buttons.tsx';
import { usePanel } from '../state/context.ts';
import { SHORTCUT_LIST } from './shortcuts.ts';

export function SettingsMenu() {
  const panel = usePanel();
  return (
    <>
      <button
        type="button"
        class="tool-button"
        aria-label="Settings"
        title="Settings"
        popovertarget="settings"
      >
        <svg viewBox="0 0 16 16" aria-hidden="true">
          <path d="M2 5h6m3 0h3M2 11h3m3 0h6M9.5 3.5a1.5 1.5 0 1 0 0 3a1.5 1.5 0 0 0 0-3Zm-3 6a1.5 1.5 0 1 0 0 3a1.5 1.5 0 0 0 0-3Z" />
        </svg>
      </button>
      <div id="settings" class="menu" popover="auto">
        <Switch label="Show libraries" setting={panel.view.showLibraries} />
        <Switch label="Show Svelte’s internals" setting={panel.view.showInternals} />
        <Switch label="Keep across reloads" setting={panel.keepsLoads} />
        <TracksSwitch />
        <button type="button" popovertarget={SHORTCUT_LIST}>
          Keyboard shortcuts <kbd>?</kbd>
        </button>
      </div>
    </>
  );
}

function Switch({ label, setting }: { label: string; setting: Signal<boolean> }) {
  return (
    <label>
      <input
        type="checkbox"
        checked={setting.value}
        onChange={(event) => (setting.value = event.currentTarget.checked)}
      />
      {label}
    </label>
  );
}
