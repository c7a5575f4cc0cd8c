import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { launchEnvironment, type Launch } from '../desktop/launch.ts';
import { CommandError, Exit } from './command.ts';

/** The first whose own Node is new enough for Runescope. */
const OLDEST_ELECTRON = 35;
const MAIN = fileURLToPath(new URL('../desktop/main.js', import.meta.url));
const INSTALL = 'npm install --save-dev electron';

function refusal(reason: string): CommandError {
  return new CommandError(
    `${reason}\nOr run \`runescope serve\`, for the same panel in a browser.`,
  );
}

/** The path of Electron's binary: the project's own, or else the one beside Runescope. */
export function findElectron(): string {
  const require = [join(process.cwd(), 'package.json'), import.meta.url]
    .map((from) => createRequire(from))
    .find(hasElectron);
  if (!require) throw refusal(`The window needs Electron. Install it with \`${INSTALL}\`.`);
  const { version } = require('electron/package.json');
  if (parseInt(version) < OLDEST_ELECTRON) {
    throw refusal(
      `The window needs Electron ${OLDEST_ELECTRON} or newer, but this is ${version}. ` +
        `Update it with \`${INSTALL}@latest\`.`,
    );
  }
  try {
    // In Node the package is the path of its binary, which it downloads if it must.
    return require('electron');
  } catch (error) {
    throw refusal(`Electron has no binary. ${error instanceof Error ? error.message : error}`);
  }
}

function hasElectron(require: NodeJS.Require): boolean {
  try {
    return Boolean(require.resolve('electron/package.json'));
  } catch {
    return false;
  }
}

/** Runs the window until it closes, and gives the exit code. */
export async function runElectron(binary: string, launch: Launch): Promise<number> {
  const child = spawn(binary, [MAIN], { stdio: 'inherit', env: launchEnvironment(launch) });
  for (const signal of ['SIGINT', 'SIGTERM'] as const) process.on(signal, () => child.kill(signal));
  const [code, signal] = await once(child, 'exit').catch(({ message }: Error) => {
    throw refusal(`Electron cannot start: ${message}.`);
  });
  if (code === null && !child.killed) throw refusal(`Electron stopped with ${signal}.`);
  return code ?? Exit.Ok;
}
