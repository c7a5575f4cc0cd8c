import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

export interface PackageManager {
  /** The command that installs all that a project lists. */
  install: string;
  /** The command that adds a dev dependency, whose name follows. */
  add: string;
}

const NPM: PackageManager = { install: 'npm install', add: 'npm install -D' };
const BY_FILE: Readonly<Record<string, PackageManager>> = {
  'pnpm-lock.yaml': { install: 'pnpm install', add: 'pnpm add -D' },
  'pnpm-workspace.yaml': { install: 'pnpm install', add: 'pnpm add -D' },
  'yarn.lock': { install: 'yarn install', add: 'yarn add -D' },
  'bun.lock': { install: 'bun install', add: 'bun add -D' },
  'package-lock.json': NPM,
};

/** The one whose file is nearest, from a folder up. A workspace keeps that in its root. */
export function packageManagerOf(folder: string): PackageManager {
  const found = Object.entries(BY_FILE).find(([file]) => existsSync(join(folder, file)));
  return found?.[1] ?? (dirname(folder) === folder ? NPM : packageManagerOf(dirname(folder)));
}

export function isWorkspaceRoot(folder: string): boolean {
  const read = (file: string): string =>
    existsSync(join(folder, file)) ? readFileSync(join(folder, file), 'utf8') : '';
  // A project of one package may have pnpm's file too, for its settings.
  if (/^packages:/m.test(read('pnpm-workspace.yaml'))) return true;
  try {
    return Boolean(JSON.parse(read('package.json')).workspaces);
  } catch {
    // A manifest that is not JSON declares nothing.
    return false;
  }
}
