// Makes dist/extension/, which loads unpacked in both browsers, and a zip for each one's store.
import { cpSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { zipSync } from 'fflate';
import { build, normalizePath } from 'vite';

const PAGES = ['devtools.html', 'panel.html', 'popup.html'];
const SCRIPTS = { 'background.js': 'background/index.ts', 'content.js': 'content.ts' };

export async function buildExtension(repository) {
  const root = join(repository, 'extension');
  const outDir = join(repository, 'dist', 'extension');
  const bundle = (options) =>
    build({
      root,
      base: './',
      configFile: false,
      logLevel: 'warn',
      build: { outDir, target: 'es2022', emptyOutDir: false, ...options },
    });

  await bundle({
    emptyOutDir: true,
    assetsInlineLimit: 0,
    modulePreload: false,
    chunkSizeWarningLimit: 1000,
    // The pages use every library that the two scripts do.
    license: { fileName: 'THIRD-PARTY-LICENSES.md' },
    rolldownOptions: { input: PAGES.map((page) => join(root, page)) },
  });
  // A content script cannot be a module, nor can a background that suits both browsers.
  for (const [name, entry] of Object.entries(SCRIPTS)) {
    await bundle({ lib: { entry, formats: ['iife'], name: 'runescope', fileName: () => name } });
  }
  cpSync(join(root, 'icons'), join(outDir, 'icons'), { recursive: true });
  cpSync(join(repository, 'LICENSE'), join(outDir, 'LICENSE'));

  const read = (name) => JSON.parse(readFileSync(join(repository, name), 'utf8'));
  // A manifest's version is numbers alone.
  const [version] = read('package.json').version.split(/[-+]/);
  const manifest = { ...read('manifest.json'), version };
  writeFileSync(join(outDir, 'manifest.json'), JSON.stringify(manifest, null, 2));
  writeZips(outDir, join(repository, 'dist', 'stores'), manifest);
}

/** Each store gets the manifest without the other browser's keys, which it would warn of. */
function writeZips(folder, target, manifest) {
  const { background, browser_specific_settings, minimum_chrome_version, ...common } = manifest;
  const { service_worker, scripts } = background;
  const manifests = {
    chrome: { ...common, background: { service_worker }, minimum_chrome_version },
    firefox: { ...common, background: { scripts }, browser_specific_settings },
  };
  const files = Object.fromEntries(
    readdirSync(folder, { recursive: true })
      .filter((name) => statSync(join(folder, name)).isFile())
      .map((name) => [normalizePath(name), readFileSync(join(folder, name))]),
  );
  mkdirSync(target, { recursive: true });
  for (const [browser, own] of Object.entries(manifests)) {
    const zip = zipSync({ ...files, 'manifest.json': Buffer.from(JSON.stringify(own, null, 2)) });
    writeFileSync(join(target, `runescope-${browser}.zip`), zip);
  }
}
