import { timelineLines, type TimelineOptions } from '../../../shared/text/timeline.ts';
import type { Command } from '../command.ts';
import { load } from '../load.ts';
import { printLong } from '../../terminal/print.ts';

export const timeline: Command = (cli) =>
  cli
    .command('timeline <trace>', 'Print every update, with no times or ids')
    .option('--no-values', 'Leave out values')
    .option('--no-positions', 'Leave out files and lines')
    .option('--libraries', "Include what happened in libraries' code")
    .example('  runescope timeline app.runetrace')
    .action(async (path: string, options: TimelineOptions) => {
      await printLong(timelineLines((await load(path)).trace.updates, options));
    });
