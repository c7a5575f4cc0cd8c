import { spawn } from 'node:child_process';
import { onTestFinished } from 'vitest';
import { BIN } from './command-line.js';

/** Starts a command that runs until the test ends. `output` gives all that it has printed. */
export function startCommand(args, env) {
  const child = spawn(process.execPath, [BIN, ...args], {
    env: { ...process.env, NO_COLOR: '1', ...env },
  });
  onTestFinished(() => child.kill());
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text));
  return { child, output: () => output };
}
