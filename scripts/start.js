// Serves the demo, and says where to look. `npm start` builds first.
import { fileURLToPath } from 'node:url';
import { createServer } from 'vite';

const folder = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

const server = await createServer({
  root: folder('examples/demo'),
  clearScreen: false,
  server: { host: '127.0.0.1' },
});
await server.listen();
const [url] = server.resolvedUrls.local;

console.log(`
  The demo app   ${url}
  The panel      ${url}__runescope/

  Open the two side by side, and add a coffee to the cart.

  To have the panel in DevTools, load the extension from ${folder('dist/extension')}
    Chrome    chrome://extensions, turn on Developer mode, Load unpacked
    Firefox   about:debugging#/runtime/this-firefox, Load Temporary Add-on, pick manifest.json

  Press Ctrl+C to stop.
`);
