import { existsSync, realpathSync } from 'node:fs';
import { resolve } from 'node:path';
import type { ResolvedConfig } from 'vite';
import type { SourceModule } from '../../shared/format/lines.ts';
import { pathsOfImport, projectAt, type Project } from './import-paths.ts';
import type { Options } from './options.ts';
import { withForwardSlashes } from './paths.ts';
import { findComponentsJson, uiFolderOf } from './shadcn.ts';

type Marked = SourceModule['marked'];

/** The folders and files of the project that are marked as library code. The first that fits counts. */
export type MarkedCode = readonly { path: string; marked: Marked }[];

export function findMarkedCode(
  config: ResolvedConfig,
  { libraries, shadcn }: Options,
  warn: (message: string) => void,
): MarkedCode {
  const project = projectAt(config.root, config.resolve.alias);
  const listed = libraries.flatMap((name) => marks(pathOfOption(name, project, warn), 'option'));
  const file = shadcn ? findComponentsJson(project) : undefined;
  if (file === undefined) return listed;
  // Vite then starts again when it changes.
  config.configFileDependencies.push(withForwardSlashes(file));
  try {
    const folder = uiFolderOf(file, project);
    return folder === undefined ? listed : [...listed, ...marks(folder, 'shadcn')];
  } catch (error) {
    warn(
      `[runescope] components.json is ignored: ${error instanceof Error ? error.message : String(error)}. ` +
        'Mend it, or set `shadcn: false` and list its folder of components in `libraries`.',
    );
    return listed;
  }
}

export function markOf(code: MarkedCode, file: string): Marked {
  return code.find(({ path }) => file === path || file.startsWith(`${path}/`))?.marked;
}

function pathOfOption(name: string, project: Project, warn: (message: string) => void): string {
  const plain = resolve(project.root, name);
  const imported = pathsOfImport(project, name.replace(/\/$/, ''));
  const found = [plain, ...imported].find(existsSync);
  if (found !== undefined) return found;
  const [path = plain] = imported;
  const advice = name.includes('*') ? ' It takes folders and files, and no patterns.' : '';
  warn(`[runescope] The option "libraries" has "${name}", but there is no ${path}.${advice}`);
  return path;
}

/** Vite knows a module by its real path, unless it is told to preserve links. */
function marks(path: string, marked: Marked): MarkedCode {
  const paths = new Set([path, existsSync(path) ? realpathSync.native(path) : path]);
  return [...paths].map((one) => ({ path: withForwardSlashes(one).replace(/\/$/, ''), marked }));
}
