import type { ViteDevServer } from 'vite';
import { servePanel } from '../standalone/panel-files.ts';
import { Relay } from '../standalone/relay.ts';

export function panelPath(base: string): string {
  return `${new URL(base, 'http://localhost/').pathname}__runescope/`;
}

export function relayPath(base: string): string {
  return `${panelPath(base)}relay`;
}

/** Serves the panel and its relay from the dev server, and prints where. */
export function mountPanel(server: ViteDevServer): void {
  const { base, logger } = server.config;
  server.middlewares.use(servePanel(panelPath(base)));
  if (!server.httpServer) return;

  const { allowedHosts } = server.config.server;
  const relay = new Relay({ path: relayPath(base), allowedHosts });
  server.httpServer.on('upgrade', (request, socket, head) => relay.upgrade(request, socket, head));
  server.httpServer.on('close', () => relay.close());

  const { printUrls } = server;
  server.printUrls = () => {
    printUrls.call(server);
    const [url] = server.resolvedUrls?.local ?? [];
    if (url) logger.info(`  ➜  Runescope: ${new URL(panelPath(base), url).href}`);
  };
}
