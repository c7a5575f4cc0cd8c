import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type * as Vite from 'vite';
import type { Setup } from '../../shared/protocol/setup.ts';
import { findAstroConfig, viteConfigOfAstro } from './astro.ts';
import { note, ok, problem, type Check } from './check.ts';

const addPluginTo = (list: string): string =>
  `Import { runescope } from 'runescope/vite', and add runescope() to ${list}.`;

const VITE = {
  title: 'Vite',
  addPlugin: addPluginTo('plugins'),
  addSvelte: 'Add svelte() or sveltekit() to plugins.',
};
const ASTRO: typeof VITE = {
  title: 'Astro',
  addPlugin: addPluginTo('vite.plugins'),
  addSvelte: 'Add svelte() from @astrojs/svelte to integrations.',
};

/** Resolves the config in the working directory with the project's own Vite, as its dev server would. */
export async function checkViteConfig(viteFolder: string, configFile?: string): Promise<Check[]> {
  const astroFile = astroConfigOf(configFile);
  const host = astroFile ? ASTRO : VITE;
  let config: Vite.ResolvedConfig;
  try {
    const entry = pathToFileURL(join(viteFolder, 'dist/node/index.js'));
    const vite: typeof Vite = await import(entry.href);
    const inline = astroFile ? await viteConfigOfAstro(astroFile) : { configFile };
    config = await vite.resolveConfig({ ...inline, logLevel: 'silent' }, 'serve');
  } catch (error) {
    const reason = error instanceof Error ? error.message : String(error);
    const message = `The ${host.title} config does not load: ${reason}`;
    return [problem(message, 'Mend it, and run this again.')];
  }
  const path = astroFile ?? config.configFile;
  if (!path) {
    const fix = "Run this in your app's folder, or name the file with --config.";
    return [problem('There is no Vite config here.', fix)];
  }
  const file = basename(path);
  const setup: Setup | undefined = config.plugins
    .find(({ api }) => api?.runescope)
    ?.api.runescope();
  return [
    checkDevMode(config, file, host.addSvelte),
    ...(setup
      ? checkSetup(setup, file)
      : [problem(`${file} does not have runescope() for the dev server.`, host.addPlugin)]),
  ];
}

/** The file that was named, or else the one that is here, if it is Astro's. */
function astroConfigOf(named: string | undefined): string | undefined {
  if (named === undefined) return findAstroConfig(process.cwd());
  return basename(named).startsWith('astro.config.') ? named : undefined;
}

function checkDevMode(
  { plugins, isProduction }: Vite.ResolvedConfig,
  file: string,
  addSvelte: string,
): Check {
  const svelte = plugins.find(({ name, api }) => name.startsWith('vite-plugin-svelte') && api);
  if (!svelte) return problem(`${file} does not compile Svelte.`, addSvelte);
  if (isProduction) {
    return problem('NODE_ENV is production, so Svelte is not in dev mode.', 'Unset NODE_ENV.');
  }
  return svelte.api.options?.compilerOptions?.dev === false
    ? problem("Svelte's compiler is not in dev mode.", 'Remove dev: false from compilerOptions.')
    : ok('Svelte runs in dev mode');
}

function checkSetup(setup: Setup, file: string): Check[] {
  const { missing, limits, includeInBuild, paused, panelPath } = setup;
  const checks = [
    ok(`${file} has runescope(), with the panel at ${panelPath}`),
    missing.length === 0
      ? ok("Svelte's runtime can be instrumented")
      : problem(
          `Svelte's runtime lacks what Runescope needs: ${missing.join(', ')}.`,
          'Upgrade Runescope, or go back to an earlier Svelte 5.',
        ),
    ...limits.map((limit) => note(limit, 'Upgrade Svelte, if you need this.')),
  ];
  if (includeInBuild) {
    const fix = 'Turn it on for staging alone, as with an environment variable.';
    checks.push(note('includeInBuild is on, so a build holds your source and the recorder.', fix));
  }
  if (paused) {
    checks.push(note('Recording starts paused.', 'Resume it in the panel, or remove paused.'));
  }
  return checks;
}
