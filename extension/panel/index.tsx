import { signal } from '@preact/signals';
import { mountPanel } from '../../panel/mount.tsx';
import { devtools } from './devtools-api.ts';
import { NoPage } from './no-page.tsx';
import { portTransport } from './port-transport.ts';
import { sourceOpener } from './sources.ts';
import { Watch } from './watch.ts';

const { inspectedWindow, panels } = devtools;

const themeOf = (name: string): 'light' | 'dark' => (name === 'dark' ? 'dark' : 'light');
const theme = signal(themeOf(panels.themeName));
// Firefox has the event, and Chrome the handler.
panels.onThemeChanged?.addListener((name) => (theme.value = themeOf(name)));
panels.setThemeChangeHandler?.((name) => (theme.value = themeOf(name)));

const watch = new Watch();
const connected = signal(false);
const panel = mountPanel(document.body, {
  transport: portTransport(inspectedWindow.tabId, (isUp) => (connected.value = isUp)),
  connected,
  theme,
  renderNoPage: () => <NoPage watch={watch} />,
  openInSources: sourceOpener(),
});
watch.start(panel);

// For looking at the panel's own state, from its console or from a test.
Object.assign(window, { panel });
