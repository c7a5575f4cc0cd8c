// Builds dist/. Name parts to build only those: node, sv, hook, panel, extension.
// With --if-stale, does nothing if dist/ is up to date.
import { execFileSync } from 'node:child_process';
import { chmodSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { build } from 'vite';
import { buildExtension } from './build-extension.js';
import { isBuilt, stampBuild } from './build-stamp.js';
import { buildSvAddon } from './build-sv-addon.js';

const root = fileURLToPath(new URL('..', import.meta.url));
const license = { fileName: 'THIRD-PARTY-LICENSES.md' };

// Vite would follow the value of whatever is installing the package.
process.env.NODE_ENV = 'production';

const parts = {
  async node() {
    const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
    execFileSync(process.execPath, [tsc, '-p', 'tsconfig.build.json'], {
      cwd: root,
      stdio: 'inherit',
    });
    chmodSync(`${root}dist/standalone/cli/bin.js`, 0o755);
    await build({
      root,
      configFile: false,
      logLevel: 'warn',
      ssr: { noExternal: true },
      build: {
        ssr: 'standalone/mcp/sdk.ts',
        outDir: 'dist/standalone/mcp',
        emptyOutDir: false,
        target: 'node20',
        license,
      },
    });
  },

  sv: () => buildSvAddon(root),

  hook: () =>
    build({
      root,
      configFile: false,
      logLevel: 'warn',
      build: {
        lib: { entry: 'hook/index.ts', formats: ['iife'], name: 'hook', fileName: () => 'hook.js' },
        target: 'es2022',
        minify: false,
        emptyOutDir: false,
        // The engine folds a `const` into the probes, where it must load and check a `var`.
        rolldownOptions: { output: { topLevelVar: false } },
      },
    }),

  async panel() {
    await build({
      root: `${root}panel`,
      base: './',
      configFile: false,
      logLevel: 'warn',
      build: {
        outDir: '../dist/panel',
        emptyOutDir: true,
        target: 'es2022',
        assetsInlineLimit: 0,
        modulePreload: { polyfill: false },
        // It loads from this machine, so splitting it would gain nothing.
        chunkSizeWarningLimit: 1000,
        license,
      },
    });
    // The overlay's worker. The hook asks for it by this name.
    await build({
      root,
      configFile: false,
      logLevel: 'warn',
      build: {
        lib: {
          entry: 'panel/in-page/counter.ts',
          formats: ['iife'],
          name: 'counter',
          fileName: () => 'counter.js',
        },
        outDir: 'dist/panel',
        target: 'es2022',
        emptyOutDir: false,
      },
    });
  },

  extension: () => buildExtension(root),
};

const args = process.argv.slice(2);
const asked = args.filter((arg) => arg !== '--if-stale');
const unknown = asked.filter((name) => !(name in parts));
if (unknown.length > 0) {
  console.error(
    `No such part: ${unknown.join(', ')}. Choose from ${Object.keys(parts).join(', ')}.`,
  );
  process.exit(2);
}
if (asked.length > 0) {
  for (const name of asked) await parts[name]();
} else if (!args.includes('--if-stale') || !isBuilt(root)) {
  // The compiler leaves the output of a file that has gone.
  rmSync(`${root}dist`, { recursive: true, force: true });
  for (const part of Object.values(parts)) await part();
  stampBuild(root);
}
