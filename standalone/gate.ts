import { createHash, randomBytes, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { BlockList, isIP } from 'node:net';

/** A panel reads state and sends commands. A page can only offer its own. A file is public. */
export type Side = 'panel' | 'page' | 'file';

/** Gives the reason to refuse a request, if there is one. */
export type Gate = (request: IncomingMessage, side: Side) => string | undefined;

const WRONG_HOST = 'Runescope does not answer to this host name.';
const WRONG_ORIGIN = 'Runescope does not answer pages from another origin.';
const WRONG_TOKEN =
  'Runescope needs its token here. Use the address that it printed in the terminal.';

const loopback = new BlockList();
loopback.addSubnet('127.0.0.0', 8);
loopback.addAddress('::1', 'ipv6');

/** Whether a host name or an address can only mean this machine. */
export function isLoopback(host: string): boolean {
  const address = withoutBrackets(host);
  const family = isIP(address);
  if (family === 0) return `.${host}`.endsWith('.localhost');
  return loopback.check(address, family === 6 ? 'ipv6' : 'ipv4');
}

export function newToken(): string {
  return randomBytes(18).toString('hex');
}

/**
 * For a dev server, which `--host` may open to the network: a panel on another machine needs the
 * token. `allowedHosts` is Vite's option, in which a leading dot takes subdomains.
 */
export function devServerGate(allowedHosts: readonly string[] | true, token: string): Gate {
  return (request, side) => {
    const refusal = siteRefusal(request, side, allowedHosts);
    if (refusal || side !== 'panel') return refusal;
    // A Unix socket has no address.
    const { remoteAddress = 'localhost' } = request.socket;
    return isLoopback(remoteAddress) || hasToken(request, token) ? undefined : WRONG_TOKEN;
  };
}

/** For Runescope's own server. With a token, all need it, and an app may then be at any origin. */
export function standaloneGate(token: string | undefined): Gate {
  return (request, side) => {
    if (token === undefined) return siteRefusal(request, side, []);
    if (side === 'file') return undefined;
    if (!hasToken(request, token)) return WRONG_TOKEN;
    return side === 'page' ? undefined : siteRefusal(request, side, true);
  };
}

/** Another web site can open a socket to this machine, or point its own name at it. */
function siteRefusal(
  { headers }: IncomingMessage,
  side: Side,
  allowedHosts: readonly string[] | true,
): string | undefined {
  const host = String(headers.host ?? headers[':authority'] ?? '');
  const name = nameOf(`http://${host}`);
  const isOwnName = isLoopback(name) || isIP(withoutBrackets(name)) !== 0;
  if (!isOwnName && allowedHosts !== true && !isListed(name, allowedHosts)) return WRONG_HOST;

  // Browsers give an origin with each socket and each POST. Other programs give none.
  const { origin } = headers;
  if (origin === undefined || origin.replace(/^https?:\/\//, '') === host) return undefined;
  return side === 'page' && isLoopback(nameOf(origin)) ? undefined : WRONG_ORIGIN;
}

function isListed(name: string, list: readonly string[]): boolean {
  return list.some((item) => (item.startsWith('.') ? `.${name}`.endsWith(item) : name === item));
}

function hasToken(request: IncomingMessage, token: string): boolean {
  const digest = (text: string): Buffer => createHash('sha256').update(text).digest();
  return timingSafeEqual(digest(targetOf(request).query.get('token') ?? ''), digest(token));
}

/** The path and query that were asked for, before any middleware cut off a base. */
export function targetOf(request: IncomingMessage & { originalUrl?: string }): {
  path: string;
  query: URLSearchParams;
} {
  const [path = '', ...query] = (request.originalUrl ?? request.url ?? '').split('?');
  return { path, query: new URLSearchParams(query.join('?')) };
}

function nameOf(url: string): string {
  return URL.canParse(url) ? new URL(url).hostname : '';
}

function withoutBrackets(host: string): string {
  return host.replace(/^\[|\]$/g, '');
}
