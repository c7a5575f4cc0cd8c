import { existsSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { CommandError, type Command } from '../command.ts';

interface Flags {
  config?: unknown;
  yes?: boolean;
  mcp: boolean;
  matchers: boolean;
}

export const init: Command = (cli) =>
  cli
    .command('init [folder]', 'Add the plugin to a project, and offer MCP and the Vitest matchers')
    .option('-y, --yes', 'Make every change without asking')
    .option('--no-mcp', 'Do not add the MCP server')
    .option('--no-matchers', 'Do not add the Vitest matchers')
    .option('--config <file>', 'The Vite config, relative to the folder')
    .action(async (folder = '.', { yes, mcp, matchers, ...flags }: Flags) => {
      const root = resolve(folder);
      const config = flags.config?.toString();
      if (!existsSync(root) || !statSync(root).isDirectory()) {
        throw new CommandError(`${root} is not a folder.`);
      }
      if (config !== undefined && !existsSync(resolve(root, config))) {
        throw new CommandError(`There is no ${config} in ${root}.`);
      }
      const { setUp } = await import('../../init/dialogue.ts');
      return setUp(root, { config, yes: Boolean(yes), mcp, matchers });
    });
