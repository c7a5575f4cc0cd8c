import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { repository } from './dev-server.js';

export const BIN = join(repository, 'dist/standalone/cli/bin.js');

/** The path of a saved trace of format version 1. */
export const savedTrace = (name) => join(repository, `tests/fixtures/traces/v1/${name}.runetrace`);

/** Runs the built command line. `json` is its output, parsed. */
export function runescope(args, { env, cwd } = {}) {
  const options = { cwd, maxBuffer: 2 ** 28, env: { ...process.env, FORCE_COLOR: '', ...env } };
  return new Promise((resolve) => {
    execFile(process.execPath, [BIN, ...args], options, (error, stdout, stderr) => {
      resolve({ code: error ? error.code : 0, stdout, stderr, json: () => JSON.parse(stdout) });
    });
  });
}
