import type { AnyNode } from 'acorn';
import { configObjects, settingOf } from './config-objects.ts';
import { Editor } from './editor.ts';
import type { Project } from './project.ts';
import { CannotEdit, parseJson, type Module } from './source.ts';
import { orByHand, type Step } from './step.ts';
import { ownProperty, valueOf } from './values.ts';

interface Settings {
  file: string;
  key: string;
  /** What stands before a path from the project's folder. */
  prefix?: string;
  fields?: object;
}

const USUAL: Settings = { file: '.mcp.json', key: 'mcpServers' };
const KNOWN: Settings[] = [
  USUAL,
  { file: '.cursor/mcp.json', key: 'mcpServers', prefix: '${workspaceFolder}/' },
  {
    file: '.vscode/mcp.json',
    key: 'servers',
    prefix: '${workspaceFolder}/',
    fields: { type: 'stdio' },
  },
  { file: '.gemini/settings.json', key: 'mcpServers' },
];

/** A step for each agent's settings that the project has, or else for a new `.mcp.json`. */
export function mcpSteps(project: Project): Step[] {
  const present = KNOWN.filter(({ file }) => project.has(file));
  return (present.length > 0 ? present : [USUAL]).map((settings) => mcpStep(project, settings));
}

function mcpStep(project: Project, { file, key, prefix = '', fields }: Settings): Step {
  const folder = project.packageFolder('runescope') ?? 'node_modules/runescope';
  const address = devServerAddress(project);
  const args = [`${prefix}${folder}/dist/standalone/cli/bin.js`, 'mcp', address];
  const entry = { ...fields, command: 'node', args };
  const lines = [`// In "${key}":`, ...member('runescope', entry, '  ').split('\n')];

  return orByHand(file, lines, () => {
    const before = project.read(file);
    const text = before?.trim() ? before : undefined;
    const source = parseJson(text ?? '{}\n');
    if (source.root.type !== 'ObjectExpression') throw new CannotEdit('it is not an object');
    const editor = new Editor(source, text ?? project.read('package.json'));
    const servers = ownProperty(source.root, key)?.value;
    if (!servers) {
      editor.append(source.root, member(key, { runescope: entry }, editor.indent));
    } else if (servers.type !== 'ObjectExpression') {
      throw new CannotEdit(`its "${key}" is not an object`);
    } else if (
      ownProperty(servers, 'runescope') ||
      source.textOf(servers).includes(args[0] ?? '')
    ) {
      return { status: 'done', message: `${file} already has the MCP server.` };
    } else {
      editor.append(servers, member('runescope', entry, editor.indent));
    }
    return {
      status: 'ready',
      question: `Add the MCP server to ${file}, so that a coding agent can ask about your app?`,
      changes: [{ file, before, after: editor.toString() }],
      notes: [
        `The MCP server looks for your dev server at ${address}. If that is wrong, change it in ${file}.`,
        `The agent can only read. To let it open the app and act on it, add "--allow-actions" to the "args", and give it ${folder}/skills/runescope/SKILL.md.`,
      ],
    };
  });
}

function member(key: string, value: object, indent: string): string {
  // A list of strings reads as a command when it is on one line.
  const text = JSON.stringify(value, null, indent).replace(/\[\n[^]*\n\s*\]/, (list) =>
    list.replace(/,\n\s*/g, ', ').replace(/\n\s*/g, ''),
  );
  return `"${key}": ${text}`;
}

/** As far as the config spells it out. Otherwise it is Vite's default. */
function devServerAddress(project: Project): string {
  const setting = (...path: string[]): unknown => {
    try {
      return project.viteConfig && literalAt(project.module(project.viteConfig), path);
    } catch (error) {
      if (error instanceof CannotEdit) return undefined;
      throw error;
    }
  };
  const [port, base] = [setting('server', 'port'), setting('base')];
  const path = typeof base === 'string' && /^\/./.test(base) ? base : '';
  return `http://localhost:${typeof port === 'number' ? port : 5173}${path}`;
}

function literalAt(module: Module, path: string[]): unknown {
  let node: AnyNode | undefined = configObjects(module)[0];
  for (const key of path) {
    if (node?.type !== 'ObjectExpression') return undefined;
    const setting = settingOf(module, node, key);
    node = setting && valueOf(module, setting.value);
  }
  return node?.type === 'Literal' ? node.value : undefined;
}
