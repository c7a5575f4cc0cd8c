import { graphJson } from '../../../shared/analysis/json.ts';
import { graphAt, type Graph } from '../../../shared/model/graph.ts';
import { dotOf, graphLines } from '../../../shared/text/graph.ts';
import { mermaidOf } from '../../../shared/text/mermaid.ts';
import { choiceOf, CommandError, type Command } from '../command.ts';
import { load } from '../load.ts';
import { print, printJson, printSafe, printWarning } from '../../terminal/print.ts';

const SWITCHES = ['json', 'mermaid', 'dot'] as const;

type Options = { format?: unknown; internals?: boolean } & Partial<
  Record<(typeof SWITCHES)[number], boolean>
>;

export const graph: Command = (cli) =>
  cli
    .command('graph <trace>', 'Print the dependency graph at the end of a trace')
    .option('--format <format>', 'text, json, mermaid or dot')
    .option('--json', 'Short for --format json')
    .option('--mermaid', 'Short for --format mermaid')
    .option('--dot', 'Short for --format dot')
    .option('--internals', "Include Svelte's own signals and effects")
    .example('  runescope graph app.runetrace')
    .example('  runescope graph app.runetrace --mermaid')
    .action(async (path: string, options: Options) => {
      const asked = new Set(
        [options.format ?? [], SWITCHES.filter((name) => options[name])].flat(),
      );
      if (asked.size > 1) throw new CommandError(`Choose one format: ${[...asked].join(' or ')}.`);
      const format = choiceOf('--format', [...asked][0] ?? 'text', ['text', ...SWITCHES]);
      const { trace } = await load(path);
      const found = graphAt(trace, Infinity, { internals: options.internals });
      if (format === 'text') print(graphLines(trace, found));
      else if (format === 'json') await printJson(graphJson(trace, found));
      else if (format === 'dot') printSafe(dotOf(found));
      else printMermaid(found);
    });

function printMermaid(found: Graph): void {
  const { text, leftOut } = mermaidOf(found);
  printSafe(text);
  if (leftOut) printWarning(`${leftOut} For the whole graph, use --dot or --json.`);
}
