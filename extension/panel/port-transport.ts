import browser from 'webextension-polyfill';
import type { Transport } from '../../shared/protocol/transport.ts';

const RETRY_MS = 200;

/** A line to a tab through the background. Connecting again also wakes a background that slept. */
export function portTransport(tabId: number, onStatus: (connected: boolean) => void): Transport {
  const listeners = new Set<(message: string) => void>();
  let port: browser.Runtime.Port | undefined;

  function connect(): void {
    // There is no id once the extension has been updated or removed, and no way back.
    if (!browser.runtime?.id) return;
    port = browser.runtime.connect({ name: String(tabId) });
    port.onMessage.addListener((message) => {
      if (typeof message === 'string') for (const listener of listeners) listener(message);
    });
    port.onDisconnect.addListener(() => {
      // Chrome logs an error that nobody has read.
      void browser.runtime?.lastError;
      port = undefined;
      onStatus(false);
      setTimeout(connect, RETRY_MS);
    });
    onStatus(true);
  }

  connect();
  return {
    post(message) {
      try {
        port?.postMessage(message);
      } catch {
        // The port has just closed, and its `onDisconnect` is still to come.
        port = undefined;
      }
    },
    on(listener) {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
  };
}
