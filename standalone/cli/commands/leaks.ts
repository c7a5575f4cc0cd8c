import { compareNamed, leaksJson } from '../../../shared/analysis/leaks/compare.ts';
import { leakLines } from '../../../shared/text/leaks.ts';
import { print, printJson } from '../../terminal/print.ts';
import type { Command } from '../command.ts';
import { load } from '../load.ts';

interface Options {
  from?: string | number;
  to?: string | number;
  json?: boolean;
}

export const leaks: Command = (cli) =>
  cli
    .command('leaks <trace>', 'List the listeners and timers that remain between two moments')
    .option('--from <moment>', 'start, end, update:3, interaction:3 or event:3. By default, start')
    .option('--to <moment>', 'The same. By default, end')
    .option('--json', 'Print JSON')
    .example('  runescope leaks app.runetrace')
    .example('  runescope leaks app.runetrace --from interaction:1 --to interaction:21')
    .action(async (path: string, { from, to, json }: Options) => {
      const comparison = compareNamed((await load(path)).trace, { from, to });
      if (json) await printJson(leaksJson(comparison));
      else print(leakLines(comparison));
    });
