import { isAtLeast, reportJson, reportOf, SEVERITIES } from '../../../shared/findings/index.ts';
import { beforeSaveText, reportLines } from '../../../shared/text/findings.ts';
import { Exit } from '../../terminal/exit-codes.ts';
import { choiceOf, type Command } from '../command.ts';
import { load } from '../load.ts';
import { print, printJson, printWarning } from '../../terminal/print.ts';

interface Options {
  json?: boolean;
  failOn?: unknown;
  libraries?: boolean;
}

export const report: Command = (cli) =>
  cli
    .command('report <trace>', 'List the findings in a trace')
    .option('--json', 'Print JSON')
    .option('--fail-on <severity>', 'Exit with 1 at a finding this grave: error, warning or hint')
    .option('--libraries', "Include findings in libraries' code")
    .example('  runescope report app.runetrace')
    .example('  runescope report app.runetrace --json --fail-on warning')
    .action(async (path: string, { json, failOn, libraries }: Options) => {
      const limit = failOn === undefined ? undefined : choiceOf('--fail-on', failOn, SEVERITIES);
      const { trace } = await load(path);
      const { findings, beforeSave } = reportOf(trace, { libraries });
      const note = beforeSaveText(trace, beforeSave);
      if (note) printWarning(note);
      if (json) await printJson(reportJson(findings));
      else print(reportLines(findings));
      const fails = limit && findings.some(({ severity }) => isAtLeast(severity, limit));
      return fails ? Exit.Failed : Exit.Ok;
    });
