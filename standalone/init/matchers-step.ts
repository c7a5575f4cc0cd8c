import type { ObjectExpression, Property } from 'acorn';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { callsSveltePlugin, configObjects, objectsOf, settingOf } from './config-objects.ts';
import { Editor } from './editor.ts';
import { importsOf } from './imports.ts';
import { addPlugin } from './plugin-edit.ts';
import { fileWithPlugin } from './plugin-step.ts';
import type { Change, Project } from './project.ts';
import { CannotEdit, nodesIn, parseModule, type Module } from './source.ts';
import { orByHand, type Step } from './step.ts';
import { nameOf, ownProperty, unwrapped, valueOf } from './values.ts';

const SETUP = [
  "import { matchers } from 'runescope/testing';",
  "import { expect } from 'vitest';",
  '',
  'expect.extend(matchers);',
];
const LINES = ['// In a file that test.setupFiles names:', ...SETUP];
const NEEDS_DOM =
  "record() needs Svelte's browser build: Vitest's browser mode, or test.environment 'jsdom' with " +
  "resolve.conditions ['browser']. Tests that mount components have that already.";

function usesVitest(project: Project): boolean {
  if (project.vitestConfig) return true;
  try {
    const { dependencies, devDependencies } = JSON.parse(
      project.read('package.json')?.trim() ?? '',
    );
    return 'vitest' in { ...dependencies, ...devDependencies };
  } catch {
    // Without a readable package.json, nothing says that it does.
    return false;
  }
}

/** Adds a setup file. The environment of the project's tests stays, as they may depend on it. */
export function matchersStep(project: Project): Step[] {
  const file = project.vitestConfig ?? project.viteConfig;
  if (!file || !usesVitest(project)) return [];
  return [orByHand(file, LINES, () => planMatchers(project, file))];
}

function planMatchers(project: Project, file: string): Step {
  const existing = fileWithMatchers(project, file);
  if (existing) return { status: 'done', message: `${existing} already adds the matchers.` };
  if (['ts', 'js', 'mts', 'mjs', 'json'].some((end) => project.has(`vitest.workspace.${end}`))) {
    throw new CannotEdit('the test projects are set in vitest.workspace');
  }
  // In `src`, the project's tsconfig.json is likely to include it.
  const folder = existsSync(join(project.root, 'src')) ? 'src/' : '';
  const setup = `${folder}runescope.setup.${project.has('tsconfig.json') ? 'ts' : 'js'}`;
  const before = project.read(file);
  let module = project.module(file);
  // Vitest reads its own config in place of Vite's.
  const extended = new Set(namedFiles(project, module));
  const hasPlugin = fileWithPlugin(project, file) || extended.has(project.viteConfig ?? '');
  if (!hasPlugin && callsSveltePlugin(module, module.root)) {
    module = parseModule(addPlugin(module, { overlay: false }), file);
  }

  const editor = new Editor(module);
  const configs = configObjects(module).flatMap((config) => [
    config,
    ...separateProjects(project, file, module, config),
  ]);
  const places = new Set(configs.map((config) => placeOfSetup(module, config)));
  for (const place of places) addSetup(module, editor, place, configs, `./${setup}`);
  const after = editor.toString();
  parseModule(after, file);

  const changes: Change[] = [{ file, before, after }];
  if (!project.has(setup)) {
    changes.push({ file: setup, before: undefined, after: editor.restyled(SETUP) });
  } else if (!addsMatchers(project, setup)) {
    throw new CannotEdit(`${setup} exists, and does not add the matchers`);
  }
  return { status: 'ready', question: 'Add the matchers to Vitest?', changes, notes: [NEEDS_DOM] };
}

/** The project's files whose paths are strings in a config. */
function namedFiles(project: Project, { root }: Module): string[] {
  return nodesIn(root).flatMap((node) =>
    node.type === 'Literal' && typeof node.value === 'string'
      ? (project.resolve(node.value) ?? [])
      : [],
  );
}

function fileWithMatchers(project: Project, config: string): string | undefined {
  return [...project.modulesFrom(config).values()]
    .flatMap((module) => namedFiles(project, module))
    .find((file) => /\.[cm]?[jt]s$/.test(file) && addsMatchers(project, file));
}

function addsMatchers(project: Project, file: string): boolean {
  try {
    return importsOf(project.module(file))
      .filter(({ source }) => source.value === 'runescope/testing')
      .flatMap(({ specifiers }) => specifiers)
      .some((specifier) => 'imported' in specifier && nameOf(specifier.imported) === 'matchers');
  } catch (error) {
    if (error instanceof CannotEdit) return false;
    throw error;
  }
}

function testSettings(module: Module, config: ObjectExpression): ObjectExpression | undefined {
  const setting = settingOf(module, config, 'test');
  const test = setting && valueOf(module, setting.value);
  if (test && test.type !== 'ObjectExpression') throw new CannotEdit('`test` is not an object');
  // A path that Vitest does not find would fail every test.
  if ([config, test].some((object) => object && settingOf(module, object, 'root'))) {
    throw new CannotEdit('it sets `root`, from where Vitest looks for setup files');
  }
  return test;
}

/** Those of `test.projects` that do not take the settings of the config round them. */
function separateProjects(
  project: Project,
  file: string,
  module: Module,
  config: ObjectExpression,
): ObjectExpression[] {
  const test = testSettings(module, config);
  const setting =
    test && (settingOf(module, test, 'projects') ?? settingOf(module, test, 'workspace'));
  if (!setting) return [];
  const list = valueOf(module, setting.value);
  const elements = list.type === 'ArrayExpression' ? list.elements : [null];
  return elements
    .flatMap((element) => {
      const objects = element && objectsOf(module, element);
      if (!objects) throw new CannotEdit('some of its test projects are set in other files');
      return objects;
    })
    .filter((object) => {
      testSettings(module, object);
      const base = ownProperty(object, 'extends')?.value;
      if (base?.type !== 'Literal') return true;
      return base.value !== true && project.resolve(String(base.value)) !== file;
    });
}

/** `setupFiles`, or else `test`, or else the config. */
function placeOfSetup(module: Module, config: ObjectExpression): Property | ObjectExpression {
  const test = testSettings(module, config);
  return (test && settingOf(module, test, 'setupFiles')) ?? test ?? config;
}

function addSetup(
  module: Module,
  editor: Editor,
  place: Property | ObjectExpression,
  configs: ObjectExpression[],
  path: string,
): void {
  const code = editor.quoted(path);
  if (place.type === 'ObjectExpression') {
    const setting = `setupFiles: [${code}]`;
    if (!configs.includes(place)) return editor.append(place, setting);
    editor.append(place, `test: ${editor.braced(setting)}`);
    // Vite's own types know nothing of `test`.
    if (!module.text.includes('vitest')) editor.addTypes('vitest/config');
  } else {
    const list = unwrapped(place.value);
    if (list.type === 'ArrayExpression') return editor.append(list, code);
    const value = valueOf(module, list);
    if (value.type === 'ArrayExpression') return editor.append(value, code);
    if (value.type !== 'Literal') throw new CannotEdit('`setupFiles` is not a list or a path');
    editor.wrap(place, code);
  }
}
