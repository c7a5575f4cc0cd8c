import type { IncomingMessage } from 'node:http';
import { isIP } from 'node:net';
import type { Duplex } from 'node:stream';
import { WebSocketServer, type WebSocket } from 'ws';
import { MAX_MESSAGE } from '../shared/protocol/messages.ts';

export interface RelayOptions {
  path: string;
  /** Host names to answer to, besides `localhost` and addresses. A leading dot takes subdomains. */
  allowedHosts?: readonly string[] | true;
}

/** Past this backlog a peer's messages are dropped. The panel then asks for them again. */
const MAX_BACKLOG = 64 * 2 ** 20;

/** Passes messages between pages and panels. It keeps none, and reads none. */
export class Relay {
  readonly #options: RelayOptions;
  readonly #server = new WebSocketServer({ noServer: true, maxPayload: MAX_MESSAGE });
  readonly #pages = new Set<WebSocket>();
  readonly #panels = new Set<WebSocket>();

  constructor(options: RelayOptions) {
    this.#options = options;
  }

  /** Takes an HTTP upgrade if it is for the relay's path. */
  upgrade(request: IncomingMessage, socket: Duplex, head: Buffer): void {
    const [path, query] = (request.url ?? '').split('?');
    if (path !== this.#options.path) return;
    const refusal = this.#refusal(request);
    if (refusal) {
      socket.end(`HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n${refusal}\n`);
      return;
    }
    const isPage = new URLSearchParams(query).get('side') === 'page';
    const [own, others] = isPage ? [this.#pages, this.#panels] : [this.#panels, this.#pages];
    this.#server.handleUpgrade(request, socket, head, (peer) => {
      own.add(peer);
      peer.on('close', () => own.delete(peer));
      peer.on('error', () => peer.terminate());
      peer.on('message', (message) => {
        for (const other of others) {
          if (other.bufferedAmount < MAX_BACKLOG) other.send(message, { binary: false });
        }
      });
    });
  }

  close(): void {
    for (const peer of this.#server.clients) peer.terminate();
  }

  /** Another web site can open a socket to this machine, or point its own name at it. */
  #refusal({ headers: { host = '', origin } }: IncomingMessage): string | undefined {
    const name = URL.canParse(`http://${host}`) ? new URL(`http://${host}`).hostname : '';
    if (!this.#isOwnName(name)) return 'Runescope does not answer to this host name.';
    const isSameOrigin = origin === undefined || origin.replace(/^https?:\/\//, '') === host;
    return isSameOrigin ? undefined : 'Runescope does not answer pages from another origin.';
  }

  #isOwnName(name: string): boolean {
    const { allowedHosts = [] } = this.#options;
    if (allowedHosts === true || isIP(name.replace(/^\[|\]$/g, '')) !== 0) return true;
    return ['.localhost', ...allowedHosts].some((allowed) =>
      allowed.startsWith('.') ? `.${name}`.endsWith(allowed) : name === allowed,
    );
  }
}
