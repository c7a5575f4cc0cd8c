import type { Plugin, ResolvedConfig } from 'vite';
import { VERSION } from '../standalone/version.ts';
import { pageAddresses, panelPlugin } from './dev-server.ts';
import { optimiserPlugin } from './optimiser.ts';
import { resolveOptions, type Options, type RunescopeOptions } from './options.ts';
import { addSitesAtCompiler } from './preprocessed.ts';
import { stagingBuildPlugin } from './staging-build.ts';
import { Transformer } from './transformer.ts';

export type { RunescopeOptions };

/** Records the app's reactivity while the dev server runs, and serves the panel. */
export function runescope(userOptions?: RunescopeOptions): Plugin[] {
  const options = resolveOptions(userOptions);
  const apply = options.includeInBuild ? undefined : 'serve';
  let transformer: Transformer | undefined;

  const runtime: Plugin = {
    name: 'runescope:runtime',
    apply,
    enforce: 'pre',
    applyToEnvironment: ({ config }) => config.consumer === 'client',
    configResolved(config) {
      transformer = createTransformer(config, options);
      transformer.checkSvelte();
      addSitesAtCompiler(config.plugins, transformer);
      // Vite's key for its cache of dependencies includes the name of each plugin.
      runtime.name = `runescope:runtime:${transformer.fingerprint}`;
    },
    transform: (code, id) => transformer?.runtime(id, code),
  };

  const sites: Plugin = {
    name: 'runescope:sites',
    apply,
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

  const plugins = [runtime, sites, optimiserPlugin(() => transformer), panelPlugin()];
  return options.includeInBuild ? [...plugins, stagingBuildPlugin()] : plugins;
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
