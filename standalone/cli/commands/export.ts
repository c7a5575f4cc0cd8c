import { stat } from 'node:fs/promises';
import { join } from 'node:path';
import { inputOf } from '../../../shared/analysis/input/index.ts';
import { chosenInteractions } from '../../../shared/analysis/interactions.ts';
import { mapped } from '../../../shared/analysis/streamed.ts';
import type { Trace } from '../../../shared/model/trace.ts';
import { exportFile, stemOf, type ExportFormat } from '../../../shared/text/export.ts';
import { playwrightTest } from '../../../shared/text/playwright/index.ts';
import { redact, type ExportOptions } from '../../../shared/format/redact.ts';
import { printable } from '../../../shared/text/lines.ts';
import { choiceOf, CommandError, type Command } from '../command.ts';
import { load } from '../load.ts';
import { save } from '../save.ts';
import { printSafe, printSafeLines, printWarning } from '../../terminal/print.ts';

interface Options extends ExportOptions {
  format: unknown;
  chrome?: boolean;
  interactions?: unknown;
  output?: unknown;
}

export const exportTrace: Command = (cli) =>
  cli
    .command('export <trace>', 'Write a copy for sharing, a profile, or a Playwright test')
    .option('-o, --output <file>', 'Where to write it: a file (.gz gives gzip), or a folder')
    .option('--format <format>', 'runetrace, chrome or playwright', { default: 'runetrace' })
    .option('--interactions <ids>', 'For playwright: those to test, like 4 or 2,5-7 (default: all)')
    .option('--chrome', "Short for --format chrome: Chrome's trace event format")
    .option('--no-values', "Leave out the app's values")
    .option('--no-source', 'Leave out the source text')
    .example('  runescope export app.runetrace --no-values --no-source -o shared.runetrace.gz')
    .example('  runescope export app.runetrace --no-values -o .')
    .example('  runescope export app.runetrace --chrome -o profile.json')
    .action(async (path: string, options: Options) => {
      const chosen = choiceOf('--format', options.format, ['runetrace', 'chrome', 'playwright']);
      const format = options.chrome ? 'chrome' : chosen;
      if (format !== 'playwright' && options.interactions !== undefined) {
        throw new CommandError('--interactions is for --format playwright.');
      }
      const { name, lines } =
        format === 'playwright'
          ? testFile((await load(path)).trace, options)
          : await copyOf(path, format, { values: options.values, source: options.source });
      if (options.output === undefined) {
        return printSafeLines(mapped(lines, (line) => printable(line.replaceAll('\t', ' '))));
      }
      const output = String(options.output);
      const isFolder = await stat(output).then(
        (found) => found.isDirectory(),
        () => false,
      );
      await save(isFolder ? join(output, name) : output, lines);
      if (isFolder) printSafe(printable(join(output, name)));
    });

/** With something left out, the export has a model of its own, and two may not fit in memory. */
async function copyOf(
  path: string,
  format: ExportFormat,
  kept: ExportOptions,
): Promise<ReturnType<typeof exportFile>> {
  if (kept.values !== false && kept.source !== false)
    return exportFile(await load(path), format, {});
  const lines = await load(path).then((whole) => redact(whole.lines, kept));
  return exportFile({ lines }, format, {});
}

function testFile(trace: Trace, options: Options): { name: string; lines: string[] } {
  if (options.values === false || options.source === false) {
    throw new CommandError(
      "A test is made of the user's input, which --no-values and --no-source leave out.",
    );
  }
  const ids =
    options.interactions === undefined ? undefined : idsIn(String(options.interactions), trace);
  const { lines, warnings } = playwrightTest(
    trace,
    ids?.flatMap((id) => chosenInteractions(trace, { id })),
  );
  for (const warning of warnings) printWarning(warning);
  return { name: `${stemOf(trace.header)}.spec.ts`, lines };
}

/** A range stands for those in it that are the user's input. */
function idsIn(list: string, trace: Trace): number[] {
  const input = new Set(
    inputOf(trace).steps.flatMap(({ interactions }) => interactions.map(({ id }) => id)),
  );
  return list.split(',').flatMap((part) => {
    const [, first, last] = /^\s*(\d+)(?:-(\d+))?\s*$/.exec(part) ?? [];
    if (!first || Number(last) < Number(first)) {
      throw new CommandError(
        `--interactions takes ids from "runescope interactions", like 4 or 2,5-7, but is "${list}".`,
      );
    }
    const inRange = [...input].filter((id) => id >= Number(first) && id <= Number(last));
    return inRange.length > 0 ? inRange : [Number(first)];
  });
}
