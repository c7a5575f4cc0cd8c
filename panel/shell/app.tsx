import { useRef } from 'preact/hooks';
import { DropZone, FileProgress } from '../files/file-status.tsx';
import { Inspector } from '../inspector/inspector.tsx';
import { Guard } from '../parts/guard.tsx';
import { Split } from '../parts/split.tsx';
import { useSize } from '../parts/use-size.ts';
import { usePanel } from '../state/context.ts';
import { TimeBar } from '../time/time-bar.tsx';
import { obstacle } from './no-trace.tsx';
import { Notices } from './notices.tsx';
import { ShortcutList } from './shortcut-list.tsx';
import { TabBar } from './tab-bar.tsx';
import { TABS } from './tabs.ts';
import { TOOLBAR_ITEMS } from './toolbar-items.ts';

/** Below this width the inspector goes under the view, if there is the height for it. */
const NARROW = 800;
const SHORT = 440;

export function App() {
  const panel = usePanel();
  const box = useRef<HTMLDivElement>(null);
  const { width, height } = useSize(box);
  const blocked = obstacle(panel);
  return (
    <div ref={box} class="app">
      <header class="top">
        <h1 class="unseen">Runescope</h1>
        <TabBar />
        <div class="toolbar">
          {TOOLBAR_ITEMS.map((Item, index) => (
            <Item key={index} />
          ))}
        </div>
      </header>
      <Notices />
      <FileProgress />
      <DropZone />
      <main>
        {blocked ?? (width > 0 && <Workspace isNarrow={width < NARROW} isShort={height < SHORT} />)}
      </main>
      {!blocked && <TimeBar />}
      <ShortcutList />
    </div>
  );
}

function Workspace({ isNarrow, isShort }: { isNarrow: boolean; isShort: boolean }) {
  const panel = usePanel();
  const tab = TABS.find(({ id }) => id === panel.tab.value) ?? TABS[0];
  const isCramped = isNarrow && isShort;
  return (
    <Split
      name="inspector"
      stacked={isNarrow && !isShort}
      share={isNarrow ? 0.52 : 0.7}
      first={
        <div class="tab-content" role="tabpanel" aria-labelledby={`tab-${tab?.id}`}>
          <Guard key={tab?.id}>{tab && <tab.Content />}</Guard>
        </div>
      }
      second={
        (!isCramped || panel.view.selected.value || panel.view.element.value) && <Inspector />
      }
    />
  );
}
