import { resolve } from 'node:path';
import { counted, type Piece, type TextLine } from '../../../shared/text/lines.ts';
import { isProblem, type Check } from '../../doctor/check.ts';
import { checkPackages, findVite } from '../../doctor/packages.ts';
import { checkViteConfig } from '../../doctor/vite-config.ts';
import { Exit } from '../../terminal/exit-codes.ts';
import { type Command } from '../command.ts';
import { print, printJson } from '../../terminal/print.ts';

const MARKS: Readonly<Record<Check['status'], Piece>> = {
  ok: ['good', 'ok       '],
  note: ['warning', 'note     '],
  problem: ['error', 'problem  '],
};
const INDENT = ' '.repeat(9);

export const doctor: Command = (cli) =>
  cli
    .command('doctor [folder]', "Check a project's set-up, and say what to change")
    .option('--config <file>', 'The Vite config, relative to the folder')
    .option('--json', 'Print JSON')
    .action(async (folder = '.', { config, json }: { config?: unknown; json?: boolean }) => {
      const root = resolve(folder);
      const checks = checkPackages(root);
      const vite = findVite(root);
      if (vite && !checks.some(isProblem)) {
        // SvelteKit, like many plugins, takes the working directory for the project.
        process.chdir(root);
        checks.push(...(await checkViteConfig(vite.folder, config?.toString())));
      }
      if (json) await printJson({ checks });
      else print([...checks.flatMap(checkLines), [], summary(checks)]);
      return checks.some(isProblem) ? Exit.Failed : Exit.Ok;
    });

function checkLines({ status, message, fix }: Check): TextLine[] {
  const [first = '', ...rest] = message.split('\n');
  const lines: TextLine[] = [[MARKS[status], first], ...rest.map((line) => [INDENT, line])];
  return fix ? [...lines, [INDENT, ['strong', fix]]] : lines;
}

function summary(checks: Check[]): TextLine {
  const { length } = checks.filter(isProblem);
  return [length > 0 ? `${counted(length, 'problem')} to mend.` : 'Runescope is ready.'];
}
