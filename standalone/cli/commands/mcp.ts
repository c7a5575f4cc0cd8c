import { fileSource, type Source } from '../../mcp/source.ts';
import { webAddress } from '../../browser/origin-guard.ts';
import { browserOptionsOf, withBrowserFlags, type BrowserFlags } from '../browser-options.ts';
import { CommandError, type Command } from '../command.ts';

export const mcp: Command = (cli) =>
  withBrowserFlags(
    cli
      .command('mcp <source>', 'Answer a coding agent about a trace file or a running dev server')
      .option('--allow-actions', 'Let the agent use the app in a browser. It really submits forms'),
  )
    .example('  runescope mcp app.runetrace')
    .example('  runescope mcp http://localhost:5173')
    .example('  runescope mcp http://localhost:5173 --allow-actions')
    .action(async (source: string, flags: BrowserFlags & { allowActions?: unknown }) => {
      const { serveMcp } = await import('../../mcp/server.ts');
      if (flags.allowActions === true) {
        const app = webAddress('With --allow-actions, the source', source);
        const { DrivenApp } = await import('../../mcp/driven-app.ts');
        return serveMcp(new DrivenApp(browserOptionsOf(app, flags)));
      }
      if (flags.browser ?? flags.executable ?? flags.timeout ?? flags.allowOrigin) {
        throw new CommandError('The options for a browser need --allow-actions.');
      }
      serveMcp(await sourceOf(source));
    });

async function sourceOf(text: string): Promise<Source> {
  if (!/^https?:/i.test(text)) {
    const source = fileSource(text);
    // A wrong path shows as the server starts, and not at the agent's first question.
    await source.read();
    return source;
  }
  if (!URL.canParse(text)) throw new CommandError(`"${text}" is not a valid address.`);
  const { liveSource } = await import('../../mcp/live-source.ts');
  return liveSource(new URL(text));
}
