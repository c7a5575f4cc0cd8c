// Vite pre-bundles Svelte and its libraries apart from the app's plugins, so the transform has to
// be put into its optimiser too: Rolldown from Vite 8, and esbuild before.
import { readFileSync } from 'node:fs';
import type * as vite from 'vite';
import type { Transformed, Transformer } from './transformer.ts';

/** The transformer is made only when the config has been resolved. */
type Current = () => Transformer | undefined;

const RUNTIME_FILE = /src[\\/](internal|legacy|reactivity|store)[\\/].*\.js$/;
const SVELTE_MODULE = /\.svelte(\.[cm]?[jt]s)?$/;
const INLINE_MAP = /\/\/# sourceMappingURL=data:application\/json;[\w=;-]*base64,([\w+/=]+)\s*$/;

export function optimiserPlugin(current: Current): vite.Plugin {
  let hasRolldown = false;
  return {
    name: 'runescope:optimiser',
    apply: 'serve',
    configEnvironment(name, config) {
      if ((config.consumer ?? name) !== 'client') return undefined;
      // A host such as Astro brings its own Vite, which need not be the one that we would import.
      // Vite 6 gives this hook no `this`.
      hasRolldown = this?.meta?.rolldownVersion !== undefined;
      return {
        optimizeDeps: hasRolldown
          ? { rolldownOptions: { plugins: rolldownPlugins(current) } }
          : { esbuildOptions: { plugins: [esbuildPlugin(current)], supported: NATIVE_CLASSES } },
      };
    },
    // Svelte's plugin completes its esbuild plugins in `configResolved`, which may come after ours.
    configureServer({ environments }) {
      if (hasRolldown) return;
      const plugins: EsbuildPlugin[] =
        environments.client.config.optimizeDeps.esbuildOptions?.plugins ?? [];
      plugins.forEach((plugin, index) => {
        if (plugin.name.startsWith('vite-plugin-svelte'))
          plugins[index] = withSites(plugin, current);
      });
    },
  };
}

function rolldownPlugins(current: Current): vite.Rolldown.Plugin[] {
  return [
    {
      name: 'runescope:optimise-runtime',
      transform: {
        filter: { id: RUNTIME_FILE },
        handler: (code, id) => current()?.runtime(id, code),
      },
    },
    {
      name: 'runescope:optimise-sites',
      transform: {
        order: 'post',
        // Vite's scan for imports also comes through here, with the app's files still uncompiled.
        filter: { id: SVELTE_MODULE, code: 'import * as $ from' },
        handler(code, id) {
          return current()?.sites(id, code, () => JSON.stringify(this.getCombinedSourcemap()));
        },
      },
    },
  ];
}

/** As much of esbuild's API as is used here. Vite 8 does not install it. */
interface EsbuildPlugin {
  name: string;
  setup(build: {
    onLoad(
      options: { filter: RegExp; namespace?: string },
      load: (file: { path: string }) => Promise<{ contents?: unknown } | undefined>,
    ): void;
  }): unknown;
}

/** For Vite 6's default target, esbuild would turn each of the hook's fields into a `WeakMap`. */
const NATIVE_CLASSES = {
  'class-field': true,
  'class-private-field': true,
  'class-private-method': true,
  'class-private-accessor': true,
};

function esbuildPlugin(current: Current): EsbuildPlugin {
  return {
    name: 'runescope:optimise-runtime',
    setup(build) {
      build.onLoad({ filter: RUNTIME_FILE, namespace: 'file' }, async ({ path }) => {
        const patched = current()?.runtime(path, readFileSync(path, 'utf8'));
        return patched && { contents: withInlineMap(patched) };
      });
    },
  };
}

/** esbuild takes a file from one plugin alone, so the sites go into what Svelte's plugin gives. */
function withSites(compiler: EsbuildPlugin, current: Current): EsbuildPlugin {
  return {
    name: compiler.name,
    setup: (build) =>
      compiler.setup({
        ...build,
        onLoad: (options, load) =>
          build.onLoad(options, async (file) => {
            const loaded = await load(file);
            const found = typeof loaded?.contents === 'string' && INLINE_MAP.exec(loaded.contents);
            if (!found) return loaded;
            const map = Buffer.from(found[1] ?? '', 'base64').toString();
            const sited = current()?.sitesThrough(
              file.path,
              found.input.slice(0, found.index),
              map,
            );
            return sited ? { ...loaded, contents: withInlineMap(sited) } : loaded;
          }),
      }),
  };
}

function withInlineMap({ code, map }: Transformed): string {
  const url = `data:application/json;base64,${Buffer.from(map).toString('base64')}`;
  return `${code}\n//# ${'sourceMappingURL'}=${url}`;
}
