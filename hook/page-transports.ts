import { TO_PAGE_EVENT, TO_PANEL_EVENT } from '../shared/protocol/messages.ts';
import { socketTransport } from '../shared/protocol/socket-transport.ts';
import type { Transport } from '../shared/protocol/transport.ts';
import type { Connection } from './connection.ts';

/** Opens the page's lines to the extension and to the relay. */
export function connectPage(connection: Connection, relay: string | null): void {
  if (typeof document === 'undefined' || typeof window.addEventListener !== 'function') return;
  connection.serve(extensionTransport());
  for (const type of ['focus', 'pointerdown', 'keydown', 'pageshow']) {
    window.addEventListener(type, () => connection.touch(), { capture: true, passive: true });
  }
  window.addEventListener('pagehide', () => connection.leave());
  if (relay !== null) connectRelay(connection, relay);
}

/** Events of our own, where `postMessage` would reach the app's listeners. */
function extensionTransport(): Transport {
  const target = document;
  const { CustomEvent } = window;
  return {
    post(detail) {
      target.dispatchEvent(new CustomEvent(TO_PANEL_EVENT, { detail }));
    },
    on(listener) {
      const receive = (event: Event): void => {
        if ('detail' in event && typeof event.detail === 'string') listener(event.detail);
      };
      target.addEventListener(TO_PAGE_EVENT, receive);
      return () => target.removeEventListener(TO_PAGE_EVENT, receive);
    },
  };
}

function connectRelay(connection: Connection, relay: string): void {
  // A `srcdoc` frame has no address of its own to resolve against.
  if (!URL.canParse(relay, document.baseURI)) return;
  const url = new URL(relay, document.baseURI);
  url.protocol = url.protocol.replace('http', 'ws');
  if (!url.protocol.startsWith('ws')) return;

  const open = (): void => {
    const transport = socketTransport(
      () => new WebSocket(url),
      (connected) => connected && connection.introduce(transport),
    );
    const stop = connection.serve(transport);
    // An open socket would keep the page out of the back-forward cache.
    const close = (): void => {
      stop();
      transport.close();
      window.addEventListener('pageshow', open, { once: true });
    };
    window.addEventListener('pagehide', close, { once: true });
  };
  open();
}
