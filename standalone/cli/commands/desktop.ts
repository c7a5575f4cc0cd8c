import { resolve } from 'node:path';
import { findElectron, runElectron } from '../electron.ts';
import type { Command } from '../command.ts';
import { listeningOf, withListening } from '../listening.ts';
import { load } from '../load.ts';

export const desktop: Command = (cli) =>
  withListening(cli.command('desktop [trace]', 'Show the panel in a window. It needs Electron'))
    .example('  runescope desktop')
    .example('  runescope desktop app.runetrace')
    .action(async (path: string | undefined) => {
      if (path !== undefined) await load(path);
      return runElectron(findElectron(), { ...listeningOf(cli), trace: path && resolve(path) });
    });
