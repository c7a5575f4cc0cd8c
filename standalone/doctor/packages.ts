import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { isOlder } from '../../shared/protocol/svelte-releases.ts';
import { findAstroConfig } from './astro.ts';
import { note, ok, problem, type Check } from './check.ts';
import { isWorkspaceRoot, packageManagerOf, type PackageManager } from './package-manager.ts';

export interface Installed {
  folder: string;
  version: string;
}

const PEERS = [
  { name: 'svelte', title: 'Svelte', oldest: '5.14', newestMajor: 5, find: findSvelte },
  { name: 'vite', title: 'Vite', oldest: '6.0', newestMajor: 8, find: findVite },
];
const OLDEST_NODE = '20.19';
const IN_APP = "Run this in your app's folder, or name it.";

/** A package as the project in `root` would import it. */
function findPackage(root: string, name: string): Installed | undefined {
  const required = byRequire(root, name);
  // Yarn's Plug'n'Play has no `node_modules`, and a package can import itself by its name.
  const isExact = process.versions['pnp'] || required === join(root, 'package.json');
  const manifest = isExact ? required : inNodeModules(root, name);
  if (!manifest) return undefined;
  return { folder: dirname(manifest), version: JSON.parse(readFileSync(manifest, 'utf8')).version };
}

/** `require` would also look in `NODE_PATH`, where pnpm lists packages that an import cannot reach. */
function inNodeModules(folder: string, name: string): string | undefined {
  const manifest = join(folder, 'node_modules', name, 'package.json');
  if (existsSync(manifest)) return realpathSync(manifest);
  return dirname(folder) === folder ? undefined : inNodeModules(dirname(folder), name);
}

function byRequire(root: string, name: string): string | undefined {
  try {
    return createRequire(join(root, 'package.json')).resolve(`${name}/package.json`);
  } catch {
    return undefined;
  }
}

function findSvelte(root: string): Installed | undefined {
  return findPackage(root, 'svelte');
}

/** The Vite that serves the project. */
export function findVite(root: string): Installed | undefined {
  const astro = findAstroConfig(root) ? findPackage(root, 'astro') : undefined;
  return findPackage(astro?.folder ?? root, 'vite');
}

export function checkPackages(root: string): Check[] {
  if (!existsSync(join(root, 'package.json'))) {
    return [problem(`${root} has no package.json.`, IN_APP)];
  }
  if (!findSvelte(root) && isWorkspaceRoot(root)) {
    const message = `${root} is the root of a workspace, and has no Svelte of its own.`;
    return [problem(message, IN_APP)];
  }
  const { node } = process.versions;
  const manager = packageManagerOf(root);
  const own = findPackage(root, 'runescope');
  return [
    isOlder(node, OLDEST_NODE)
      ? problem(`Node ${node} is too old.`, `Use Node ${OLDEST_NODE} or newer.`)
      : ok(`Node ${node}`),
    ...PEERS.map((peer) => checkPeer(peer, peer.find(root), manager)),
    own
      ? ok(`Runescope ${own.version}`)
      : problem('Runescope is not installed in this project.', 'Add it as a dev dependency.'),
  ];
}

function checkPeer(
  { name, title, oldest, newestMajor }: (typeof PEERS)[number],
  installed: Installed | undefined,
  manager: PackageManager,
): Check {
  const install = `${manager.add} ${name}@${newestMajor}`;
  if (!installed)
    return problem(`${title} is not installed.`, `Run ${manager.install}, or ${install}`);
  const found = `${title} ${installed.version}`;
  if (isOlder(installed.version, oldest)) {
    return problem(`${found} is too old: Runescope needs ${oldest} or newer.`, `Run ${install}`);
  }
  if (Number.parseInt(installed.version) <= newestMajor) return ok(found);
  return note(`${found} is newer than this Runescope knows.`, 'Upgrade Runescope.');
}
