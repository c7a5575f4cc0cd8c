// The same set-up as an add-on for `sv add`. The build bundles it into dist/sv, as `sv` refuses a
// package that has dependencies.
import { matchersStep } from './matchers-step.ts';
import { mcpSteps } from './mcp-steps.ts';
import { NOT_INSTALLED, pluginStep } from './plugin-step.ts';
import { Project } from './project.ts';
import type { Step } from './step.ts';

/** What `sv` gives an add-on. Its own types change those of ESTree, for the whole program. */
interface Workspace {
  cwd: string;
  options: { mcp: boolean; matchers: boolean };
  sv: { file(path: string, edit: () => string): void };
  cancel(reason: string): void;
  runsAfter(addon: string): void;
}

/** `sv` asks for these only after all add-ons have run. */
let notes: string[] = [];

export default {
  id: 'runescope',
  shortDescription: 'a debugger for reactivity: what ran, and why',
  options: {
    mcp: { type: 'boolean', default: true, question: 'Add the MCP server, for coding agents?' },
    matchers: { type: 'boolean', default: true, question: 'Add the matchers, if you use Vitest?' },
  },
  setup({ runsAfter }: Workspace): void {
    runsAfter('vitest');
    runsAfter('ai-tools');
  },
  run({ cwd, sv, options, cancel }: Workspace): void {
    const project = new Project(cwd);
    const plugin = pluginStep(project);
    if (plugin.status === 'by-hand') return cancel(pasteText(plugin));
    const take = (step: Step): string[] => {
      if (step.status !== 'ready') return step.status === 'done' ? [] : [pasteText(step)];
      for (const change of step.changes) {
        sv.file(change.file, () => change.after);
        project.accept(change);
      }
      return step.notes;
    };
    notes = take(plugin);
    if (options.mcp) notes.push(...mcpSteps(project).flatMap(take));
    if (options.matchers) notes.push(...matchersStep(project).flatMap(take));
  },
  // `sv.devDependency()` is never called: it would have the name fetched from the registry.
  nextSteps: ({ cwd }: Workspace): string[] => [
    ...(new Project(cwd).packageFolder('runescope') ? [] : [NOT_INSTALLED]),
    ...notes,
    'Start the dev server and open your app. The Runescope button in its corner opens the panel.',
  ],
};

function pasteText({ message, lines }: Step & { status: 'by-hand' }): string {
  return [`${message} Add these lines yourself:`, '', ...lines].join('\n');
}
