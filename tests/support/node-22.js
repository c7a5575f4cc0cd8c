// SvelteKit 3, Vitest 5, Storybook and Astro need a newer Node than Runescope does.
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { repository } from './dev-server.js';

const folder = join(repository, '.cache/node-22');
const installed = join(folder, process.platform === 'win32' ? 'node.exe' : 'bin/node');

/** The running Node if it is new enough, or else conda-forge's. Nothing, without `micromamba`. */
export function findNode22() {
  const [major, minor] = process.versions.node.split('.').map(Number);
  if (major > 22 || (major === 22 && minor >= 22)) return process.execPath;
  if (existsSync(installed)) return installed;
  const channel = ['--override-channels', '--channel', 'conda-forge'];
  const args = ['create', '--yes', '--prefix', folder, ...channel, 'nodejs>=22.22,<23'];
  try {
    execFileSync('micromamba', args, { stdio: 'pipe' });
  } catch (error) {
    if (error.code === 'ENOENT') return undefined;
    throw error;
  }
  return installed;
}
