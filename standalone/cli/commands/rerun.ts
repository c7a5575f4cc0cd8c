import { access, constants, stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import { isAtLeast, SEVERITIES } from '../../../shared/findings/index.ts';
import { hasDifferences, rerunJson, rerunReport } from '../../../shared/findings/rerun-report.ts';
import { readTraceFile } from '../../../shared/model/read-file.ts';
import { rerunLines, stopText } from '../../../shared/text/rerun.ts';
import { launch } from '../../browser/launch.ts';
import { webAddress } from '../../browser/origin-guard.ts';
import { planOf, rerun as repeat } from '../../browser/rerun.ts';
import { Exit } from '../../terminal/exit-codes.ts';
import { print, printError, printJson, printWarning, progressBar } from '../../terminal/print.ts';
import { browserOptionsOf, withBrowserFlags, type BrowserFlags } from '../browser-options.ts';
import { choiceOf, CommandError, type Command } from '../command.ts';
import { load } from '../load.ts';
import { save } from '../save.ts';

interface Options extends BrowserFlags {
  url?: unknown;
  output?: unknown;
  json?: boolean;
  exitCode?: boolean;
  failOn?: unknown;
}

const ROOM = { steps: 20, lines: 6 };

export const rerun: Command = (cli) =>
  withBrowserFlags(
    cli
      .command('rerun <trace>', "Repeat a trace's input on the current code, and say what differs")
      .usage(
        'rerun <trace> --url <address> -o <trace>\n\n' +
          '  It really clicks, types and submits forms, so it changes whatever data the app changes.\n' +
          '  It opens only the origin of --url.',
      )
      .option('--url <address>', "The dev server's address")
      .option('-o, --output <trace>', 'Where to save the new trace. By default, beside the old one')
      .option('--json', 'Print JSON')
      .option('--exit-code', 'Exit with 1 if anything differs, or the page throws')
      .option('--fail-on <severity>', 'Exit with 1 on a finding this grave, or if the page throws'),
  )
    .example('  runescope rerun bug.runetrace --url http://localhost:5173 -o fixed.runetrace')
    .action(run);

async function run(path: string, flags: Options): Promise<number> {
  if (flags.url === undefined) {
    throw new CommandError("Give the dev server's address, as in --url http://localhost:5173.");
  }
  const options = browserOptionsOf(webAddress('--url', String(flags.url)), flags);
  const { failOn } = flags;
  const limit = failOn === undefined ? undefined : choiceOf('--fail-on', failOn, SEVERITIES);
  const output = String(
    flags.output ?? path.replace(/(\.runetrace)?(\.gz)?$/, '.rerun.runetrace$2'),
  );
  const { trace } = await load(path);
  const plan = planOf(trace);
  await checkOutput(path, output);

  const launched = await launch(options, options.allowed);
  const bar = progressBar('Repeating');
  const outcome = await repeat(launched.browser, plan, options, bar.show).finally(() => {
    bar.clear();
    return launched.close();
  });
  await save(output, outcome.recording.trimEnd().split('\n'));

  const report = rerunReport(trace, readTraceFile(outcome.recording).trace, outcome);
  const { stopped, findings } = report;
  for (const note of outcome.notes) printWarning(note);
  if (flags.json) await printJson({ output, ...rerunJson(report), notes: outcome.notes });
  else print([...rerunLines(report, ROOM), [], ['The new trace is ', ['place', output]]]);
  if (stopped) {
    printError([stopText(stopped, report.steps)]);
    return Exit.Trouble;
  }
  const now = [...findings.appeared, ...findings.remaining];
  const isGrave =
    limit && (report.errors.length > 0 || now.some(({ severity }) => isAtLeast(severity, limit)));
  return isGrave || (flags.exitCode && hasDifferences(report)) ? Exit.Failed : Exit.Ok;
}

/** Before anything is submitted, so that no rerun is in vain. */
async function checkOutput(input: string, output: string): Promise<void> {
  const [old, there] = await Promise.all(
    [input, output].map((path) => stat(path, { bigint: true }).catch(() => undefined)),
  );
  if (there?.isDirectory()) throw new CommandError(`${output} is a folder. Give -o a file's name.`);
  if (there && there.dev === old?.dev && there.ino === old.ino) {
    throw new CommandError(`${output} is the trace to repeat. Give -o another name, to keep both.`);
  }
  await access(there ? output : dirname(output), constants.W_OK).catch((cause: Error) => {
    throw new CommandError(`Cannot write ${output}: ${cause.message.split(', ')[0]}.`, { cause });
  });
}
