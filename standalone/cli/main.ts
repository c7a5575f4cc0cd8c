import { cac } from 'cac';
import { LookupError } from '../../shared/analysis/lookup.ts';
import { TraceError } from '../../shared/format/trace-error.ts';
import { ServerError } from '../../relay/server.ts';
import { VERSION } from '../../relay/version.ts';
import { BrowserError } from '../browser/browser-error.ts';
import { Exit } from '../terminal/exit-codes.ts';
import { CommandError } from './command.ts';
import { COMMANDS } from './registry.ts';
import { printError } from '../terminal/print.ts';

/** Runs the command line, and gives its exit code. A server goes on after that. */
export async function main(argv: string[]): Promise<number> {
  const cli = cac('runescope');
  for (const register of COMMANDS) register(cli);
  cli.option('--no-color', 'Print no colours, as NO_COLOR does');
  cli.example('  runescope why app.runetrace total');
  cli.example('  runescope report app.runetrace --fail-on warning');
  cli.help((sections) =>
    sections
      .filter(({ title }) => !title?.startsWith('For more info'))
      .map(({ title, body }) => ({ title, body: body.replace(/ *(\(default: true\))?$/gm, '') })),
  );
  cli.version(VERSION);

  try {
    const { args, options } = cli.parse(argv, { run: false });
    if (options.help || (options.version && !cli.matchedCommand)) return Exit.Ok;
    if (cli.matchedCommand) {
      // The parser makes a number of an argument that follows a switch.
      cli.args = args.map(String);
      return (await cli.runMatchedCommand()) ?? Exit.Ok;
    }
    if (args.length > 0) {
      const names = cli.commands.map(({ name }) => name).join(', ');
      throw new CommandError(`There is no command "${args[0]}". The commands are ${names}.`);
    }
    cli.globalCommand.checkUnknownOptions();
    cli.outputHelp();
    return Exit.Ok;
  } catch (error) {
    printError(linesOf(error, cli.matchedCommandName));
    return Exit.Trouble;
  }
}

function linesOf(error: unknown, command = ''): string[] {
  if (!(error instanceof Error)) return [String(error)];
  if (error instanceof LookupError) return error.lines;
  if (error instanceof TraceError || error instanceof ServerError) return [error.message];
  if (error instanceof BrowserError) return [error.message];
  if (error instanceof CommandError) return error.message.split('\n');
  if (error.name === 'CACError') {
    return [error.message, `See \`runescope ${command && `${command} `}--help\`.`];
  }
  return ['Runescope has a fault. Please report it.', ...String(error.stack).split('\n')];
}
