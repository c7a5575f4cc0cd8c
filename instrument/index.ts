import type { Plugin, ResolvedConfig, Rolldown } from 'vite';
import { VERSION } from '../standalone/version.ts';
import { pageAddresses, panelPlugin } from './dev-server.ts';
import { resolveOptions, type Options, type RunescopeOptions } from './options.ts';
import { Transformer } from './transformer.ts';

export type { RunescopeOptions };

/** Records the app's reactivity while the dev server runs, and serves the panel. */
export function runescope(userOptions?: RunescopeOptions): Plugin[] {
  const options = resolveOptions(userOptions);
  let transformer: Transformer | undefined;

  const runtime: Plugin = {
    name: 'runescope:runtime',
    apply: 'serve',
    enforce: 'pre',
    applyToEnvironment: ({ config }) => config.consumer === 'client',
    configResolved(config) {
      transformer = createTransformer(config, options);
      transformer.checkSvelte();
      // Vite's key for its cache of dependencies includes the name of each plugin.
      runtime.name = `runescope:runtime:${transformer.fingerprint}`;
    },
    configEnvironment(name, config) {
      if ((config.consumer ?? name) !== 'client') return undefined;
      return { optimizeDeps: { rolldownOptions: { plugins: optimiserPlugins } } };
    },
    transform: (code, id) => transformer?.runtime(id, code),
  };

  const sites: Plugin = {
    name: 'runescope:sites',
    apply: 'serve',
    enforce: 'post',
    applyToEnvironment: runtime.applyToEnvironment,
    transform: {
      // Svelte compiles `.svelte.ts` modules in a `post` plugin, which may stand after this one.
      order: 'post',
      handler(code, id) {
        return transformer?.sites(id, code, () => JSON.stringify(this.getCombinedSourcemap()));
      },
    },
  };

  const optimiserPlugins: Rolldown.Plugin[] = [
    {
      name: 'runescope:optimise-runtime',
      transform: {
        filter: { id: /src[\\/]internal[\\/]/ },
        handler: (code, id) => transformer?.runtime(id, code),
      },
    },
    {
      name: 'runescope:optimise-sites',
      transform: {
        order: 'post',
        // Vite's scan for imports also comes through here, with the app's files still uncompiled.
        filter: { id: /\.svelte(\.[cm]?[jt]s)?$/, code: 'import * as $ from' },
        handler(code, id) {
          return transformer?.sites(id, code, () => JSON.stringify(this.getCombinedSourcemap()));
        },
      },
    },
  ];

  return [runtime, sites, panelPlugin()];
}

function createTransformer(config: ResolvedConfig, options: Options): Transformer {
  return new Transformer(
    config,
    {
      runescope: VERSION,
      ...pageAddresses(config, options),
      bufferSize: options.bufferMegabytes * 2 ** 20,
      paused: options.paused,
      disabledRules: options.disabledRules,
    },
    (message) => config.logger.warn(message),
  );
}
