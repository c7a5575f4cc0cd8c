import type { IncomingMessage, ServerResponse } from 'node:http';
import { fileURLToPath } from 'node:url';
import sirv from 'sirv';

export type Middleware = (
  request: IncomingMessage,
  response: ServerResponse,
  next: () => void,
) => void;

const PANEL_FOLDER = fileURLToPath(new URL('../panel/', import.meta.url));

/** Serves the built panel under a path that starts and ends with a slash. */
export function servePanel(path: string): Middleware {
  const files = sirv(PANEL_FOLDER, { dev: true, etag: true });
  return (request, response, next) => {
    const url = request.url ?? '';
    if (`${url}/` === path) {
      response.writeHead(302, { location: path }).end();
    } else if (url.startsWith(path)) {
      request.url = url.slice(path.length - 1);
      files(request, response);
    } else {
      next();
    }
  };
}
