import { MAX_BACKLOG } from './messages.ts';
import type { Transport } from './transport.ts';

/** The part of WebSocket that browsers and the `ws` package have in common. */
export interface Socket {
  readonly readyState: number;
  readonly bufferedAmount: number;
  send(message: string): void;
  close(): void;
  addEventListener(type: 'open' | 'close' | 'error', listener: () => void): void;
  addEventListener(type: 'message', listener: (event: { data: unknown }) => void): void;
}

export interface SocketTransport extends Transport {
  close(): void;
}

const OPEN = 1;
const FIRST_RETRY_MS = 250;
const LAST_RETRY_MS = 5000;

/** A transport over a WebSocket that connects again whenever it is closed. */
export function socketTransport(
  connect: () => Socket,
  onStatus: (connected: boolean) => void = () => {},
): SocketTransport {
  const listeners = new Set<(message: string) => void>();
  let delay = FIRST_RETRY_MS;
  let retry: ReturnType<typeof setTimeout> | undefined;
  let closed = false;
  let socket = open();

  function open(): Socket {
    const opened = connect();
    opened.addEventListener('open', () => {
      delay = FIRST_RETRY_MS;
      onStatus(true);
    });
    opened.addEventListener('message', ({ data }) => {
      if (typeof data === 'string') for (const listener of listeners) listener(data);
    });
    // A `close` follows every error, and reports it.
    opened.addEventListener('error', () => {});
    opened.addEventListener('close', () => {
      if (closed) return;
      onStatus(false);
      retry = setTimeout(() => (socket = open()), delay);
      delay = Math.min(delay * 2, LAST_RETRY_MS);
    });
    return opened;
  }

  return {
    post(message) {
      if (socket.readyState === OPEN && socket.bufferedAmount < MAX_BACKLOG) socket.send(message);
    },
    on(listener) {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
    close() {
      closed = true;
      clearTimeout(retry);
      socket.close();
    },
  };
}
