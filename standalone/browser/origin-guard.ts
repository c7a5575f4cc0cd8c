import { once } from 'node:events';
import { createServer } from 'node:http';
import { BrowserError } from './browser-error.ts';

/** What makes a browser send all that is not for the allowed origins to a proxy that passes nothing on. */
export interface Guard {
  chromeArgs: string[];
  firefoxPrefs: Record<string, unknown>;
  close(): void;
}

/** The address that the user gave. */
export function webAddress(source: string, text: string): URL {
  const address = URL.canParse(text) ? new URL(text) : undefined;
  if (address && /^https?:$/.test(address.protocol)) return address;
  throw new BrowserError(
    `${source} must be an address like http://localhost:5173, but is "${text}".`,
  );
}

/** A path from a trace or an agent, as an address of the app. It throws if that would lead elsewhere. */
export function addressWithin(app: URL, path: string): URL {
  const address = URL.canParse(path, app.href) ? new URL(path, app) : undefined;
  // A `blob:` address has the origin of the page that made it.
  if (address?.origin === app.origin && address.protocol === app.protocol) return address;
  throw new BrowserError(`"${path}" is not an address on ${app.origin}, so it was not opened.`);
}

/**
 * The browser's own network layer does the checking, so it holds for redirects, popups, frames,
 * workers and sockets alike, which intercepting the requests of one page would not.
 */
export async function startGuard(allowed: readonly URL[]): Promise<Guard> {
  // A navigation that is answered with 204 leaves the page, and so its recording, in place.
  const proxy = createServer((_, response) => response.writeHead(204).end());
  await once(proxy.listen(0, '127.0.0.1'), 'listening');
  const bound = proxy.address();
  const address = `127.0.0.1:${typeof bound === 'object' ? bound?.port : ''}`;
  const schemesOf = ({ protocol }: URL): string[] => [protocol, protocol.replace('http', 'ws')];
  const portOf = ({ port, protocol }: URL): string => port || (protocol === 'http:' ? '80' : '443');
  const rules = allowed.flatMap((url) =>
    schemesOf(url).map((scheme) => `${scheme}//${url.hostname}:${portOf(url)}`),
  );
  const starts = allowed.flatMap((url) =>
    schemesOf(url).map((scheme) => `${scheme}//${url.host}/`),
  );
  const script = `function FindProxyForURL(url) {
    var isAllowed = ${JSON.stringify(starts)}.some(function (start) { return url.indexOf(start) === 0; });
    return isAllowed ? 'DIRECT' : 'PROXY ${address}';
  }`;
  return {
    // Both browsers would let every loopback address past a proxy.
    chromeArgs: [`--proxy-server=${address}`, `--proxy-bypass-list=<-loopback>;${rules.join(';')}`],
    firefoxPrefs: {
      'network.proxy.type': 2,
      'network.proxy.autoconfig_url': `data:text/javascript,${encodeURIComponent(script)}`,
      'network.proxy.allow_hijacking_localhost': true,
      'network.proxy.failover_direct': false,
      'network.proxy.allow_bypass': false,
    },
    close() {
      proxy.close();
      proxy.closeAllConnections();
    },
  };
}
