import type { Plugin } from 'vite';
import { panelIcon } from '../../relay/panel-files.ts';
import { IN_PAGE_PANEL } from '../../shared/protocol/overlay.ts';
import { panelPath } from './dev-server.ts';

/** As much of `@vitejs/devtools-kit`'s context as is used here. */
interface DevToolsContext {
  viteConfig: { base: string };
  docks: {
    register(entry: { type: 'iframe'; id: string; title: string; icon: string; url: string }): void;
  };
}

/** Lists the panel in the dock of Vite DevTools, which calls `devtools.setup` if it is installed. */
export function devtoolsDockPlugin(): Plugin {
  const devtools = {
    setup({ viteConfig, docks }: DevToolsContext): void {
      const panel = panelPath(viteConfig.base);
      docks.register({
        type: 'iframe',
        id: 'runescope',
        title: 'Runescope',
        icon: `${panel}${panelIcon()}`,
        url: `${panel}${IN_PAGE_PANEL}`,
      });
    },
  };
  return Object.assign<Plugin, object>({ name: 'runescope:dock', apply: 'serve' }, { devtools });
}
