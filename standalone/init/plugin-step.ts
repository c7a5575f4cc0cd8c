import { addPlugin, usesPlugin } from './plugin-edit.ts';
import type { Project } from './project.ts';
import { parseModule } from './source.ts';
import { orByHand, type Step } from './step.ts';

const LINES = [
  "import { runescope } from 'runescope/vite';",
  '',
  '// In plugins, beside svelte() or sveltekit():',
  'runescope({ overlay: true })',
];

/** Whoever owns the name in the registry, it is not this project. */
export const NOT_INSTALLED =
  'Runescope is not installed in this project, and Vite will not start without it. Install its ' +
  '.tgz file or its git URL as a dev dependency. It is not on npm: do not install it by name.';

export function pluginStep(project: Project): Step {
  const file = project.viteConfig;
  if (!file) {
    const message = `There is no Vite config in ${project.root}. Name another folder, or edit the file that has your Vite settings.`;
    return { status: 'by-hand', message, lines: LINES };
  }
  return orByHand(file, LINES, () => {
    const user = fileWithPlugin(project, file);
    if (user) return { status: 'done', message: `${user} already has the plugin.` };
    const module = project.module(file);
    const after = addPlugin(module, { overlay: true });
    // Whatever the config is like, it is never left broken.
    parseModule(after, file);
    const changes = [{ file, before: module.text, after }];
    return { status: 'ready', question: `Add the plugin to ${file}?`, changes, notes: [] };
  });
}

/** The config, or a file that it imports, if that uses the plugin. Vite refuses to have it twice. */
export function fileWithPlugin(project: Project, config: string): string | undefined {
  return [...project.modulesFrom(config)].find(([, module]) => usesPlugin(module))?.[0];
}
