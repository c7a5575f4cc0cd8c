import { useEffect, useRef } from 'preact/hooks';
import { DropZone, FileProgress } from '../files/file-status.tsx';
import { Inspector } from '../inspector/inspector.tsx';
import { Guard } from '../parts/guard.tsx';
import { Split } from '../parts/split.tsx';
import { useSize } from '../parts/use-size.ts';
import { usePanel } from '../state/context.ts';
import { TimeBar } from '../time/time-bar.tsx';
import { keepFocus } from './keep-focus.ts';
import { obstacle } from './no-trace.tsx';
import { Notices } from './notices.tsx';
import { ShortcutList } from './shortcut-list.tsx';
import { TABS } from './tabs.ts';
import { Toolbar } from './toolbar.tsx';

/** Below this width the inspector goes under the view, if there is the height for it. */
const NARROW = 800;
const SHORT = 440;

interface Shape {
  isNarrow: boolean;
  isShort: boolean;
}

export function App() {
  const panel = usePanel();
  const box = useRef<HTMLDivElement>(null);
  const { width, height } = useSize(box);
  const shape = { isNarrow: width < NARROW, isShort: height < SHORT };
  useEffect(() => keepFocus(panel, document.body), [panel]);
  const blocked = obstacle(panel);
  return (
    <div ref={box} class="app">
      <Toolbar {...shape} />
      <Notices isShort={shape.isShort} />
      <FileProgress />
      <DropZone />
      <main>{blocked ?? (width > 0 && <Workspace {...shape} />)}</main>
      {!blocked && !shape.isShort && <TimeBar />}
      <ShortcutList />
    </div>
  );
}

function Workspace({ isNarrow, isShort }: Shape) {
  const { tab: open, view } = usePanel();
  // Preact keeps what this last rendered, and with it the lists of a model that has been dropped.
  void view.trace.value;
  const tab = TABS.find(({ id }) => id === open.value) ?? TABS[0];
  const isCramped = isNarrow && isShort;
  const needsRoom = isCramped ? tab?.keepsRoomUntil : undefined;
  const isInspecting =
    !needsRoom ||
    view.element.value !== undefined ||
    (needsRoom === 'selection' && (view.selected.value ?? view.interaction.value) !== undefined);
  return (
    <Split
      name="inspector"
      stacked={isNarrow && !isShort}
      layout={isCramped ? 'cramped' : undefined}
      share={needsRoom ? 0.5 : isCramped ? 0.41 : isNarrow ? 0.5 : 0.65}
      first={
        <>
          <div class="tab-content" role="tabpanel" tabIndex={-1} aria-labelledby={`tab-${tab?.id}`}>
            <Guard key={tab?.id}>{tab && <tab.Content />}</Guard>
          </div>
          {isShort && (
            // This leaves the inspector the whole height.
            <div class="under-tab">
              <TimeBar />
            </div>
          )}
        </>
      }
      second={isInspecting && <Inspector />}
    />
  );
}
