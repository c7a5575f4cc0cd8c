// Vite resolves only imports of files that exist, so a folder's alias has to be followed here.
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import type { Alias } from 'vite';
import { isRecord } from '../../shared/format/parse-line.ts';

export interface Project {
  root: string;
  /** The nearest folder with a `package.json`, from the root up. */
  home: string;
  aliases: readonly Alias[];
}

/** Stands for any file of a folder, as a pattern like `#ui/*` does not match the folder itself. */
const ANY_FILE = '/\0';

export function projectAt(root: string, aliases: readonly Alias[]): Project {
  return { root, home: nearest(root, 'package.json') ?? root, aliases };
}

/**
 * The folders or files that an import may mean, whether or not they exist: by Vite's aliases, which
 * include SvelteKit's, by TypeScript's `paths`, by the package's `imports`, and as another package's.
 */
export function pathsOfImport(project: Project, name: string, tsconfig?: string): string[] {
  const { home } = project;
  const configs = tsconfig === undefined ? ['tsconfig.json', 'jsconfig.json'] : [tsconfig];
  const pathsOf = (id: string): string[] => [
    ...byAlias(project, id),
    ...configs.flatMap((file) => byTsconfig(resolve(home, file), id)),
    ...targetsOf(readConfig(join(home, 'package.json')).imports, id).map((to) => resolve(home, to)),
    ...byPackage(home, id),
  ];
  const folders = pathsOf(name + ANY_FILE).map((path) => path.replace(/[\\/]?\0.*/, ''));
  return [...new Set([...folders, ...pathsOf(name)])];
}

function byAlias({ root, aliases }: Project, id: string): string[] {
  const alias = aliases.find(({ find }) =>
    typeof find === 'string' ? id === find || id.startsWith(`${find}/`) : id.search(find) >= 0,
  );
  if (!alias) return [];
  const path = id.replace(alias.find, alias.replacement);
  // To Vite, `/src` is also a folder of the root.
  return isAbsolute(path) ? [resolve(path), join(root, path)] : [resolve(root, path)];
}

function byTsconfig(file: string, id: string): string[] {
  const configs = withExtended(file).flatMap(({ folder, config: { compilerOptions } }) =>
    isRecord(compilerOptions) ? { folder, options: compilerOptions } : [],
  );
  const mapping = configs.find(({ options }) => options.paths);
  if (!mapping) return [];
  const [base = mapping.folder] = configs.flatMap(({ folder, options: { baseUrl } }) =>
    typeof baseUrl === 'string' ? resolve(folder, baseUrl) : [],
  );
  return targetsOf(mapping.options.paths, id).map((to) =>
    resolve(base, to.replace('${configDir}', dirname(file))),
  );
}

/** A TypeScript config and those that it extends, each before those that it overrides. */
function withExtended(
  file: string,
  seen = new Set<string>(),
): { folder: string; config: Record<string, unknown> }[] {
  if (seen.has(file)) return [];
  seen.add(file);
  const config = readConfig(file);
  const extended = textsIn(config.extends).flatMap((name) => {
    try {
      return createRequire(file).resolve(name);
    } catch {
      // SvelteKit writes its own only when it first starts.
      return [];
    }
  });
  const rest = extended.toReversed().flatMap((one) => withExtended(one, seen));
  return [{ folder: dirname(file), config }, ...rest];
}

/** As in a workspace, whose packages are linked. */
function byPackage(home: string, id: string): string[] {
  const [, name, rest = ''] = /^((?:@[\w.-]+\/)?\w[\w.-]*)(\/.*)?$/.exec(id) ?? [];
  const parent = name && nearest(home, `node_modules/${name}/package.json`);
  if (!parent) return [];
  const folder = join(parent, 'node_modules', name);
  const targets = targetsOf(readConfig(join(folder, 'package.json')).exports, `.${rest}`);
  return [...targets, `.${rest}`].map((to) => resolve(folder, to));
}

/** What a table like `{ "#lib/*": "./src/lib/*" }` gives. The longest start of a pattern wins. */
function targetsOf(table: unknown, id: string): string[] {
  if (!isRecord(table)) return [];
  if (Object.hasOwn(table, id)) return textsIn(table[id]);
  for (const key of Object.keys(table).sort((a, b) => b.indexOf('*') - a.indexOf('*'))) {
    const [start = '', end] = key.split('*');
    if (end === undefined || !id.startsWith(start)) continue;
    if (!id.endsWith(end) && !id.endsWith(ANY_FILE)) continue;
    const part = id.slice(start.length, id.endsWith(end) ? id.length - end.length : undefined);
    return textsIn(table[key]).map((to) => to.replaceAll('*', () => part));
  }
  return [];
}

/** A target can be a list, or differ by condition. Declarations of types are never served. */
function textsIn(value: unknown): string[] {
  if (typeof value === 'string') return [value];
  if (typeof value !== 'object' || value === null) return [];
  return Object.entries(value).flatMap(([key, inner]) => (key === 'types' ? [] : textsIn(inner)));
}

/** JSON that may have comments and trailing commas. */
function readConfig(file: string): Record<string, unknown> {
  try {
    const text = readFileSync(file, 'utf8')
      .replace(/("(?:[^"\\]|\\.)*")|^\uFEFF|\/\/.*|\/\*[^]*?\*\//g, '$1')
      .replace(/("(?:[^"\\]|\\.)*")|,(?=\s*[\]}])/g, '$1');
    const config: unknown = JSON.parse(text);
    return isRecord(config) ? config : {};
  } catch {
    // A file that is missing or broken gives no path, and the caller warns if nothing else does.
    return {};
  }
}

function nearest(folder: string, file: string): string | undefined {
  if (existsSync(join(folder, file))) return folder;
  return dirname(folder) === folder ? undefined : nearest(dirname(folder), file);
}
