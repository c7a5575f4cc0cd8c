// Astro brings its own Vite, and makes that Vite's config from its own.
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { InlineConfig, UserConfigFnPromise } from 'vite';

/** In the order in which Astro looks for them. */
const CONFIGS = ['astro.config.mjs', 'astro.config.js', 'astro.config.ts', 'astro.config.mts'];

interface AstroConfigModule {
  getViteConfig(vite: InlineConfig, astro: object): UserConfigFnPromise;
}

export function findAstroConfig(root: string): string | undefined {
  return CONFIGS.find((name) => existsSync(join(root, name)));
}

/** What `astro dev` would give to Vite in the working directory, with every integration's plugins. */
export async function viteConfigOfAstro(configFile: string): Promise<InlineConfig> {
  const entry = createRequire(join(process.cwd(), 'package.json')).resolve('astro/config');
  const astro: AstroConfigModule = await import(pathToFileURL(entry).href);
  const make = astro.getViteConfig({}, { configFile, logLevel: 'silent' });
  return { ...(await make({ command: 'serve', mode: 'development' })), configFile: false };
}
