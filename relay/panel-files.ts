import { readdirSync } from 'node:fs';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { fileURLToPath } from 'node:url';
import sirv from 'sirv';
import { targetOf, type Gate } from './gate.ts';

export type Middleware = (
  request: IncomingMessage,
  response: ServerResponse,
  next: () => void,
) => void;

const PANEL_FOLDER = fileURLToPath(new URL('../panel/', import.meta.url));

/** No other site may frame the panel, and so steer the user's clicks in it. */
const POLICY =
  "script-src 'self'; worker-src 'self' blob:; object-src 'none'; frame-ancestors 'self'";

/** The icon's address, from the panel's. The build puts a hash in its name. */
export function panelIcon(): string {
  return `assets/${readdirSync(`${PANEL_FOLDER}assets`).find((name) => name.startsWith('icon-'))}`;
}

/** Serves the built panel under a path that starts and ends with a slash. */
export function servePanel(base: string, gate: Gate): Middleware {
  const files = sirv(PANEL_FOLDER, { dev: true, etag: true });
  return (request, response, next) => {
    const { path, query } = targetOf(request);
    if (`${path}/` === base) {
      response.writeHead(302, { location: query.size > 0 ? `${base}?${query}` : base }).end();
      return;
    }
    if (!path.startsWith(base)) return next();
    // A refused socket tells a browser nothing, so the page that would open it gives the reason.
    const refusal = gate(request, path === base ? 'panel' : 'file');
    if (refusal) return answer(response, 403, refusal);
    request.url = path.slice(base.length - 1);
    response.setHeader('content-security-policy', POLICY);
    response.setHeader('referrer-policy', 'no-referrer');
    // A page that is isolated from other origins takes only frames and workers that are so too.
    response.setHeader('cross-origin-embedder-policy', 'require-corp');
    files(request, response, () => answer(response, 404, 'The panel has no such file.'));
  };
}

export function answer(response: ServerResponse, status: number, text: string): void {
  const headers = {
    'content-type': 'text/plain; charset=utf-8',
    'x-content-type-options': 'nosniff',
  };
  response.writeHead(status, headers).end(text);
}
