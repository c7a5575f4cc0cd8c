import { useState } from 'preact/hooks';
import { BreakpointsChip, PickButton } from '../actions/page-buttons.tsx';
import { usePanel } from '../state/context.ts';
import { SavedChip } from './notices.tsx';
import { PagePicker } from './page-picker.tsx';
import { ClearButton, PauseButton } from './recording-buttons.tsx';
import { ScopeChip, SearchBox } from './search-box.tsx';
import { SettingsMenu } from './settings-menu.tsx';
import { TabBar } from './tab-bar.tsx';
import type { Tab } from './tabs.ts';

/** One row at any width: what does not fit goes into the menu. It is shown with or without a trace. */
export function Toolbar({ isNarrow, isShort }: { isNarrow: boolean; isShort: boolean }) {
  const { saved } = usePanel();
  const [spilled, setSpilled] = useState<readonly Tab[]>([]);
  return (
    <header class="top toolbar">
      <h1 class="unseen">Runescope</h1>
      <PickButton />
      {!saved.value && <PauseButton />}
      {!saved.value && <ClearButton />}
      <TabBar spilled={spilled} onSpill={setSpilled} />
      <ScopeChip />
      <BreakpointsChip />
      {isShort && <SavedChip />}
      {!isNarrow && <PagePicker />}
      <SearchBox />
      <SettingsMenu tabs={spilled}>{isNarrow && <PagePicker />}</SettingsMenu>
    </header>
  );
}
