import type { Connect, Plugin } from 'vite';
import { targetOf } from '../../relay/gate.ts';
import { panelPath } from './dev-server.ts';

/**
 * Astro keeps its `base` from Vite, and answers 404 to each request for HTML outside it, before any
 * plugin is asked. It passes all other requests on, so the panel's does not say what it accepts.
 */
export function astroPlugin(): Plugin {
  return {
    name: 'runescope:astro',
    apply: 'serve',
    configureServer: {
      // Astro puts its check in front of all that is there, in a hook like this one.
      order: 'post',
      handler({ config, middlewares }) {
        if (!config.plugins.some(({ name }) => name === 'astro:server')) return undefined;
        const panel = panelPath(config.base);
        const handle: Connect.NextHandleFunction = (request, _, next) => {
          if (`${targetOf(request).path}/`.startsWith(panel)) delete request.headers.accept;
          next();
        };
        return () => void middlewares.stack.unshift({ route: '', handle });
      },
    },
  };
}
