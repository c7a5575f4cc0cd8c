import { setTimeout as sleep } from 'node:timers/promises';
import { WebSocket } from 'ws';
import { Client } from '../../shared/live/client.ts';
import type { Session } from '../../shared/live/session.ts';
import { MAX_MESSAGE } from '../../shared/protocol/messages.ts';
import { relayAddress } from '../../shared/protocol/relay-address.ts';
import { socketTransport } from '../../shared/protocol/socket-transport.ts';
import type { Source } from './source.ts';

/** Longer than the longest wait before the transport tries again. */
const PATIENCE_MS = 7000;
const POLL_MS = 25;

/** The most recently active page of a dev server, or of `runescope serve`. */
export function liveSource(address: URL): Source {
  const relays = relaysOf(address);
  let isConnected = false;
  let failure = 'it does not answer';
  let tries = 0;
  const transport = socketTransport(
    () => {
      const relay = relays[tries++ % relays.length] ?? '';
      const options = { maxPayload: MAX_MESSAGE, handshakeTimeout: 2000 };
      return new WebSocket(relay, options).on('error', ({ message }) => {
        if (relay === relays[0] && message !== '') failure = message;
      });
    },
    (isUp) => {
      isConnected = isUp;
      if (!isUp) return;
      // After a restart, the relay that answered is tried first.
      tries--;
      client.reconnect();
    },
  );
  const client = new Client(transport);

  return {
    async read() {
      const deadline = Date.now() + PATIENCE_MS;
      while (!client.session && Date.now() < deadline) await sleep(POLL_MS);
      const { session } = client;
      if (!session) {
        throw new Error(
          isConnected
            ? `No page is open. Open the app at ${address.origin} in a browser, and ask again.`
            : `Cannot reach Runescope at ${address.origin}: ${failure}. Check that the dev ` +
                'server runs with the runescope() plugin, and use the address that it prints.',
        );
      }
      const isCurrent = isConnected && (await session.catchUp());
      const { trace, error, page } = session;
      if (page.state.name === 'unsupported')
        throw new Error(`Svelte ${page.svelte} is not supported.`);
      if (!trace)
        throw new Error(error ?? 'The page does not answer. It may be stopped in the debugger.');
      return { trace, warning: warningOf(session, isCurrent) };
    },
    close() {
      client.close();
      transport.close();
    },
  };
}

/** A dev server has its relay under `__runescope/`, and `runescope serve` at its root. */
function relaysOf({ origin, pathname, search }: URL): string[] {
  const folder = pathname.replace(/\/?$/, '/');
  const isPanel = folder.endsWith('/__runescope/');
  const panels = isPanel
    ? [folder]
    : [`${folder}__runescope/`, folder === '/' ? '/' : '/__runescope/'];
  return panels.map((panel) => relayAddress(`${origin}${panel}${search}`, 'panel'));
}

function warningOf({ page: { state }, error }: Session, isCurrent: boolean): string | undefined {
  if (state.name === 'fault') return `Recording has stopped: ${state.message}.`;
  if (!isCurrent)
    return error ?? 'The page has closed or does not answer. This is the last that it sent.';
  return state.name === 'paused' ? 'Recording is paused.' : undefined;
}
