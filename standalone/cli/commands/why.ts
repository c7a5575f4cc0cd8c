import { whyJson } from '../../../shared/analysis/json.ts';
import { lookUp } from '../../../shared/analysis/lookup.ts';
import { whyLines } from '../../../shared/text/why.ts';
import { countOf, type Command } from '../command.ts';
import { load } from '../load.ts';
import { print, printJson } from '../../terminal/print.ts';

export const why: Command = (cli) =>
  cli
    .command('why <trace> <name>', 'Say why something ran, or what wrote to it')
    .option('--json', 'Print every run as JSON')
    .option('--last <count>', 'How many runs the text shows', { default: 10 })
    .example('  runescope why app.runetrace total')
    .example('  runescope why app.runetrace App.svelte:10')
    .example("  runescope why app.runetrace '{total}' --json")
    .action(async (path: string, name: string, options: { json?: boolean; last: unknown }) => {
      const last = countOf('--last', options.last);
      const { trace } = await load(path);
      const instances = lookUp(trace, name);
      if (options.json) await printJson(whyJson(trace, instances));
      else print(whyLines(trace, instances, { last }));
    });
