import { interactionJson } from '../../../shared/analysis/interaction-json.ts';
import { chosenInteractions } from '../../../shared/analysis/interactions.ts';
import { mapped } from '../../../shared/analysis/streamed.ts';
import { interactionLines } from '../../../shared/text/interactions.ts';
import { countOf, type Command } from '../command.ts';
import { load } from '../load.ts';
import { print, printJson } from '../../terminal/print.ts';

interface Options {
  json?: boolean;
  libraries?: boolean;
  id?: unknown;
  last?: unknown;
}

export const interactions: Command = (cli) =>
  cli
    .command('interactions <trace>', 'List each click, timer and load, and what it did')
    .option('--json', 'Print every write, request and page change as JSON')
    .option('--id <number>', 'Print one interaction, unfolded')
    .option('--last <count>', 'Print only the latest')
    .option('--libraries', "Include writes to libraries' state")
    .example('  runescope interactions app.runetrace --last 5')
    .example('  runescope interactions app.runetrace --id 12')
    .action(async (path: string, { json, libraries, ...given }: Options) => {
      const id = given.id === undefined ? undefined : countOf('--id', given.id);
      const last = given.last === undefined ? Infinity : countOf('--last', given.last);
      const { trace } = await load(path);
      const shown = chosenInteractions(trace, { id, last });
      if (!json)
        return print(interactionLines(trace, shown, { libraries, isWhole: id !== undefined }));
      await printJson({
        interactions: mapped(shown, (one) => interactionJson(trace, one, { libraries })),
      });
    });
