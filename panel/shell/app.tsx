import { usePanel } from '../state/context.ts';
import { TABS } from './tabs.ts';
import { TOOLBAR_ITEMS } from './toolbar-items.ts';

export function App() {
  const panel = usePanel();
  const tab = TABS.find(({ id }) => id === panel.tab.value);
  return (
    <div class="app">
      <header class="toolbar">
        {TOOLBAR_ITEMS.map((Item, index) => (
          <Item key={index} />
        ))}
      </header>
      {panel.view.trace.value && tab ? (
        <tab.Content />
      ) : (
        (panel.host.renderNoPage?.() ?? <p>No page is connected.</p>)
      )}
    </div>
  );
}
