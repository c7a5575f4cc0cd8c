import type { IncomingMessage } from 'node:http';
import { Server } from 'node:net';
import type { Duplex } from 'node:stream';
import type { Plugin, ResolvedConfig, ViteDevServer } from 'vite';
import { newToken } from '../../relay/gate.ts';
import { servePanel } from '../../relay/panel-files.ts';
import { refuseUpgrade, Relay } from '../../relay/relay.ts';
import type { HookOptions } from '../../shared/protocol/instrumentation.ts';
import { DEFAULT_RELAY, relayAddress } from '../../shared/protocol/relay-address.ts';
import { gateFor } from './dev-server-gate.ts';
import { editorRoute } from './editor-route.ts';
import type { Options } from './options.ts';
import { isVitestBrowser } from './vitest-browser.ts';

/** One for the process, so that a panel's address outlives a restart of the server. */
const token = newToken();

export function panelPath(base: string): string {
  return `${new URL(base, 'http://localhost/').pathname}__runescope/`;
}

/** The addresses that the page is to use. */
export function pageAddresses(
  config: ResolvedConfig,
  { relay, overlay }: Options,
): Pick<HookOptions, 'relays' | 'editor' | 'overlay'> {
  const hasServer = config.command === 'serve' && !isVitest(config);
  const hasRelay = config.command === 'serve' && (!isVitest(config) || isVitestBrowser(config));
  const relays = hasRelay ? [`${panelPath(config.base)}relay?side=page`] : [];
  const standalone = relay === true ? DEFAULT_RELAY : relay;
  if (standalone) relays.push(relayAddress(standalone, 'page'));
  return {
    relays,
    editor: hasServer ? `${panelPath(config.base)}editor` : null,
    overlay: hasServer && overlay ? panelPath(config.base) : null,
  };
}

/**
 * Vitest loads modules through a Vite server that has plugins of Vitest's. Neither the mode nor
 * `process.env.VITEST` tells: any server may have the one, and one that a test starts has the other.
 */
function isVitest({ plugins }: ResolvedConfig): boolean {
  return plugins.some(({ name }) => name === 'vitest' || name.startsWith('vitest:'));
}

/** Serves the panel and its relay from the dev server, and prints where. */
export function panelPlugin(): Plugin {
  // On a restart, one plugin can see the new server start before the old one closes.
  const closers = new WeakMap<object, () => void>();
  return {
    name: 'runescope:panel',
    apply: 'serve',
    configureServer(server) {
      closers.set(server.environments.client, mountPanel(server));
      printAddresses(server);
    },
    closeBundle() {
      closers.get(this.environment)?.();
    },
  };
}

function mountPanel({ environments, httpServer, middlewares }: ViteDevServer): () => void {
  const { config } = environments.client;
  const base = panelPath(config.base);
  const gate = gateFor(config, base, token);
  const relay = new Relay(`${base}relay`, gate);
  const hosts = new Set<Server>();

  function upgrade(this: Server, request: IncomingMessage, socket: Duplex, head: Buffer): void {
    if (relay.upgrade(request, socket, head) || this.listenerCount('upgrade') > 1) return;
    // Nothing else listens, so the socket would hang.
    refuseUpgrade(socket, '404 Not Found', 'There is no WebSocket here.');
  }
  function attach(host: unknown): void {
    if (host instanceof Server && !hosts.has(host)) hosts.add(host.on('upgrade', upgrade));
  }

  if (httpServer) {
    attach(httpServer);
  } else {
    // In middleware mode the server is the app's own. The first request through it reveals it.
    middlewares.use((request, _, next) => {
      attach(Reflect.get(request.socket, 'server'));
      next();
    });
  }
  middlewares.use(editorRoute(`${base}editor`, config, gate));
  middlewares.use(servePanel(base, gate));

  return () => {
    for (const host of hosts) host.off('upgrade', upgrade);
    relay.close();
  };
}

function printAddresses(server: ViteDevServer): void {
  const { printUrls, config } = server;
  server.printUrls = () => {
    printUrls.call(server);
    const print = (url: string | undefined, query = ''): void => {
      if (url)
        config.logger.info(`  ➜  Runescope: ${new URL(panelPath(config.base), url)}${query}`);
    };
    print(server.resolvedUrls?.local[0]);
    print(server.resolvedUrls?.network[0], `?token=${token}`);
  };
}
