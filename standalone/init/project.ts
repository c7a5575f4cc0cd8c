import { isUtf8 } from 'node:buffer';
import { readFileSync, statSync } from 'node:fs';
import { dirname, join, posix, relative, resolve, sep } from 'node:path';
import { importsOf, otherLoadsOf } from './imports.ts';
import { CannotEdit, parseModule, type Module } from './source.ts';

export interface Change {
  /** From the project's folder. */
  file: string;
  /** Nothing, for a new file. */
  before: string | undefined;
  after: string;
}

/** In the order in which Vite looks for its config. */
const VITE_ENDINGS = ['js', 'mjs', 'ts', 'cjs', 'mts', 'cts'];
const VITEST_ENDINGS = ['ts', 'mts', 'cts', 'js', 'mjs', 'cjs'];

/** A project's files, as they are with the changes that have been accepted. It writes nothing. */
export class Project {
  readonly root: string;
  readonly viteConfig: string | undefined;
  readonly vitestConfig: string | undefined;
  readonly #changed = new Map<string, string>();

  constructor(root: string, viteConfig?: string) {
    this.root = root;
    this.viteConfig = viteConfig
      ? this.#nameOf(viteConfig)
      : this.#find('vite.config', VITE_ENDINGS);
    this.vitestConfig = this.#find('vitest.config', VITEST_ENDINGS);
  }

  has(file: string): boolean {
    try {
      return statSync(resolve(this.root, file)).isFile();
    } catch {
      return false;
    }
  }

  read(file: string): string | undefined {
    if (this.#changed.has(file) || !this.has(file)) return this.#changed.get(file);
    let bytes: Buffer;
    try {
      bytes = readFileSync(resolve(this.root, file));
    } catch (error) {
      throw new CannotEdit(error instanceof Error ? error.message : String(error));
    }
    if (!isUtf8(bytes)) throw new CannotEdit('it is not UTF-8 text');
    return bytes.toString();
  }

  module(file: string): Module {
    return parseModule(this.read(file) ?? '', file);
  }

  accept({ file, after }: Change): void {
    this.#changed.set(file, after);
  }

  /** A module, and the project's own modules that it loads, directly or not. */
  modulesFrom(entry: string): Map<string, Module> {
    const modules = new Map([[entry, this.module(entry)]]);
    for (const [importer, module] of modules) {
      const imported = importsOf(module).map(({ source }) => String(source.value));
      for (const path of [...imported, ...otherLoadsOf(module)]) {
        const file =
          path.startsWith('.') && this.resolve(posix.join(posix.dirname(importer), path));
        if (!file || modules.has(file)) continue;
        try {
          modules.set(file, this.module(file));
        } catch (error) {
          // JSON, for one, is no module, and has no plugin.
          if (!(error instanceof CannotEdit)) throw error;
        }
      }
    }
    return modules;
  }

  /** The file that a path in an import means. */
  resolve(path: string): string | undefined {
    const name = this.#nameOf(path);
    if (this.has(name)) return name;
    const stem = name.replace(/\.[cm]?js$/, '');
    return this.#find(stem, VITE_ENDINGS) ?? this.#find(`${stem}/index`, VITE_ENDINGS);
  }

  /** The way to an installed package. It follows no link, as pnpm's lead to a versioned folder. */
  packageFolder(name: string): string | undefined {
    for (let folder = this.root; ; folder = dirname(folder)) {
      const path = join(folder, 'node_modules', name);
      if (this.has(join(path, 'package.json'))) return this.#nameOf(path);
      if (dirname(folder) === folder) return undefined;
    }
  }

  #find(stem: string, endings: string[]): string | undefined {
    return endings.map((ending) => `${stem}.${ending}`).find((file) => this.has(file));
  }

  #nameOf(path: string): string {
    return relative(this.root, resolve(this.root, path)).replaceAll(sep, '/');
  }
}
