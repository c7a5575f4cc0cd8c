// Builds dist/. Name parts to build only those: node, hook, panel, extension.
import { execFileSync } from 'node:child_process';
import { chmodSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { build } from 'vite';
import { buildExtension } from './build-extension.js';

const root = fileURLToPath(new URL('..', import.meta.url));

const parts = {
  node() {
    const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
    execFileSync(process.execPath, [tsc, '-p', 'tsconfig.build.json'], {
      cwd: root,
      stdio: 'inherit',
    });
    chmodSync(`${root}dist/standalone/cli/bin.js`, 0o755);
  },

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
      },
    }),

  panel: () =>
    build({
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
      },
    }),

  extension: () => buildExtension(root),
};

const asked = process.argv.slice(2);
const unknown = asked.filter((name) => !(name in parts));
if (unknown.length > 0) {
  console.error(
    `No such part: ${unknown.join(', ')}. Choose from ${Object.keys(parts).join(', ')}.`,
  );
  process.exit(2);
}
for (const name of asked.length > 0 ? asked : Object.keys(parts)) await parts[name]();
