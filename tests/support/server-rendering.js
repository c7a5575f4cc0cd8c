/** Answers `<folder>/rendered` with that folder's `App.svelte` rendered by the server, and hydrates it. */
export const renderOnServer = {
  name: 'render-on-server',
  resolveId: (id) => (/\/(hydrate|render)-app\.js$/.test(id) ? id : undefined),
  load(id) {
    const [, folder, side] = /^(.*)\/(hydrate|render)-app\.js$/.exec(id) ?? [];
    if (!side) return undefined;
    const start = `import App from '${folder}/App.svelte';`;
    return side === 'render'
      ? `${start} import { render } from 'svelte/server'; export default () => render(App);`
      : `${start} import { hydrate } from 'svelte';
        window.app = hydrate(App, { target: document.querySelector('main') });`;
  },
  configureServer(server) {
    server.middlewares.use(async (request, response, next) => {
      const folder = /^(.*)\/rendered$/.exec(request.url)?.[1];
      if (!folder) return next();
      try {
        const { default: render } = await server.ssrLoadModule(`${folder}/render-app.js`);
        const { head, body } = await render();
        response.setHeader('content-type', 'text/html');
        response.end(`<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,">${head}
          <body><main>${body}</main><script type="module" src="${folder}/hydrate-app.js"></script>`);
      } catch (error) {
        next(error);
      }
    });
  },
};
