// The edit of the Vite config: its exact text, and what Vite makes of it.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadConfigFromFile } from 'vite';
import { expect, test } from 'vitest';
import { pluginStep } from '../../dist/standalone/init/plugin-step.js';
import { Project } from '../../dist/standalone/init/project.js';
import { project } from '../support/projects.js';
import { after, before, EDITABLE, NOT_EDITABLE, SET_UP } from './configs.js';

const OTHERS = {
  'base.js': "export default { plugins: [{ name: 'base' }] };",
  'with-plugin.ts':
    "import { runescope } from 'runescope/vite'; export const plugins = runescope();",
};

const stepFor = (root) => pluginStep(new Project(root));

async function flatten(plugins) {
  const value = await plugins;
  return Array.isArray(value) ? (await Promise.all(value.map(flatten))).flat() : [value];
}

test.each(EDITABLE)('%s', async (_, ending, marked) => {
  const file = `vite.config.${ending}`;
  const root = project({ ...OTHERS, [file]: before(marked) });
  expect(stepFor(root).changes).toEqual([{ file, before: before(marked), after: after(marked) }]);

  writeFileSync(join(root, file), after(marked));
  expect(stepFor(root).status).toBe('done');
  for (const mode of marked.includes('mode') ? ['a', 'b', 'c'] : ['a']) {
    const { config } = await loadConfigFromFile({ command: 'serve', mode }, join(root, file), root);
    const plugins = await flatten(config.plugins);
    expect(plugins.filter((plugin) => plugin?.api?.runescope)).toHaveLength(1);
  }
});

test.each(SET_UP)('already set up: %s', (text) => {
  expect(stepFor(project({ ...OTHERS, 'vite.config.js': text })).status).toBe('done');
});

test.each(NOT_EDITABLE)('left to the user: %j', (text, reason) => {
  expect(stepFor(project({ ...OTHERS, 'vite.config.js': text }))).toMatchObject({
    status: 'by-hand',
    message: expect.stringContaining(reason),
  });
});

test('of two configs, it edits the one that Vite reads', async () => {
  const text = 'export default {};';
  const root = project({ 'vite.config.ts': text, 'vite.config.mjs': text });
  const { path } = await loadConfigFromFile({ command: 'serve', mode: 'a' }, undefined, root);
  expect(join(root, stepFor(root).changes[0].file)).toBe(join(path));
});
