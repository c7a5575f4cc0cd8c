// Other releases of Svelte, Vite and their companions. Each folder of tests/compat/stacks locks one set,
// and so does the dashboard.
import { execSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { repository } from './dev-server.js';
import { writeFiles } from './projects.js';

/** Installs a stack from its lock file, unless that has been done, and returns its folder. */
export function installStack(name) {
  const locked = join(repository, name === 'dashboard' ? 'examples' : 'tests/compat/stacks', name);
  const hash = createHash('sha256').update(fs.readFileSync(join(locked, 'package-lock.json')));
  const folder = join(repository, '.cache/stacks', `${name}-${hash.digest('hex').slice(0, 8)}`);
  if (fs.existsSync(folder)) return folder;
  fs.mkdirSync(dirname(folder), { recursive: true });
  const draft = fs.mkdtempSync(`${folder}-`);
  try {
    for (const file of ['package.json', 'package-lock.json']) {
      fs.copyFileSync(join(locked, file), join(draft, file));
    }
    execSync('npm ci --include=dev --ignore-scripts --prefer-offline --no-audit', {
      cwd: draft,
      stdio: 'pipe',
    });
    // Another test file may have installed it meanwhile.
    if (!fs.existsSync(folder)) fs.renameSync(draft, folder);
  } finally {
    fs.rmSync(draft, { recursive: true, force: true });
  }
  return folder;
}

/**
 * A project that has a stack and Runescope installed. It starts as a copy of the repository's
 * folder `source`, if one is given, and `files` are written over that.
 */
export function projectOn(stack, source, files = {}) {
  const installed = installStack(stack);
  const root = fs.realpathSync(fs.mkdtempSync(join(installed, 'project-')));
  fs.copyFileSync(join(installed, 'package.json'), join(root, 'package.json'));
  const filter = (path) => !/[\\/](node_modules|\.svelte-kit)$/.test(path);
  if (source) fs.cpSync(join(repository, source), root, { recursive: true, filter });
  writeFiles(root, files);
  installRunescope(root);
  return { root, remove: () => fs.rmSync(root, { recursive: true, force: true, maxRetries: 5 }) };
}

/** A copy, not a link, so that its imports of Vite find the project's. */
export function installRunescope(root) {
  const target = join(root, 'node_modules/runescope');
  const manifest = JSON.parse(fs.readFileSync(join(repository, 'package.json'), 'utf8'));
  for (const name of ['package.json', 'dist']) {
    fs.cpSync(join(repository, name), join(target, name), { recursive: true });
  }
  for (const name of Object.keys(manifest.dependencies)) {
    const link = join(target, 'node_modules', name);
    fs.mkdirSync(dirname(link), { recursive: true });
    fs.symlinkSync(join(repository, 'node_modules', name), link, 'junction');
  }
}

/** A project's own Vite and plugins, as `serveApps` takes them. */
export function toolsOf(root) {
  const file = join(root, 'node_modules/tools.mjs');
  fs.writeFileSync(
    file,
    `export { build, createServer } from 'vite';
    export { svelte, vitePreprocess } from '@sveltejs/vite-plugin-svelte';
    export { runescope } from 'runescope/vite';`,
  );
  return import(pathToFileURL(file).href);
}
