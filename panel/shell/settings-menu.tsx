import type { Signal } from '@preact/signals';
import type { ComponentChildren } from 'preact';
import { PageSwitches } from '../actions/page-buttons.tsx';
import { ExportButton, ExportMenu, OpenButton } from '../files/file-buttons.tsx';
import { Menu } from '../parts/menu.tsx';
import { usePanel } from '../state/context.ts';
import { SHORTCUT_LIST } from './shortcuts.ts';
import { TabTitle } from './tab-bar.tsx';
import type { Tab } from './tabs.ts';

/** The settings and the rarer tools, under the tabs and whatever else has no room in the toolbar. */
export function SettingsMenu({
  tabs,
  children,
}: {
  tabs: readonly Tab[];
  children: ComponentChildren;
}) {
  const panel = usePanel();
  return (
    <>
      <Menu id="settings" label="Settings" title="Settings and more">
        {tabs.length > 0 && (
          <div class="menu-tabs">
            {tabs.map((tab) => (
              <button key={tab.id} type="button" onClick={() => (panel.tab.value = tab.id)}>
                <TabTitle tab={tab} />
              </button>
            ))}
          </div>
        )}
        {children}
        <Switch label="Show libraries" setting={panel.view.showLibraries} />
        <Switch label="Show Svelte’s internals" setting={panel.view.showInternals} />
        <Switch label="Keep across reloads" setting={panel.keepsLoads} />
        <PageSwitches />
        <hr />
        <OpenButton />
        <ExportButton />
        <button type="button" popovertarget={SHORTCUT_LIST}>
          Keyboard shortcuts <kbd>?</kbd>
        </button>
      </Menu>
      <ExportMenu />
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
