// Vite as a user starts it, for projects that need a working directory or a Node of their own.
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';

function viteOf(root) {
  const manifest = createRequire(join(root, 'package.json')).resolve('vite/package.json');
  return join(dirname(manifest), 'bin/vite.js');
}

/** A user's shell has none of the test runner's variables. */
export function shellEnv() {
  const own = Object.entries(process.env).filter(([name]) => !/^(VITEST|NODE_ENV$)/.test(name));
  return { ...Object.fromEntries(own), NO_COLOR: '1' };
}

/** Resolves when the server has printed its address. */
export async function startVite(root, { node = process.execPath, command = 'dev' } = {}) {
  const args = [viteOf(root), command, '--host', '127.0.0.1'];
  const child = spawn(node, args, { cwd: root, env: shellEnv() });
  const exited = once(child, 'exit');
  let log = '';
  const url = await new Promise((resolve, reject) => {
    const read = (data) => {
      log += data;
      const [, found] = /Local:\s+(\S+)\n/.exec(log) ?? [];
      if (found) resolve(found.replace(/\/?$/, '/'));
    };
    child.stdout.on('data', read);
    child.stderr.on('data', read);
    exited.then(() => reject(new Error(`Vite ended:\n${log}`)), reject);
  });
  return { url, log: () => log, close: () => (child.kill(), exited) };
}

/** Resolves to the log of `vite build`. */
export async function buildWithVite(root, { node = process.execPath } = {}) {
  const options = { cwd: root, env: shellEnv() };
  const { stdout, stderr } = await promisify(execFile)(node, [viteOf(root), 'build'], options);
  return stdout + stderr;
}
