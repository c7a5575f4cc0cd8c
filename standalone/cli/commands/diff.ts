import { diffTallies, tallyOf } from '../../../shared/analysis/trace-diff.ts';
import { diffLines } from '../../../shared/text/diff.ts';
import { Exit } from '../../terminal/exit-codes.ts';
import { type Command } from '../command.ts';
import { load } from '../load.ts';
import { print, printJson } from '../../terminal/print.ts';

export const diff: Command = (cli) =>
  cli
    .command('diff <before> <after>', 'List the runs that appeared or went away')
    .option('--json', 'Print JSON')
    .option('--exit-code', 'Exit with 1 if the traces differ')
    .example('  runescope diff app.runetrace fixed.runetrace')
    .action(async (before: string, after: string, options: { json?: true; exitCode?: true }) => {
      const tally = async (path: string) => tallyOf((await load(path)).trace);
      const found = diffTallies(await tally(before), await tally(after));
      if (options.json) await printJson(found);
      else print(diffLines(found));
      const differs = found.appeared.length + found.wentAway.length > 0;
      return options.exitCode && differs ? Exit.Failed : Exit.Ok;
    });
