import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, relative } from 'node:path';
import type { SourceMapInput } from '@jridgewell/trace-mapping';
import type MagicString from 'magic-string';
import { normalizePath } from 'vite';
import { readHook, RuntimePatcher, SVELTE_FILE, type PageOptions } from './runtime/patcher.ts';
import { instrumentModule } from './sites/instrument-module.ts';
import type { ParseSvelte } from './sites/markup.ts';

export interface Transformed {
  code: string;
  map: string;
}

const SCRIPT = /\.[cm]?[jt]sx?$/;
const COMPILED = /import \* as \$ from/;
/** Queries that leave a module its own code: Vite's cache keys. */
const NEUTRAL_QUERY = /^((v|t)=\w+|import)(&((v|t)=\w+|import))*$/;

/** Decides what each module needs, in the dev server and in the dependency optimiser alike. */
export class Transformer {
  /** Changes whenever the output could, so that Vite can tell when its cache is stale. */
  readonly fingerprint: string;
  readonly #root: string;
  readonly #cacheDir: string;
  readonly #patcher: RuntimePatcher;
  readonly #warn: (message: string) => void;
  readonly #require: NodeJS.Require;

  constructor(
    paths: { root: string; cacheDir: string },
    options: PageOptions,
    warn: (message: string) => void,
  ) {
    this.#root = paths.root;
    this.#cacheDir = normalizePath(paths.cacheDir);
    this.#warn = warn;
    this.#patcher = new RuntimePatcher(options, warn);
    this.#require = createRequire(join(paths.root, 'package.json'));
    const hash = createHash('sha256').update(JSON.stringify(options)).update(readHook());
    this.fingerprint = hash.digest('hex').slice(0, 12);
  }

  /** Warns now if the project's Svelte cannot be patched: a warm cache loads none of its files. */
  checkSvelte(): void {
    let manifest: string;
    try {
      manifest = this.#require.resolve('svelte/package.json');
    } catch {
      // It may be reached by an alias, and is then checked as it loads.
      return;
    }
    this.#patcher.plan(normalizePath(dirname(manifest)));
  }

  /** For Svelte's own files. */
  runtime(id: string, code: string): Transformed | undefined {
    const path = pathOf(id);
    return path === undefined ? undefined : finish(this.#patcher.patch(path, code), path);
  }

  /** For the project's modules, and the Svelte components and modules of libraries. */
  sites(id: string, code: string, combinedMap: () => SourceMapInput): Transformed | undefined {
    const path = pathOf(id);
    if (path === undefined || path.startsWith(this.#cacheDir) || isSvelteSource(path)) return;
    const library = path.includes('/node_modules/');
    if (!COMPILED.test(code) && (library || !SCRIPT.test(path))) return undefined;
    if (!existsSync(path)) return undefined;
    const file = projectPath(this.#root, path);
    try {
      const map = combinedMap();
      const source = readFileSync(path, 'utf8');
      const parseSvelte: ParseSvelte = (...args) => this.#require('svelte/compiler').parse(...args);
      return finish(instrumentModule({ file, library, code, map, source, parseSvelte }), path);
    } catch (error) {
      this.#warn(`[runescope] ${file} will have no names or positions: ${String(error)}`);
      return undefined;
    }
  }
}

function pathOf(id: string): string | undefined {
  const [path = '', query] = id.split('?');
  const isOwnCode = !id.startsWith('\0') && (query === undefined || NEUTRAL_QUERY.test(query));
  return isOwnCode ? normalizePath(path) : undefined;
}

/** Svelte's own code, where it is linked from outside `node_modules`. */
function isSvelteSource(path: string): boolean {
  return SVELTE_FILE.test(path) || path.includes('/svelte/src/');
}

/** A library is named from its package on, so that no path leaves the project or names a store. */
function projectPath(root: string, path: string): string {
  const inPackages = path.lastIndexOf('/node_modules/');
  if (inPackages >= 0) return path.slice(inPackages + 1);
  // On another Windows drive, there is no relative path.
  return normalizePath(relative(root, path)).replace(/^[A-Za-z]:\/(.*\/)?/, '../');
}

function finish(text: MagicString | undefined, source: string): Transformed | undefined {
  if (!text) return undefined;
  return { code: text.toString(), map: text.generateMap({ hires: 'boundary', source }).toString() };
}
