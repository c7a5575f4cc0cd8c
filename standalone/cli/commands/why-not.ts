import { concernsByName, whyNotByName } from '../../../shared/analysis/why-not/by-name.ts';
import { concernsJson } from '../../../shared/analysis/why-not/concerns-json.ts';
import { whyNotJson } from '../../../shared/analysis/why-not/index.ts';
import { findingsOf } from '../../../shared/findings/index.ts';
import { concernLines } from '../../../shared/text/concerns.ts';
import { whyNotLines } from '../../../shared/text/why-not.ts';
import type { Command } from '../command.ts';
import { load } from '../load.ts';
import { print, printJson } from '../../terminal/print.ts';

export const whyNot: Command = (cli) =>
  cli
    .command('why-not <trace> <name> [signal]', 'Say why something did not run after a write')
    .option('--json', 'Print the answer as JSON')
    .example('  runescope why-not app.runetrace total user')
    .example('  runescope why-not app.runetrace App.svelte:10 open --json')
    .action(
      async (
        path: string,
        name: string,
        signal: string | undefined,
        options: { json?: boolean },
      ) => {
        const { trace } = await load(path);
        const found = signal === undefined && concernsByName(trace, name, () => findingsOf(trace));
        if (found)
          return options.json ? printJson(concernsJson(found)) : print(concernLines(found));
        const answer = whyNotByName(trace, name, signal);
        if (options.json) await printJson(whyNotJson(answer));
        else print(whyNotLines(answer));
      },
    );
