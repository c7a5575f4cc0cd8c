import type { Plugin, ResolvedConfig } from 'vite';
import { VERSION } from '../relay/version.ts';
import type { Setup } from '../shared/protocol/setup.ts';
import { astroPlugin } from './vite/astro.ts';
import { pageAddresses, panelPath, panelPlugin } from './vite/dev-server.ts';
import { devtoolsDockPlugin } from './vite/devtools-dock.ts';
import { kitServerPlugins } from './vite/kit-server.ts';
import { findMarkedCode } from './vite/marked-code.ts';
import { optimiserPlugin } from './vite/optimiser.ts';
import { resolveOptions, type Options, type RunescopeOptions } from './vite/options.ts';
import { isScript } from './vite/paths.ts';
import { addSitesAtCompiler } from './vite/preprocessed-components.ts';
import { findKit } from './vite/project-kit.ts';
import { findSvelte } from './vite/project-svelte.ts';
import { proxiesPlugin } from './vite/proxies.ts';
import { savesPlugin } from './vite/saves.ts';
import { stagingBuildPlugin } from './vite/staging-build.ts';
import { Transformer } from './vite/transformer.ts';

export type { RunescopeOptions };

/** Records the app's reactivity while the dev server runs, and serves the panel. */
export function runescope(userOptions?: RunescopeOptions): Plugin[] {
  const options = resolveOptions(userOptions);
  const apply = options.includeInBuild ? undefined : 'serve';
  let transformer: Transformer | undefined;
  let setup: Setup | undefined;

  const runtime: Plugin = {
    name: 'runescope:runtime',
    apply,
    enforce: 'pre',
    applyToEnvironment: ({ config }) => config.consumer === 'client',
    api: { runescope: () => setup },
    async configResolved(config) {
      if (config.plugins.filter(({ api }) => api?.runescope).length > 1) {
        throw new Error('[runescope] runescope() is among the plugins twice. Keep one of them.');
      }
      transformer = await createTransformer(config, options);
      await transformer.kit.find(
        () => findKit(config),
        options.kitServer && config.command === 'serve',
      );
      const { missing = [], limits = [] } = transformer.checkSvelte() ?? {};
      const { includeInBuild, paused } = options;
      setup = { includeInBuild, paused, panelPath: panelPath(config.base), missing, limits };
      addSitesAtCompiler(config, transformer);
      // Vite's key for its cache of dependencies includes the name of each plugin.
      runtime.name = `runescope:runtime:${transformer.fingerprint}`;
    },
    transform: (code, id) => transformer?.runtime(id, code),
    watchChange(id) {
      // The table of loads has their lines.
      if (!transformer?.kit.describe(id).route || this.environment.mode !== 'dev') return;
      const { moduleGraph } = this.environment;
      for (const [file, modules] of moduleGraph.fileToModulesMap) {
        if (transformer.kit.isApp(file))
          for (const module of modules) moduleGraph.invalidateModule(module);
      }
    },
    closeBundle: () => transformer?.close(),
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

  const awaits: Plugin = {
    ...sites,
    name: 'runescope:awaits',
    transform: {
      order: 'post',
      handler: (code, id) => (isScript(id) ? transformer?.awaits(id, code) : undefined),
    },
  };

  const plugins = [
    runtime,
    sites,
    awaits,
    savesPlugin(() => transformer),
    proxiesPlugin(apply),
    optimiserPlugin(() => transformer),
    panelPlugin(),
    devtoolsDockPlugin(),
    astroPlugin(),
    ...kitServerPlugins(() => transformer, options),
  ];
  return options.includeInBuild ? [...plugins, stagingBuildPlugin()] : plugins;
}

async function createTransformer(config: ResolvedConfig, options: Options): Promise<Transformer> {
  const warn = (message: string): void => config.logger.warn(message);
  const { root, cacheDir } = config;
  return new Transformer(
    { root, cacheDir, marked: findMarkedCode(config, options, warn) },
    await findSvelte(config.root),
    {
      runescope: VERSION,
      ...pageAddresses(config, options),
      bufferSize: options.bufferMegabytes * 2 ** 20,
      paused: options.paused,
      recordAll: options.recordAll,
      disabledRules: options.disabledRules,
    },
    warn,
  );
}
