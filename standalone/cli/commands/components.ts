import { componentsJson } from '../../../shared/analysis/components.ts';
import { componentLines } from '../../../shared/text/components.ts';
import { print, printJson } from '../../terminal/print.ts';
import type { Command } from '../command.ts';
import { load } from '../load.ts';

export const components: Command = (cli) =>
  cli
    .command('components <trace>', 'Print the components at the end of a trace, with their props')
    .option('--destroyed', 'Include destroyed instances, with their last props')
    .option('--json', 'Print JSON, which always includes destroyed instances')
    .example('  runescope components app.runetrace')
    .example('  runescope components app.runetrace --json')
    .action(async (path: string, { destroyed, json }: { destroyed?: boolean; json?: boolean }) => {
      const { trace } = await load(path);
      if (json) await printJson(componentsJson(trace));
      else print(componentLines(trace, { destroyed }));
    });
